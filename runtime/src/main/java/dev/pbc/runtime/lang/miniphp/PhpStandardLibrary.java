package dev.pbc.runtime.lang.miniphp;

import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.lib.DataModel;
import dev.pbc.runtime.lib.standard.StandardLibrary;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Str;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** MiniPHP's part of the standard library. Arguments are converted as for PHP's own functions. */
final class PhpStandardLibrary extends StandardLibrary {
  PhpStandardLibrary(DataModel model) {
    super(model, Set.of(Part.ROUNDING, Part.TIME));
  }

  @Override
  protected String typeName(Object value) {
    return PhpConversions.typeName(value);
  }

  @Override
  protected Str text(Run run, Object value) {
    return PhpConversions.toStr(run, value);
  }

  @Override
  protected @Nullable Str coerceToString(Run run, Object argument) {
    return Parameters.isStringable(argument) ? PhpConversions.toStr(run, argument) : null;
  }

  @Override
  protected @Nullable Object coerceToNumber(Run run, Object argument, boolean whole) {
    return whole ? Parameters.integerOrNull(run, argument) : Parameters.numberOrNull(run, argument);
  }

  @Override
  protected ScriptError argumentError(String message, boolean ofType) {
    return (ofType ? BuiltinClass.TYPE_ERROR : BuiltinClass.VALUE_ERROR).error(message);
  }
}
