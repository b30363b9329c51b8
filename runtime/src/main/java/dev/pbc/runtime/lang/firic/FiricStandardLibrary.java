package dev.pbc.runtime.lang.firic;

import dev.pbc.runtime.lib.DataModel;
import dev.pbc.runtime.lib.standard.StandardLibrary;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Str;
import java.util.Set;

/** The standard library by Firic's rules. */
final class FiricStandardLibrary extends StandardLibrary {
  FiricStandardLibrary(DataModel model) {
    super(
        model,
        Set.of(
            Part.COLLECTIONS,
            Part.MAPS,
            Part.TEXT,
            Part.NUMBERS,
            Part.ROUNDING,
            Part.TIME,
            Part.BASICS));
  }

  @Override
  protected String typeName(Object value) {
    return FiricValues.typeName(value);
  }

  @Override
  protected Str text(Run run, Object value) {
    return FiricPrinter.text(run, value);
  }
}
