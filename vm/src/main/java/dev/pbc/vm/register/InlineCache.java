package dev.pbc.vm.register;

import dev.pbc.runtime.lang.Access;
import dev.pbc.runtime.lang.LanguageRuntime;
import dev.pbc.runtime.value.NativeFunction;
import dev.pbc.runtime.value.ScriptClass;
import dev.pbc.runtime.value.Str;
import org.jspecify.annotations.Nullable;

/** An instruction that names a field or method, with its inline cache. */
public final class InlineCache {
  /** Past so many receiver types a search of the cache would be slower than a look-up. */
  private static final int MAX_ENTRIES = 8;

  /**
   * What the site found for one type of receiver.
   *
   * @param type a script class, or the Java class of any other value
   * @param index a field's slot, or a method's function
   * @param builtin the method, if it is native
   */
  public record Entry(
      Object type, int index, @Nullable NativeFunction builtin, @Nullable Entry next) {}

  public final LanguageRuntime language;
  public final Str name;
  public final String javaName;
  public final Access access;

  /** The class whose access rights the code has. */
  public final @Nullable ScriptClass caller;

  private @Nullable Entry entries;

  InlineCache(
      LanguageRuntime language,
      Str name,
      String javaName,
      Access access,
      @Nullable ScriptClass caller) {
    this.language = language;
    this.name = name;
    this.javaName = javaName;
    this.access = access;
    this.caller = caller;
  }

  /** The entry made last. */
  public @Nullable Entry newest() {
    return entries;
  }

  public @Nullable Entry find(Object type) {
    Entry entry = entries;
    while (entry != null && entry.type != type) {
      entry = entry.next;
    }
    return entry;
  }

  public void remember(Object type, int index, @Nullable NativeFunction builtin) {
    int count = 0;
    for (Entry entry = entries; entry != null; entry = entry.next) {
      count++;
    }
    // The few Java classes are always kept, so that a native method is made once, and needs no
    // charge.
    if (count < MAX_ENTRIES || !(type instanceof ScriptClass)) {
      entries = new Entry(type, index, builtin, entries);
    }
  }
}
