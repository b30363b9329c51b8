package dev.pbc.runtime.lang.boomerang;

import dev.pbc.runtime.bytecode.BinaryOperator;
import dev.pbc.runtime.bytecode.UnaryOperator;
import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.lang.Access;
import dev.pbc.runtime.lang.ForeignName;
import dev.pbc.runtime.lang.LanguageRuntime;
import dev.pbc.runtime.lib.LibraryQuery;
import dev.pbc.runtime.lib.LibraryQuery.Declaration;
import dev.pbc.runtime.lib.number.Arithmetic;
import dev.pbc.runtime.lib.standard.StandardLibrary;
import dev.pbc.runtime.lib.time.Moment;
import dev.pbc.runtime.meter.Cost;
import dev.pbc.runtime.value.Callable;
import dev.pbc.runtime.value.Container;
import dev.pbc.runtime.value.Cursor;
import dev.pbc.runtime.value.NativeFunction;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.ScriptClass;
import dev.pbc.runtime.value.Sequence;
import dev.pbc.runtime.value.SequenceCursor;
import dev.pbc.runtime.value.Signature;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.StrBuilder;
import dev.pbc.runtime.value.Table;
import dev.pbc.runtime.value.View;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Boomerang, as the machine sees it. */
public final class BoomerangRuntime extends LanguageRuntime {
  /** The helper that replaces {@code range} in the head of a loop. It may give a cursor. */
  public static final String COUNT = "%count";

  /** The helper that is the prefix operator {@code **}. */
  public static final String PACK = "%pack";

  public static final BoomerangRuntime INSTANCE = new BoomerangRuntime();

  private static final StandardLibrary LIBRARY = new BoomerangStandardLibrary(INSTANCE);

  private BoomerangRuntime() {
    super("boomerang");
  }

  @Override
  public @Nullable Object builtin(String name) {
    NativeFunction own = BoomerangLibrary.declare(LibraryQuery.named(name));
    return own != null ? own : LIBRARY.function(name);
  }

  @Override
  public List<Declaration> standardFunctions() {
    List<Declaration> offered = new ArrayList<>(LIBRARY.declarations());
    offered.removeIf(function -> BoomerangLibrary.NAMES.contains(function.name()));
    return offered;
  }

  @Override
  public List<String> builtinNames() {
    return LIBRARY.namesAfter(BoomerangLibrary.NAMES);
  }

  @Override
  public ScriptError undefinedVariable(String name) {
    return new ScriptError("undefined variable: " + name);
  }

  @Override
  protected @Nullable String adviceOn(ForeignName name) {
    return switch (name) {
      case TRUE -> "write true";
      case FALSE -> "write false";
      case NULL -> "there is no null: use false, or the empty list ()";
      case PRINT -> "write print <- (x,)";
      case LENGTH -> "write len <- (x,)";
      case APPEND -> "write list <- x, which gives a longer list";
      case CONTAINS -> "write x in list";
      case TO_TEXT -> "write to_string <- (x,)";
      case TO_NUMBER -> "write to_number <- (x,)";
      case FIXED -> "write fixed <- (x, 2)";
      case UPPER -> "write upper <- (text,)";
      case LOWER -> "write lower <- (text,)";
      case NOW -> "a script has no clock: have it given the date";
      default -> null;
    };
  }

  @Override
  public Object binary(Run run, BinaryOperator operator, Object left, Object right) {
    return operator == BinaryOperator.APPLY && left instanceof Sequence list
        ? list.appended(run, right)
        : BoomerangOperators.binary(run, operator, left, right);
  }

  @Override
  public boolean nilEqualsOnlyItself() {
    return true;
  }

  @Override
  public Object unary(Run run, UnaryOperator operator, Object operand) {
    return BoomerangOperators.unary(run, operator, operand);
  }

  /** Only a loop's filter needs this. Every other branch tests a value known to be a boolean. */
  @Override
  public boolean isTruthy(Object value) {
    if (value instanceof Boolean truth) {
      return truth;
    }
    throw new ScriptError(
        "invalid type for for-loop conditional expression: " + BoomerangValues.typeName(value));
  }

  @Override
  public boolean indexesText() {
    return false;
  }

  @Override
  public Object getIndex(Run run, Object container, Object key, Access access) {
    if (container instanceof Sequence list && Arithmetic.isNumber(key)) {
      return ListOperators.element(list, key);
    }
    throw BoomerangOperators.invalidTypes(container, key, "INDEX");
  }

  /** Adds to the list that a loop is building. */
  @Override
  public Object append(Run run, Object container, Object value) {
    BoomerangValues.list(container).append(run, value);
    return container;
  }

  @Override
  public Cursor iterate(Run run, Object value, @Nullable ScriptClass caller) {
    return new SequenceCursor(BoomerangValues.list(value));
  }

  /** {@code x <- (a, b)} compiles to a call, which appends {@code (a, b)} if x is a list. */
  @Override
  public Callable toCallable(Run run, Object value, @Nullable ScriptClass caller) {
    if (value instanceof Sequence list) {
      run.allocate(Cost.NATIVE_FUNCTION);
      return NativeFunction.variadic(
              "", 0, (meter, elements) -> list.appended(meter, Sequence.of(meter, elements)))
          .holding(list);
    }
    throw BoomerangOperators.invalidTypeNames(BoomerangValues.typeName(value), "List", "SEND");
  }

  @Override
  public ScriptError wrongArgumentCount(Callable callee, int given) {
    Signature signature = callee.signature();
    int least = signature.requiredCount();
    int most = signature.parameterCount();
    if (!(callee instanceof NativeFunction)) {
      return new ScriptError("Expected " + most + ", got " + given);
    }
    if (callee.name().equals("len")) {
      return new ScriptError("expected 1 argument, got " + given);
    }
    String accepted =
        !signature.rejectsExtra()
            ? "at least " + least
            : least == most ? "" + least : least + " to " + most;
    return new ScriptError(
        "incorrect number of arguments for "
            + callee.name()
            + ": expected "
            + accepted
            + ", got "
            + given);
  }

  @Override
  public Str display(Run run, Object value) {
    return BoomerangPrinter.append(run, new StrBuilder(run), value).build();
  }

  @Override
  public Container makeList(Run run, Object[] values) {
    return Sequence.of(run, values);
  }

  @Override
  public Object showing(View view, boolean isVariable) {
    return view.isList() ? Sequence.showing(view) : MapFunction.of(Table.showing(view));
  }

  @Override
  public Object key(Run run, Object value) {
    if (value instanceof Moment moment) {
      throw moment.notAKey();
    }
    return value;
  }

  @Override
  public Object mapOf(Run run, Table entries) {
    run.allocate(Cost.NATIVE_FUNCTION);
    return MapFunction.of(entries);
  }

  @Override
  public Object containerOf(Object value) {
    return Objects.requireNonNullElse(MapFunction.entriesOf(value), value);
  }

  @Override
  public @Nullable Table entries(Run run, Object value) {
    return MapFunction.entriesOf(value);
  }
}
