package dev.pbc.runtime.lang.primi;

import dev.pbc.runtime.bytecode.BinaryOperator;
import dev.pbc.runtime.bytecode.UnaryOperator;
import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.lib.LibraryQuery;
import dev.pbc.runtime.lib.LibraryQuery.Declaration;
import dev.pbc.runtime.lib.number.Arithmetic;
import dev.pbc.runtime.lib.number.NumberParser;
import dev.pbc.runtime.lib.standard.StandardLibrary;
import dev.pbc.runtime.source.Suggestions;
import dev.pbc.runtime.value.Callable;
import dev.pbc.runtime.value.NativeFunction;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.Str;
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
  public @Nullable String adviceOnUndefined(String name) {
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
    List<String> types = new ArrayList<>(PrimiTypes.NAMES);
    types.removeIf(type -> builtin(type + "_" + meant) == null);
    return "did you mean '."
        + meant
        + "(...)' on a value of type "
        + String.join(" or ", types)
        + "?";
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
    return new ScriptError(
        "Type " + PrimiTypes.quoted(container) + " does not support dereferencing");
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
    return PrimiArguments.tooFew(callee.signature().requiredCount(), given);
  }

  @Override
  public String adviceOnCopying() {
    return "change a copy instead: mine = data.copy()";
  }
}
