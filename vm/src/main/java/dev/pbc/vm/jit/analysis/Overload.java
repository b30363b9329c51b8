package dev.pbc.vm.jit.analysis;

import static dev.pbc.vm.jit.analysis.Representation.DOUBLE;
import static dev.pbc.vm.jit.analysis.Representation.LONG;
import static dev.pbc.vm.jit.analysis.Representation.OBJECT;
import static dev.pbc.vm.jit.analysis.Representation.SEQUENCE;
import static dev.pbc.vm.jit.analysis.Representation.TABLE;
import static dev.pbc.vm.jit.analysis.Representation.TAGGED;
import static dev.pbc.vm.jit.analysis.Representation.TEXT;

import dev.pbc.runtime.value.Intrinsic;
import java.util.List;

/**
 * An {@link Intrinsic} for arguments in particular representations.
 *
 * @param method its name in {@code jit.support.Intrinsics}
 * @param mayDecline whether it may return {@link Tagged#NONE}, which counts as a failed guard
 */
public record Overload(
    String method, boolean mayDecline, Representation result, List<Representation> parameters) {

  /** The overloads of an intrinsic, the most specific first. */
  public static List<Overload> of(Intrinsic intrinsic) {
    return switch (intrinsic) {
      case TABLE_SIZE -> List.of(total("size", LONG, TABLE));
      case SEQUENCE_SIZE -> List.of(total("size", LONG, SEQUENCE));
      case TEXT_LENGTH -> List.of(total("size", LONG, TEXT));
      case PUSH ->
          List.of(total("push", OBJECT, TABLE, TAGGED), total("push", OBJECT, TABLE, OBJECT));
      case ADD_ITEM ->
          List.of(
              total("add", SEQUENCE, SEQUENCE, TAGGED), total("add", SEQUENCE, SEQUENCE, OBJECT));
      case FLOOR -> toDouble("floor");
      case CEIL -> toDouble("ceil");
      case SQRT -> toDouble("sqrt");
      case FLOOR_TO_INTEGER -> toInteger("floorToInteger");
      case CEIL_TO_INTEGER -> toInteger("ceilToInteger");
      case TRUNCATE -> toInteger("truncate");
      case ABS ->
          List.of(
              partial("absInteger", LONG, LONG),
              total("abs", DOUBLE, DOUBLE),
              partial("abs", TAGGED, TAGGED));
      case MIN -> extreme("min");
      case MAX -> extreme("max");
      case MIN_OF_INTEGERS -> onIntegers("minInteger");
      case MAX_OF_INTEGERS -> onIntegers("maxInteger");
      case BIT_AND -> onIntegers("and");
      case BIT_OR -> onIntegers("or");
      case BIT_XOR -> onIntegers("xor");
      case QUOTIENT -> List.of(partial("quotient", LONG, LONG, LONG));
    };
  }

  /** Whether it changes a container. It then takes the meter first, and may reach a limit. */
  public boolean allocates() {
    return result.isReference();
  }

  /** Whether it takes a container. That may be a view, so it may fail even if it only reads. */
  public boolean mayFail() {
    return parameters.get(0) == TABLE || parameters.get(0) == SEQUENCE;
  }

  private static List<Overload> toDouble(String method) {
    return List.of(total(method, DOUBLE, DOUBLE), total(method, DOUBLE, TAGGED));
  }

  private static List<Overload> toInteger(String method) {
    return List.of(
        total("same", LONG, LONG), partial(method, LONG, DOUBLE), partial(method, LONG, TAGGED));
  }

  private static List<Overload> onIntegers(String method) {
    return List.of(total(method, LONG, LONG, LONG));
  }

  private static List<Overload> extreme(String method) {
    return List.of(
        total(method + "Integer", LONG, LONG, LONG), partial(method, TAGGED, TAGGED, TAGGED));
  }

  private static Overload total(
      String method, Representation result, Representation... parameters) {
    return new Overload(method, false, result, List.of(parameters));
  }

  private static Overload partial(
      String method, Representation result, Representation... parameters) {
    return new Overload(method, true, result, List.of(parameters));
  }
}
