package dev.pbc.runtime.value;

import dev.pbc.runtime.meter.Meter;
import org.jspecify.annotations.Nullable;

/** Walks a view. No script can change one, so there is nothing to pin. */
final class ViewCursor extends Cursor {
  private final View view;
  private int position;

  ViewCursor(View view) {
    this.view = view;
  }

  @Override
  public @Nullable Object next(Meter meter) {
    return position < view.size() ? view.valueAt(position++) : null;
  }

  @Override
  public Object key() {
    return position > 0 && position <= view.size() ? view.keyAt(position - 1) : Nil.NIL;
  }

  @Override
  public void report(Visitor visitor) {
    super.report(visitor);
    visitor.reference(view);
  }
}
