package dev.pbc.runtime.lang.classic;

import static dev.pbc.runtime.value.NativeFunction.of1;
import static dev.pbc.runtime.value.NativeFunction.of2;
import static dev.pbc.runtime.value.NativeFunction.of3;
import static dev.pbc.runtime.value.NativeFunction.variadic;

import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.lang.primi.DialectNumberFunctions;
import dev.pbc.runtime.lang.primi.DialectRuntime;
import dev.pbc.runtime.lang.primi.PrimiTypes;
import dev.pbc.runtime.lang.primi.Searches;
import dev.pbc.runtime.lib.LibraryQuery;
import dev.pbc.runtime.lib.number.Arithmetic;
import dev.pbc.runtime.lib.regex.Regex;
import dev.pbc.runtime.lib.text.Placeholders;
import dev.pbc.runtime.lib.text.TextSearch;
import dev.pbc.runtime.source.Suggestions;
import dev.pbc.runtime.value.Callable;
import dev.pbc.runtime.value.NativeFunction;
import dev.pbc.runtime.value.Nil;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.StrBuilder;
import dev.pbc.runtime.value.Table;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The methods of numbers, strings and arrays. Each instance stands for one method as a script
 * spells it, because errors quote that spelling. A missing argument arrives as nil, which every
 * check refuses.
 */
final class ClassicMethods extends DialectNumberFunctions {
  private final String name;
  private final String receiverType;

  private ClassicMethods(String name, String receiverType) {
    this.name = name;
    this.receiverType = receiverType;
  }

  static @Nullable Callable find(Object receiver, String name) {
    return declare(receiver, name, LibraryQuery.named(name.toLowerCase(Locale.ROOT)));
  }

  private static @Nullable Callable declare(Object receiver, String name, LibraryQuery query) {
    ClassicMethods method = new ClassicMethods(name, PrimiTypes.nameOf(receiver));
    if (receiver instanceof Str) {
      return method.ofString(query);
    } else if (receiver instanceof Table) {
      return method.ofArray(query);
    }
    return Arithmetic.isNumber(receiver) ? method.numberFunction(query) : null;
  }

  /**
   * Returns what is called for a name that is not a method: the function that an array holds under
   * that key. A script cannot call a value, so this is how it reaches the functions of an import.
   */
  static Callable fallback(String name) {
    return variadic(name, 1, (run, arguments) -> callElement(run, name, arguments));
  }

  private static Object callElement(Run run, String name, Object[] arguments) {
    if (arguments[0] instanceof Table array
        && array.get(run, Str.of(name)) instanceof Callable function) {
      return run.call(function, Arrays.copyOfRange(arguments, 1, arguments.length));
    }
    String type = PrimiTypes.quoted(arguments[0]);
    // The hint must not keep the receiver alive, and any value of its type has the same methods.
    Object receiver =
        arguments[0] instanceof Table
            ? Table.empty(run)
            : arguments[0] instanceof Str
                ? Str.EMPTY
                : Arithmetic.isNumber(arguments[0]) ? (Object) 0L : Nil.NIL;
    throw new ScriptError("Calling unsupported method '" + name + "' on value type " + type + ".")
        .withLazyHint(() -> Suggestions.didYouMean(name, namesFor(receiver)));
  }

  private static List<String> namesFor(Object receiver) {
    LibraryQuery listing = LibraryQuery.listing();
    declare(receiver, "", listing);
    return listing.names();
  }

  private @Nullable Callable ofString(LibraryQuery query) {
    if (query.is("length")) return of1(name, (run, s) -> (long) string(s).length());
    if (query.is("count"))
      return withArgument((run, s, x) -> Searches.count(run, string(s), text(run, x)));
    if (query.is("first"))
      return withArgument((run, s, x) -> Searches.first(run, string(s), text(run, x)));
    if (query.is("last"))
      return withArgument((run, s, x) -> Searches.last(run, string(s), text(run, x)));
    if (query.is("replace")) return of3(name, this::replace).withDefaults(Nil.NIL, Nil.NIL);
    if (query.is("format")) return variadic(name, 1, this::format);
    return null;
  }

  private @Nullable Callable ofArray(LibraryQuery query) {
    if (query.is("count")) return of1(name, (run, a) -> (long) array(a).size());
    if (query.is("push")) return withArgument(this::push);
    if (query.is("pop"))
      return of1(name, (run, a) -> Objects.requireNonNullElse(array(a).pop(run), Nil.NIL));
    if (query.is("contains"))
      return withArgument((run, a, v) -> ClassicRuntime.INSTANCE.contains(run, array(a), given(v)));
    return null;
  }

  private Callable withArgument(NativeFunction.Binary body) {
    return of2(name, body).withDefaults(Nil.NIL);
  }

  private Object push(Run run, Object array, Object value) {
    array(array).append(run, given(value));
    return value;
  }

  private Object replace(Run run, Object subject, Object search, Object replacement) {
    if (search instanceof Table pairs) {
      return Searches.replacePairs(run, ClassicNotation.INSTANCE, string(subject), pairs);
    }
    return search instanceof Regex regex
        ? regex.replaceAll(run, string(subject), text(run, replacement))
        : TextSearch.replace(run, string(subject), text(run, search), text(run, replacement));
  }

  /** The format comes first, so a placeholder's number is its argument's index. */
  private Object format(Run run, Object[] arguments) {
    Placeholders placeholders = new Placeholders(run, string(arguments[0]));
    StrBuilder out = new StrBuilder(run);
    int given = arguments.length - 1;
    int next = 1;
    while (placeholders.next()) {
      int index =
          placeholders.isNumbered() ? DialectRuntime.formatPosition(placeholders, given) : next++;
      if (index > given) {
        throw new ScriptError(
            "Too few parameters (" + given + ") to fit placeholder (" + index + ").");
      }
      placeholders.appendLiteral(out).append(ClassicNotation.INSTANCE.text(run, arguments[index]));
    }
    return placeholders.appendLiteral(out).build();
  }

  // Checks of the receiver and the arguments

  private Object given(Object value) {
    return require(value != Nil.NIL, value);
  }

  @Override
  protected Object number(Object value) {
    return require(Arithmetic.isNumber(value), value);
  }

  private Str string(Object value) {
    return (Str) require(value instanceof Str, value);
  }

  private Str text(Run run, Object value) {
    return ClassicNotation.INSTANCE.text(run, require(PrimiTypes.isStringOrNumber(value), value));
  }

  private Table array(Object value) {
    return (Table) require(value instanceof Table, value);
  }

  private Object require(boolean isAccepted, Object value) {
    if (!isAccepted) {
      throw wrongType();
    }
    return value;
  }

  private ScriptError wrongType() {
    return new ScriptError(
        "Wrong type of argument passed to method '" + name + "' of value '" + receiverType + "'.");
  }
}
