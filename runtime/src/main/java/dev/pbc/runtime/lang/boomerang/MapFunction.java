package dev.pbc.runtime.lang.boomerang;

import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.lang.MissingKeys;
import dev.pbc.runtime.value.NativeFunction;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.StrBuilder;
import dev.pbc.runtime.value.Table;
import org.jspecify.annotations.Nullable;

/** A map from outside the language, which a script sees as a function from key to value. */
final class MapFunction implements NativeFunction.Unary {
  private final Table entries;

  private MapFunction(Table entries) {
    this.entries = entries;
  }

  static NativeFunction of(Table entries) {
    return NativeFunction.of1("map", new MapFunction(entries)).rejectingExtra().holding(entries);
  }

  /** The entries of a function that {@link #of} made; null for any other value. */
  static @Nullable Table entriesOf(Object value) {
    return value instanceof NativeFunction function && function.body() instanceof MapFunction map
        ? map.entries
        : null;
  }

  @Override
  public Object apply(Run run, Object key) {
    Object value = entries.get(run, key);
    if (value == null) {
      Str printed = BoomerangPrinter.append(run, new StrBuilder(run), key).build();
      throw new ScriptError("the map has no key " + printed.abbreviated())
          .withLazyHint(() -> MissingKeys.hint(entries, key), new Object[] {entries, key});
    }
    return value;
  }
}
