package dev.pbc.runtime.lang.primi;

import dev.pbc.runtime.bytecode.BinaryOperator;
import dev.pbc.runtime.bytecode.UnaryOperator;
import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.lang.ForeignName;
import dev.pbc.runtime.lang.MissingKeys;
import dev.pbc.runtime.lib.LibraryQuery;
import dev.pbc.runtime.lib.LibraryQuery.Declaration;
import dev.pbc.runtime.lib.number.Arithmetic;
import dev.pbc.runtime.lib.number.NumberParser;
import dev.pbc.runtime.lib.standard.StandardLibrary;
import dev.pbc.runtime.source.Suggestions;
import dev.pbc.runtime.value.Callable;
import dev.pbc.runtime.value.NativeFunction;
import dev.pbc.runtime.value.Nil;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.Table;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Modern Primi. */
public final class PrimiRuntime extends DialectRuntime {
  public static final PrimiRuntime INSTANCE = new PrimiRuntime();

  /** The helper that builds the array of {@code from..step..to}. */
  public static final String MAKE_RANGE = "%range";

  /** The helper that gives a loop the same numbers without an array. */
  public static final String COUNT_RANGE = "%count";

  /** The helper that gives the message of a caught error. */
  public static final String MESSAGE = "%message";

  /**
   * The helper that takes the function which the head of a loop calls as {@code range}. For the
   * library's own, it gives one that builds no array.
   */
  public static final String FOR_LOOP = "%forLoop";

  /** The advice for a script that fails on something which only the older dialect has. */
  public static final String CLASSIC_HINT =
      "if this is Primi Classic, run it with --lang primi-classic,"
          + " or put the line '// lang: primi-classic' at the top";

  /** From here on, a whole double prints with an exponent, and does not become an integer key. */
  private static final double PLAIN_LIMIT = 1e14;

  static final StandardLibrary LIBRARY = new PrimiStandardLibrary(INSTANCE);

  private PrimiRuntime() {
    super("primi", PrimiNotation.INSTANCE);
  }

  /** Whether a word is an ordinary name here, but starts a statement in Primi Classic. */
  public static boolean isClassicKeyword(String word) {
    return word.equals("echo") || word.equals("foreach");
  }

  /** Whether a name is that of one of Primi's own builtins, and not of the standard library. */
  public static boolean isOwnBuiltin(String name) {
    return PrimiLibrary.declare(LibraryQuery.named(name)) != null;
  }

  // Names

  @Override
  protected @Nullable Object ownBuiltin(String name) {
    NativeFunction own = PrimiLibrary.declare(LibraryQuery.named(name));
    return own != null ? own : LIBRARY.function(name);
  }

  @Override
  public List<Declaration> standardFunctions() {
    return LIBRARY.declarations();
  }

  @Override
  public List<String> builtinNames() {
    return LIBRARY.namesAfter(PrimiLibrary.names());
  }

  @Override
  public ScriptError undefinedVariable(String name) {
    ScriptError error = super.undefinedVariable(name);
    return isClassicKeyword(name) ? error.withHint(CLASSIC_HINT) : error;
  }

  /**
   * Suggests a chained call. A script that writes {@code push(a, x)} probably means {@code
   * a.push(x)}, which finds {@code array_push}.
   */
  @Override
  protected @Nullable String adviceOnUndefined(String name) {
    List<String> shortNames = new ArrayList<>();
    for (String builtin : PrimiLibrary.names()) {
      int end = builtin.indexOf('_');
      if (end > 0 && PrimiTypes.NAMES.contains(builtin.substring(0, end))) {
        shortNames.add(builtin.substring(end + 1));
      }
    }
    String meant = shortNames.contains(name) ? name : Suggestions.nearest(name, shortNames);
    if (meant == null) {
      return null;
    }
    return "did you mean '." + meant + "(...)' on a value of type " + typesWith(meant) + "?";
  }

  private String typesWith(String function) {
    List<String> types = new ArrayList<>(PrimiTypes.NAMES);
    types.removeIf(type -> builtin(type + "_" + function) == null);
    return String.join(" or ", types);
  }

