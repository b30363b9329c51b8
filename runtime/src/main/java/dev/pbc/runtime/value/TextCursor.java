package dev.pbc.runtime.value;

import dev.pbc.runtime.meter.Meter;
import org.jspecify.annotations.Nullable;

/** Walks the code points of a string. */
public final class TextCursor extends Cursor {
  private final Str text;
  private int index;

  public TextCursor(Str text) {
    this.text = text;
  }

  @Override
  public @Nullable Object next(Meter meter) {
    return index < text.length() ? text.characterAt(meter, index++) : null;
  }

  @Override
  public Object key() {
    return index - 1L;
  }

  @Override
  public void report(Visitor visitor) {
    super.report(visitor);
    visitor.reference(text);
  }
}
