package dev.pbc.runtime.value;

import dev.pbc.runtime.meter.Cost;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A function written in Java. The machine checks the number of arguments against the signature and
 * fills in defaults, so the body gets a value for every parameter. Prefer a body of fixed arity: it
 * needs no argument array, and compiled code inlines it.
 *
 * <p>A body must cope with any values at all, even if it is a helper, because a handmade file can
 * call it with anything.
 */
public final class NativeFunction extends Callable {
  /** The Java code of a function. */
  public sealed interface Body {}

  /** Takes one argument. */
  @FunctionalInterface
  public non-sealed interface Unary extends Body {
    Object apply(Run run, Object first);
  }

  /** Takes two arguments. */
  @FunctionalInterface
  public non-sealed interface Binary extends Body {
    Object apply(Run run, Object first, Object second);
  }

  /** Takes three arguments. */
  @FunctionalInterface
  public non-sealed interface Ternary extends Body {
    Object apply(Run run, Object first, Object second, Object third);
  }

  /** Takes the parameters and then any extra arguments, in an array that it may keep. */
  @FunctionalInterface
  public non-sealed interface Variadic extends Body {
    Object apply(Run run, Object[] arguments);
  }

  private final Signature signature;
  private final Body body;
  private final Object[] defaults;
  private final @Nullable Object held;
  private final List<Intrinsic> intrinsics;
  private final @Nullable String documentation;
  private boolean constant;

  // The body is stored again under its own type, because an instanceof test for an interface is too
  // slow to make on every call.
  private final int arity;
  private final @Nullable Unary unary;
  private final @Nullable Binary binary;
  private final @Nullable Ternary ternary;

  private NativeFunction(
      Signature signature,
      Body body,
      Object[] defaults,
      @Nullable Object held,
      List<Intrinsic> intrinsics,
      @Nullable String documentation) {
    this.intrinsics = intrinsics;
    this.documentation = documentation;
    this.signature = signature;
    this.body = body;
    this.defaults = defaults;
    this.held = held;
    boolean callsBack = body instanceof Variadic;
    for (int parameter = 0; parameter < signature.parameterNames().size(); parameter++) {
      callsBack |= signature.takesFunctionAt(parameter);
    }
    arity = callsBack ? 0 : signature.parameterCount();
    if (held == null) {
      makePermanent();
    }
    unary = body instanceof Unary typed ? typed : null;
    binary = body instanceof Binary typed ? typed : null;
    ternary = body instanceof Ternary typed ? typed : null;
  }

  public static NativeFunction of1(String name, Unary body) {
    return create(name, 1, body);
  }

  public static NativeFunction of2(String name, Binary body) {
    return create(name, 2, body);
  }

  public static NativeFunction of3(String name, Ternary body) {
    return create(name, 3, body);
  }

  public static NativeFunction variadic(String name, int parameterCount, Variadic body) {
    return create(name, parameterCount, body);
  }

  private static NativeFunction create(String name, int count, Body body) {
    Signature signature = new Signature(name, count, count, false, List.of());
    return new NativeFunction(signature, body, new Object[0], null, List.of(), null);
  }

  /** Makes the last parameters optional. The defaults are shared, so they must be immutable. */
  public NativeFunction withDefaults(Object... trailing) {
    int required = signature.parameterCount() - trailing.length;
    Signature optional = derive(required, signature.rejectsExtra(), signature.parameterNames());
    return new NativeFunction(optional, body, trailing, held, intrinsics, documentation);
  }

  /** Names the parameters, for named arguments. */
  public NativeFunction withParameterNames(String... names) {
    Signature named = derive(signature.requiredCount(), signature.rejectsExtra(), List.of(names));
    return new NativeFunction(named, body, defaults, held, intrinsics, documentation);
  }

  /** Makes arguments beyond the parameters an error. */
  public NativeFunction rejectingExtra() {
    Signature strict = derive(signature.requiredCount(), true, signature.parameterNames());
    return new NativeFunction(strict, body, defaults, held, intrinsics, documentation);
  }

