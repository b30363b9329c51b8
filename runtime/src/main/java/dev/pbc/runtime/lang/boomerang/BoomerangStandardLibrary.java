package dev.pbc.runtime.lang.boomerang;

import dev.pbc.runtime.lib.DataModel;
import dev.pbc.runtime.lib.standard.StandardLibrary;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.StrBuilder;
import java.util.Set;

/** The standard library by Boomerang's rules. It has no maps, and a list never changes. */
final class BoomerangStandardLibrary extends StandardLibrary {
  BoomerangStandardLibrary(DataModel model) {
    super(
        model,
        Set.of(Part.COLLECTIONS, Part.TEXT, Part.NUMBERS, Part.ROUNDING, Part.TIME, Part.BASICS));
  }

  @Override
  protected String typeName(Object value) {
    return BoomerangValues.typeName(value);
  }

  @Override
  protected Str text(Run run, Object value) {
    return value instanceof Str text
        ? text
        : BoomerangPrinter.append(run, new StrBuilder(run), value).build();
  }

  @Override
  protected boolean changesSequences() {
    return false;
  }
}
