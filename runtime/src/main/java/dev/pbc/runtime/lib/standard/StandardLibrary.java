package dev.pbc.runtime.lib.standard;

import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.lib.DataModel;
import dev.pbc.runtime.lib.LibraryQuery;
import dev.pbc.runtime.lib.LibraryQuery.Declaration;
import dev.pbc.runtime.lib.number.Arithmetic;
import dev.pbc.runtime.lib.time.Moment;
import dev.pbc.runtime.value.Container;
import dev.pbc.runtime.value.NativeFunction;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Sequence;
import dev.pbc.runtime.value.Str;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The standard library as one language offers it. A subclass supplies that language's rules. */
public abstract class StandardLibrary {
  /** The sets of functions that a language offers either whole or not at all. */
  public enum Part {
    COLLECTIONS,
    /** The functions on collections that make sense only where there are maps. */
    MAPS,
    RANGE,
    TEXT,
    GROUPS,
    NUMBERS,
    ROUNDING,
    TIME,
    /** What Primi has as its own builtins, for the languages that lack them. */
    BASICS
  }

  final DataModel model;
  private final Set<Part> parts;

  protected StandardLibrary(DataModel model, Set<Part> parts) {
    this.model = model;
    this.parts = parts;
  }

  // Finding functions

  /** The function of that name, or null. */
  public final @Nullable NativeFunction function(String name) {
    return declare(LibraryQuery.named(name));
  }

  /** A language's own names, followed by the library's. */
  public final List<String> namesAfter(List<String> own) {
    Set<String> names = new LinkedHashSet<>(own);
    names.addAll(listing().names());
    return List.copyOf(names);
  }

  public final List<Declaration> declarations() {
    return listing().declarations();
  }

  private LibraryQuery listing() {
    LibraryQuery listing = LibraryQuery.listing();
    declare(listing);
    return listing;
  }

  private @Nullable NativeFunction declare(LibraryQuery query) {
    NativeFunction found = new CollectionFunctions(this, query).declare();
    found = found != null ? found : new OrderFunctions(this, query).declare();
    found = found != null ? found : new TextFunctions(this, query).declare();
    found = found != null ? found : new NumberFunctions(this, query).declare();
    return found != null ? found : new TimeFunctions(this, query).declare();
  }

  final boolean offers(Part part) {
    return parts.contains(part);
  }

  /** Whether a value is the library's {@code range}. */
  public static boolean isRange(Object value) {
    return value instanceof NativeFunction function
        && function.isStandard()
        && function.name().equals("range");
  }

  /** A {@code range} for the head of a loop. It gives a cursor in place of a list. */
  public final NativeFunction countingRange() {
    return new CollectionFunctions(this, LibraryQuery.named("range")).countingRange();
  }

  // The rules of the language

  /** The name of a value's type, for messages. */
  protected abstract String typeName(Object value);

  /** A value as {@code print} shows it, but a string without quotes. */
  protected abstract Str text(Run run, Object value);

  /** An empty list with room for so many elements. */
  protected Container newList(Run run, long capacity) {
    return Sequence.withCapacity(run, capacity);
  }

  /** Whether a script can change a {@link Sequence}, so that a callback needs a snapshot of it. */
  protected boolean changesSequences() {
    return true;
  }

  /** Whether a table whose keys are 0 to n - 1 is a list. */
  protected boolean tablesAreLists() {
    return false;
  }

  /** The key that a value becomes in a map; null if it cannot be one. */
  protected @Nullable Object key(Run run, Object value) {
    return value instanceof Moment ? null : value;
  }

  /** Whether the result of a callback counts as true; null if it is neither true nor false. */
  protected @Nullable Boolean truth(Object value) {
    return value instanceof Boolean truth ? truth : null;
  }

  /**
   * The order that the language's {@code <} gives two numbers, as {@link Arithmetic#compareNumbers}
   * returns it.
   */
  protected int compareNumbers(Run run, Object left, Object right) {
    return Arithmetic.compareNumbers(left, right);
  }

  /** Converts an argument where a string is needed; null if it cannot. */
  protected @Nullable Str coerceToString(Run run, Object argument) {
    return argument instanceof Str string ? string : null;
  }

  /**
   * Converts an argument where a number is needed, which may have to be {@code whole}; null if it
   * cannot.
   */
  protected @Nullable Object coerceToNumber(Run run, Object argument, boolean whole) {
    return Arithmetic.isNumber(argument) ? argument : null;
  }

  /** The error for an argument whose type, or else whose value, is wrong. */
  protected ScriptError argumentError(String message, boolean ofType) {
    return new ScriptError(message);
  }
}