  /** Declares a value that the body keeps alive, so that heap walks count it. */
  public NativeFunction holding(Object value) {
    return new NativeFunction(signature, body, defaults, value, intrinsics, documentation);
  }

  /** Declares what compiled code may do in place of calling the function. */
  public NativeFunction withIntrinsics(Intrinsic... operations) {
    return new NativeFunction(signature, body, defaults, held, List.of(operations), documentation);
  }

  public NativeFunction withDocumentation(@Nullable String line) {
    return new NativeFunction(signature, body, defaults, held, intrinsics, line);
  }

  /**
   * How to call it and what it does, on one line. Only the standard library's functions have it.
   */
  public @Nullable String documentation() {
    return documentation;
  }

  /** Whether it is a function of the standard library. */
  public boolean isStandard() {
    return documentation != null;
  }

  public List<Intrinsic> intrinsics() {
    return intrinsics;
  }

  /** Records that a program keeps the function, as one of its builtins, for all its runs. */
  public void markConstant() {
    constant = true;
  }

  /** Whether compiled code may refer to it. It would keep any other function's context alive. */
  public boolean isConstant() {
    return constant;
  }

  /** Whether the body keeps a value of the script alive. */
  public boolean holdsValue() {
    return held != null;
  }

  private Signature derive(int required, boolean rejectsExtra, List<String> names) {
    return new Signature(name(), signature.parameterCount(), required, rejectsExtra, names);
  }

  @Override
  public Signature signature() {
    return signature;
  }

  public Body body() {
    return body;
  }

  /**
   * How many arguments the body takes. It is 0 if the function must be called by {@link #invoke}:
   * if it takes an array, or a function to call.
   */
  public int arity() {
    return arity;
  }

  public @Nullable Unary unary() {
    return arity == 0 ? null : unary;
  }

  public @Nullable Binary binary() {
    return arity == 0 ? null : binary;
  }

  public @Nullable Ternary ternary() {
    return ternary;
  }

  /** Whether the body has a fixed arity, which so many arguments and its defaults fill. */
  public boolean takesDirectly(int argumentCount) {
    return arity != 0
        && argumentCount >= signature.requiredCount()
        && argumentCount <= signature.parameterCount();
  }

  /** The default of an optional parameter. */
  public Object defaultValue(int parameter) {
    return defaults[parameter - signature.requiredCount()];
  }

  /**
   * Runs the body. The signature must accept the number of arguments. Library code should use
   * {@link Run#call} instead.
   */
  public Object invoke(Run run, Object[] arguments) {
    if (arity != 0 || !run.limitsHeld()) {
      return apply(run, arguments);
    }
    // It may call script code, which may count what the run holds.
    int height = run.hold(this, arguments);
    try {
      return apply(run, arguments);
    } finally {
      run.cutTo(height);
    }
  }

  private Object apply(Run run, Object[] arguments) {
    if (unary != null) {
      return unary.apply(run, argument(arguments, 0));
    }
    if (binary != null) {
      return binary.apply(run, argument(arguments, 0), argument(arguments, 1));
    }
    if (ternary != null) {
      return ternary.apply(
          run, argument(arguments, 0), argument(arguments, 1), argument(arguments, 2));
    }
    Object[] complete = arguments;
    if (arguments.length < signature.parameterCount()) {
      complete = new Object[signature.parameterCount()];
      for (int parameter = 0; parameter < complete.length; parameter++) {
        complete[parameter] = argument(arguments, parameter);
      }
    }
    return ((Variadic) body).apply(run, complete);
  }

  private Object argument(Object[] arguments, int parameter) {
    return parameter < arguments.length ? arguments[parameter] : defaultValue(parameter);
  }

  @Override
  public void report(Visitor visitor) {
    visitor.own(Cost.NATIVE_FUNCTION);
    visitor.reference(held);
  }
}
