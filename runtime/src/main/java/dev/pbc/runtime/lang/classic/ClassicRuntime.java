package dev.pbc.runtime.lang.classic;

import dev.pbc.runtime.bytecode.BinaryOperator;
import dev.pbc.runtime.bytecode.UnaryOperator;
import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.lang.ForeignName;
import dev.pbc.runtime.lang.primi.DialectRuntime;
import dev.pbc.runtime.lang.primi.Keys;
import dev.pbc.runtime.lang.primi.PrimiTypes;
import dev.pbc.runtime.lib.number.Arithmetic;
import dev.pbc.runtime.lib.number.NumberText;
import dev.pbc.runtime.lib.number.Rounding;
import dev.pbc.runtime.value.Callable;
import dev.pbc.runtime.value.NativeFunction;
import dev.pbc.runtime.value.Nil;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.ScriptClass;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.Table;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Primi Classic. */
public final class ClassicRuntime extends DialectRuntime {
  public static final ClassicRuntime INSTANCE = new ClassicRuntime();

  /** The helper that writes a value's text. */
  public static final String ECHO = "%echo";

  /** The helper that fails because a script used the result of a function that gave none. */
  public static final String NO_VALUE = "%noValue";

  /** Ends the name of a function's variable, so that an ordinary variable can share its name. */
  private static final String FUNCTION_SUFFIX = "()";

  private ClassicRuntime() {
    super("primi-classic", ClassicNotation.INSTANCE);
  }

  // Names

  @Override
  protected @Nullable Object ownBuiltin(String name) {
    return switch (name) {
      case ECHO -> NativeFunction.of1("echo", ClassicRuntime::echo);
      case NO_VALUE -> NativeFunction.of1(name, ClassicRuntime::noValue);
      default -> null;
    };
  }

  private static Object echo(Run run, Object value) {
    run.print(ClassicNotation.INSTANCE.text(run, value));
    return Nil.NIL;
  }

  private static Object noValue(Run run, Object name) {
    String function = ClassicNotation.INSTANCE.text(run, name).abbreviated();
    throw new ScriptError("Cannot use the result of '" + function + "': it gave no value.");
  }

  @Override
  public List<String> builtinNames() {
    return List.of();
  }

  @Override
  public String functionGlobal(String name) {
    return name.concat(FUNCTION_SUFFIX);
  }

  @Override
  public String hostName(String global) {
    return global.endsWith(FUNCTION_SUFFIX)
        ? global.substring(0, global.length() - FUNCTION_SUFFIX.length())
        : global;
  }

  @Override
  public ScriptError undefinedVariable(String name) {
    return name.endsWith(FUNCTION_SUFFIX)
        ? new ScriptError("Calling '" + hostName(name) + "' undefined function.")
        : super.undefinedVariable(name);
  }

  @Override
  protected @Nullable String adviceOn(ForeignName name) {
    return switch (name) {
      case TRUE -> "write true";
      case FALSE -> "write false";
      case NULL -> "there is no null: use false";
      case PRINT -> "write echo x";
      case LENGTH -> "write text.length(), or array.count()";
      case APPEND -> "write array.push(x)";
      case CONTAINS -> "write array.contains(x)";
      default -> null;
    };
  }

  // Operators

  @Override
  public Object binary(Run run, BinaryOperator operator, Object left, Object right) {
    return switch (operator) {
      case EQUAL -> ClassicOperators.equal(run, left, right);
      case NOT_EQUAL -> !ClassicOperators.equal(run, left, right);
      case LESS, LESS_EQUAL, GREATER, GREATER_EQUAL ->
          inOrder(run, operator, left, ClassicOperators.secondNumber(run, "compare", left, right));
      case ADD -> ClassicOperators.add(run, left, right);
      case SUBTRACT -> ClassicOperators.subtract(run, left, right);
      case MULTIPLY -> ClassicOperators.multiply(run, left, right);
      case DIVIDE -> quotient(run, left, ClassicOperators.secondNumber(run, "divide", left, right));
      case IDENTICAL -> left == right;
      default -> throw unsupported("the operator " + operator);
    };
  }

  @Override
  public Object unary(Run run, UnaryOperator operator, Object operand) {
    if (!Arithmetic.isNumber(operand)) {
      throw typeError("Cannot perform unary operation on ", operand);
    }
    return switch (operator) {
      case INCREMENT -> Arithmetic.sum(run, operand, 1L);
      case DECREMENT -> Arithmetic.difference(run, operand, 1L);
      default -> throw unsupported("the operator " + operator);
    };
  }

  @Override
  public boolean isTruthy(Object value) {
    if (Arithmetic.isNumber(value)) {
      return !Arithmetic.isZero(value);
    } else if (value instanceof Str text) {
      return text.length() > 1 || (text.length() == 1 && text.codePointAt(0) != '0');
    } else if (value instanceof Table array) {
      return array.size() != 0;
    }
    return value instanceof Boolean truth ? truth : value != Nil.NIL;
  }

  @Override
  protected int compareNumbers(Run run, Object left, Object right) {
    return Arithmetic.compareNumbers(left, right);
  }

  // Containers

  @Override
  protected Object convertedKey(Run run, Object value) {
    if (value instanceof Boolean truth) {
      return truth ? 1L : 0L;
    }
    if (!Arithmetic.isReal(value)) {
      throw Keys.invalid(value);
    }
    if (Rounding.truncate(run, value) instanceof Long integer) {
      return integer;
    }
    throw new ScriptError("Cannot use " + NumberText.phpNumber(run, value) + " as an index");
  }

  @Override
  protected long position(Run run, Object value) {
    Object number = value instanceof Str text ? Keys.ofText(text) : value;
    if (Arithmetic.isWholeNumber(number)) {
      return Arithmetic.toLong(number);
    }
    throw PrimiTypes.isStringOrNumber(value) ? undefinedIndex(run, value) : Keys.invalid(value);
  }

  @Override
  protected @Nullable Object numberingBase(Run run, Object key) {
    return key instanceof Long ? key : null;
  }

  @Override
  protected ScriptError notReadable(Object container) {
    return lacks(container, "dereferencing");
  }

  @Override
  protected ScriptError notWritable(Object container) {
    return lacks(container, "insertion");
  }

  private static ScriptError lacks(Object value, String ability) {
    return new ScriptError(
        "Value type " + PrimiTypes.quoted(value) + " does not support " + ability + ".");
  }

  // Calls

  @Override
  public ScriptError wrongArgumentCount(Callable callee, int given) {
    String counts = given + " instead of " + callee.signature().requiredCount();
    return new ScriptError(
        "Wrong number of arguments passed to the '"
            + callee.name()
            + "' function ("
            + counts
            + ")");
  }

  @Override
  public Callable method(Object receiver, String name, @Nullable ScriptClass caller) {
    Callable method = ClassicMethods.find(receiver, name);
    return method != null ? method : ClassicMethods.fallback(name);
  }
}
