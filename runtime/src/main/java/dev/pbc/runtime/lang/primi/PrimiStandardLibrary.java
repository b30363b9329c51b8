package dev.pbc.runtime.lang.primi;

import dev.pbc.runtime.lib.standard.StandardLibrary;
import dev.pbc.runtime.value.Container;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.Table;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The standard library by Primi's rules, in which one type of array is both list and map. */
final class PrimiStandardLibrary extends StandardLibrary {
  private final PrimiRuntime primi;

  PrimiStandardLibrary(PrimiRuntime primi) {
    super(
        primi,
        Set.of(
            Part.COLLECTIONS,
            Part.MAPS,
            Part.RANGE,
            Part.TEXT,
            Part.GROUPS,
            Part.NUMBERS,
            Part.ROUNDING,
            Part.TIME));
    this.primi = primi;
  }

  @Override
  protected String typeName(Object value) {
    return PrimiTypes.nameOf(value);
  }

  @Override
  protected Str text(Run run, Object value) {
    return PrimiNotation.INSTANCE.printed(run, value);
  }

  @Override
  protected Container newList(Run run, long capacity) {
    return Table.withCapacity(run, capacity);
  }

  @Override
  protected boolean tablesAreLists() {
    return true;
  }

  @Override
  protected @Nullable Object key(Run run, Object value) {
    return PrimiTypes.isStringOrNumber(value) || value instanceof Boolean
        ? primi.key(run, value)
        : null;
  }

  @Override
  protected @Nullable Boolean truth(Object value) {
    return PrimiConversions.hasTruth(value) ? PrimiConversions.toBool(value) : null;
  }

  @Override
  protected int compareNumbers(Run run, Object left, Object right) {
    return primi.compareNumbers(run, left, right);
  }
}