  @Override
  public @Nullable String adviceOnReceiver(Object receiver, String name) {
    String types = typesWith(name);
    if (types.isEmpty() || (name.equals("join") && receiver instanceof Table)) {
      return types.isEmpty() ? null : adviceOnForeign(name);
    }
    return receiver == Nil.NIL
        ? "the value before '."
            + name
            + "' is null; to read what may be absent, write a.b.c ?? default"
        : "'."
            + name
            + "' is for a value of type "
            + types
            + ", but the one before it is of type "
            + PrimiTypes.nameOf(receiver);
  }

  @Override
  protected @Nullable String adviceOn(ForeignName name) {
    return switch (name) {
      case TRUE -> "write true";
      case FALSE -> "write false";
      case NULL -> "write null";
      case AND -> "'and' stands between its operands, in lower case: a and b";
      case OR -> "'or' stands between its operands, in lower case: a or b";
      case NOT -> "write !x";
      case CONDITIONAL -> "write a if (condition) else b";
      case SELF -> "a function has only its parameters and the variables around it";
      case PRINT -> "write print(x)";
      case FAIL -> "write fail(\"why\")";
      case LENGTH -> "write x.length()";
      case APPEND -> "write list.push(x)";
      case CONTAINS -> "write x in list, or x in text";
      case HAS_KEY -> "write map.has(key), or map.name is not null";
      case GET -> "write map[key], or map[key] ?? default";
      case TO_TEXT -> "write x.to_string(), or f\"{x}\"";
      case TO_NUMBER -> "write x.to_number()";
      case FIXED -> "write x.fixed(2)";
      case UPPER -> "write text.upper()";
      case LOWER -> "write text.lower()";
      case TRIM -> "write text.trim()";
      case SLICE -> "write text.slice(from, to)";
      case JOIN -> "write \", \".join(list)";
      case SORT -> "write list.sort()";
      case SUM -> "write list.sum()";
      case MAP -> "write list.map(x => ...)";
      case FILTER -> "write list.filter(x => ...)";
      case EACH -> "write for (x in list) { ... }";
      case ENTRIES -> "write for (key, value in map) { ... }";
      case AVERAGE -> "write list.sum() / list.length()";
      case MATH -> "leave it out: round(x), floor(x), max(a, b)";
      case JSON -> "write x.to_json(), or from_json(text)";
      case NOW -> "a script has no clock: have it given the date, or write to_date(\"2026-03-01\")";
      default -> null;
    };
  }

  /** A list has no fields, so the name of a function there is a call without its parentheses. */
  @Override
  protected @Nullable String adviceOnMissing(Table array, Object key) {
    String name = key instanceof Str text ? text.abbreviated() : "";
    String near = MissingKeys.hint(array, key);
    boolean isList =
        array.view() != null ? array.view().isList() : array.isList() && !array.cameAsMap();
    boolean isFunction = builtin("array_" + name) != null || LIBRARY.function(name) != null;
    if (isFunction && (isList || name.equals("length"))) {
      return "a function needs parentheses: ." + name + "()";
    } else if (key instanceof Long index && index < 0 && isList) {
      return "an array has no negative positions: the last element is a[a.length() - 1]";
    }
    return near != null || !isList
        ? near
        : key instanceof Long ? rangeOf(array) : adviceOnForeign(name);
  }

  private static @Nullable String rangeOf(Table list) {
    return list.view() != null
        ? null
        : list.size() == 0
            ? "the array is empty"
            : list.size() == 1
                ? "its only position is 0"
                : "its positions are 0 to " + (list.size() - 1);
  }

  // Operators

