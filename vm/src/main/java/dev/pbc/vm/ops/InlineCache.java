package dev.pbc.vm.ops;

import dev.pbc.runtime.lang.Access;
import dev.pbc.runtime.lang.LanguageRuntime;
import dev.pbc.runtime.value.NativeFunction;
import dev.pbc.runtime.value.ScriptClass;
import dev.pbc.runtime.value.Str;
import org.jspecify.annotations.Nullable;

/**
 * Remembers, for one instruction that names a field or a method, what the name meant for each type
 * of receiver. All threads share it without a lock: entries are immutable, and a lost one is only
 * looked up again.
 */
public final class InlineCache {
  /** With more receiver types than this, searching the cache would be slower than a look-up. */
  private static final int MAX_ENTRIES = 8;

  /**
   * What was found for one type of receiver.
   *
   * @param type a script class, or the Java class of any other value
   * @param index the slot of a field, or the function index of a method
   * @param builtin the method, if it is native
   */
  public record Entry(
      Object type, int index, @Nullable NativeFunction builtin, @Nullable Entry next) {}

  final LanguageRuntime language;
  final Str name;
  public final String javaName;
  public final Access access;

  /** The class whose access rights the code has. */
  final @Nullable ScriptClass caller;

  private @Nullable Entry entries;

  public InlineCache(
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

  public @Nullable Entry find(Object type) {
    Entry entry = entries;
    while (entry != null && entry.type != type) {
      entry = entry.next;
    }
    return entry;
  }

  void remember(Object type, int index, @Nullable NativeFunction builtin) {
    int count = 0;
    for (Entry entry = entries; entry != null; entry = entry.next) {
      count++;
    }
    // There are few Java classes, and all are kept. So a native method is created once for each
    // instruction, and creating it need not be charged.
    if (count < MAX_ENTRIES || !(type instanceof ScriptClass)) {
      entries = new Entry(type, index, builtin, entries);
    }
  }
}
