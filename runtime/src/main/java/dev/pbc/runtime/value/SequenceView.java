package dev.pbc.runtime.value;

import dev.pbc.runtime.meter.Cost;
import dev.pbc.runtime.meter.Meter;

/** A sequence that shows a {@link View}. Threads may share it if they may share the view. */
final class SequenceView extends Sequence {
  private final View view;

  SequenceView(View view) {
    super(0);
    this.view = view;
  }

  @Override
  public View view() {
    return view;
  }

  @Override
  public int size() {
    return view.size();
  }

  @Override
  Object viewedAt(int position) {
    return view.valueAt(position);
  }

  @Override
  public Object[] toArray(Meter meter) {
    return view.values(meter);
  }

  @Override
  public Sequence copy(Meter meter) {
    return of(meter, view.values(meter));
  }

  @Override
  public Sequence appended(Meter meter, Object item) {
    return copy(meter).appended(meter, item);
  }

  @Override
  public void append(Meter meter, Object item) {
    throw view.refuseWrite();
  }

  @Override
  public void insert(Meter meter, int index, Object item) {
    throw view.refuseWrite();
  }

  @Override
  public void remove(Meter meter, int index) {
    throw view.refuseWrite();
  }

  @Override
  public void report(Visitor visitor) {
    visitor.own(Cost.OBJECT);
    visitor.reference(view);
  }
}