  @Override
  public Object binary(Run run, BinaryOperator operator, Object left, Object right) {
    return switch (operator) {
      case EQUAL -> PrimiOperators.equal(run, left, right);
      case NOT_EQUAL -> !PrimiOperators.equal(run, left, right);
      case LESS, LESS_EQUAL, GREATER, GREATER_EQUAL ->
          PrimiOperators.ordered(run, operator, left, right);
      case ADD -> PrimiOperators.add(run, left, right);
      case SUBTRACT -> PrimiOperators.subtract(run, left, right);
      case MULTIPLY -> PrimiOperators.multiply(run, left, right);
      case DIVIDE -> PrimiOperators.divide(run, left, right);
      case REMAINDER -> PrimiOperators.remainder(run, left, right);
      case IN -> PrimiOperators.isIn(run, left, right);
      case CONCAT -> PrimiOperators.concat(run, left, right);
      case IDENTICAL -> left == right;
      default -> throw unsupported("the operator " + operator);
    };
  }

  @Override
  public Object unary(Run run, UnaryOperator operator, Object operand) {
    return switch (operator) {
      case NOT -> !isTruthy(operand);
      case NEGATE -> PrimiOperators.negate(run, operand);
      default -> throw unsupported("the operator " + operator);
    };
  }

  @Override
  public boolean isTruthy(Object value) {
    return PrimiConversions.toBool(value);
  }

  @Override
  protected int compareNumbers(Run run, Object left, Object right) {
    return PrintedComparison.compare(run, left, right);
  }

  @Override
  public double tolerance() {
    return PrintedComparison.TOLERANCE;
  }

  // Containers

  @Override
  protected Object convertedKey(Run run, Object value) {
    if (value instanceof Double real && Arithmetic.isWhole(real) && Math.abs(real) < PLAIN_LIMIT) {
      return real.longValue();
    }
    if (Arithmetic.isReal(value) || value instanceof Boolean) {
      return Keys.ofText(PrimiNotation.INSTANCE.text(run, value));
    }
    throw Keys.invalid(value);
  }

  @Override
  protected long position(Run run, Object value) {
    Object number = NumberParser.lenient(run, value);
    if (number == null) {
      throw Keys.invalid(value);
    }
    return Arithmetic.toLong(number);
  }

  /** Any string of digits is numeric here, even one that stays a string key, as "05" does. */
  @Override
  protected @Nullable Object numberingBase(Run run, Object key) {
    if (!(key instanceof Str string)) {
      return key;
    }
    String text = NumberParser.numericStart(run, string);
    int firstDigit = text.startsWith("+") || text.startsWith("-") ? 1 : 0;
    for (int index = firstDigit; index < text.length(); index++) {
      if (text.charAt(index) < '0' || text.charAt(index) > '9') {
        return null;
      }
    }
    return NumberParser.numeric(run, string);
  }

  @Override
  public ScriptError entryOfText(Object key) {
    String name = key instanceof Str text ? text.abbreviated() : PrimiTypes.nameOf(key);
    ScriptError error = new ScriptError("Type 'string' has no field '" + name + "'");
    return builtin("string_" + name) != null || LIBRARY.function(name) != null
        ? error.withHint("a function needs parentheses: ." + name + "()")
        : error;
  }

  @Override
  protected ScriptError notReadable(Object container) {
    ScriptError error =
        new ScriptError("Type " + PrimiTypes.quoted(container) + " does not support dereferencing");
    return container == Nil.NIL
        ? error.withHint("the value is null; to read what may be absent, write a.b.c ?? default")
        : error;
  }

  @Override
  protected ScriptError notWritable(Object container) {
    return typeError("Cannot insert into ", container);
  }

  // Calls

  @Override
  public int typeIndex(Object value) {
    return PrimiTypes.indexOf(value);
  }

  @Override
  public ScriptError wrongArgumentCount(Callable callee, int given) {
    if (callee instanceof NativeFunction function && function.isStandard()) {
      return new ScriptError(
          callee.name()
              + " expects "
              + callee.signature().describeCount(0)
              + " (got "
              + given
              + ")");
    }
    ScriptError error = PrimiArguments.tooFew(callee.signature().requiredCount(), given);
    List<String> parameters = callee.signature().parameterNames();
    return parameters.isEmpty() || callee.name().isEmpty()
        ? error
        : error.withHint(
            "it is called as " + callee.name() + "(" + String.join(", ", parameters) + ")");
  }

  @Override
  public String adviceOnCopying() {
    return "change a copy instead: mine = data.copy()";
  }
}
