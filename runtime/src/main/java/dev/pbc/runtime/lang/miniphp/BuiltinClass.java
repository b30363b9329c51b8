package dev.pbc.runtime.lang.miniphp;

import dev.pbc.runtime.error.ScriptError;
import org.jspecify.annotations.Nullable;

/** The predefined classes, each after its parent. */
public enum BuiltinClass {
  STD_CLASS("stdClass", null),
  /** It has no instances of its own, and serves only in {@code catch} and {@code instanceof}. */
  THROWABLE("Throwable", null),
  EXCEPTION("Exception", THROWABLE),
  RUNTIME_EXCEPTION("RuntimeException", EXCEPTION),
  LOGIC_EXCEPTION("LogicException", EXCEPTION),
  INVALID_ARGUMENT_EXCEPTION("InvalidArgumentException", LOGIC_EXCEPTION),
  ERROR("Error", THROWABLE),
  TYPE_ERROR("TypeError", ERROR),
  ARGUMENT_COUNT_ERROR("ArgumentCountError", TYPE_ERROR),
  VALUE_ERROR("ValueError", ERROR),
  ARITHMETIC_ERROR("ArithmeticError", ERROR),
  DIVISION_BY_ZERO_ERROR("DivisionByZeroError", ARITHMETIC_ERROR);

  private final String spelling;
  private final @Nullable BuiltinClass parent;

  BuiltinClass(String spelling, @Nullable BuiltinClass parent) {
    this.spelling = spelling;
    this.parent = parent;
  }

  /** Finds a class whatever the case of the name. */
  public static @Nullable BuiltinClass named(String name) {
    String folded = PhpNames.fold(name);
    for (BuiltinClass type : values()) {
      if (PhpNames.fold(type.spelling).equals(folded)) {
        return type;
      }
    }
    return null;
  }

  public String spelling() {
    return spelling;
  }

  @Nullable BuiltinClass parent() {
    return parent;
  }

  /** A runtime error that a handler sees as an instance of this class. */
  ScriptError error(String message) {
    return new ScriptError(message).withPayload(this);
  }
}
