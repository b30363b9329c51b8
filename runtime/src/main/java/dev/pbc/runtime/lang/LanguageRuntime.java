package dev.pbc.runtime.lang;

import dev.pbc.runtime.bytecode.BinaryOperator;
import dev.pbc.runtime.bytecode.UnaryOperator;
import dev.pbc.runtime.bytecode.Visibility;
import dev.pbc.runtime.error.Failure;
import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.value.Callable;
import dev.pbc.runtime.value.Cursor;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.ScriptClass;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.Table;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The runtime half of a language. It is stateless and shared by all threads.
 *
 * <p>A verified program may hand any method any value, even one that the language's front end never
 * would: the answer is a value or a {@link ScriptError}, never a Java exception. Only native
 * functions may call script code; these methods do not.
 */
public abstract class LanguageRuntime {
  private final String id;

  protected LanguageRuntime(String id) {
    this.id = id;
  }

  /** The name in {@code .pbc} files and on the command line. */
  public final String id() {
    return id;
  }

  // Names

  /**
   * A predefined value, or null. It is asked for once for each name that a script mentions, and
   * then shared by all its runs. Helpers that only compiled-in code calls have names that start
   * with a percent sign.
   */
  public abstract @Nullable Object builtin(String name);

  /** The names that {@link #builtin} knows, but for the helpers. */
  public abstract List<String> builtinNames();

  /** Whether a name always has the language's own meaning, so that a host cannot define it. */
  public boolean isReserved(String name) {
    return false;
  }

  /** The global that holds what a host calls the variable {@code name}. */
  public String variableGlobal(String name) {
    return name;
  }

  /** The global that holds what a host calls the function {@code name}. */
  public String functionGlobal(String name) {
    return name;
  }

  /** The inverse of the last two; null for a global that is none of the host's business. */
  public @Nullable String hostName(String global) {
    return global;
  }

  /** The name by which a named argument refers to a parameter. */
  public String argumentName(String parameter) {
    return parameter;
  }

  /** The error for reading an unset variable or an unknown builtin. The machine adds a hint. */
  public abstract ScriptError undefinedVariable(String name);

  // Operators

  /** Whether {@code ADD} of two strings always joins them. */
  public boolean plusJoinsStrings() {
    return true;
  }

  /** Whether two strings are {@code EQUAL} exactly when their contents are. */
  public boolean stringsEqualByContent() {
    return true;
  }

  /**
   * Whether two doubles are unequal in this language, so that the machine may order them by value.
   * If not, the machine asks {@link #binary}. A language that compares with a tolerance overrides
   * it.
   */
  public boolean areDistinct(double left, double right) {
    return left < right || left > right;
  }

  /** Any case of an operator, also one that the machine knows. A comparison gives a boolean. */
  public abstract Object binary(Run run, BinaryOperator operator, Object left, Object right);

  public abstract Object unary(Run run, UnaryOperator operator, Object operand);

  /** Whether a condition holds. The machine knows the booleans. */
  public abstract boolean isTruthy(Object value);

  // Containers. The machine itself reads and overwrites what a table that is not borrowed, or a
  // sequence, has under exactly the given integer or string; and it appends to both.

  public abstract Object getIndex(Run run, Object container, Object key, Access access);

  /** Returns the container, or what must take its place: a copy, a new string, a new table. */
  public Object setIndex(Run run, Object container, Object key, Object value) {
    throw unsupported("assigning to an element");
  }

  /** Returns as {@link #setIndex} does. */
  public Object append(Run run, Object container, Object value) {
    throw unsupported("appending");
  }

  /** Returns as {@link #setIndex} does. */
  public Object removeIndex(Run run, Object container, Object key) {
    throw unsupported("removing an element");
  }

  /** Starts a loop; {@code caller} is the class whose access rights the looping code has. */
  public abstract Cursor iterate(Run run, Object value, @Nullable ScriptClass caller);

  // Calls

  /** The function to call in place of a value that is none. */
  public abstract Callable toCallable(Run run, Object value, @Nullable ScriptClass caller);

  /** A hint for an unset name that resembles no name in sight; null if there is none. */
  public @Nullable String adviceOnUndefined(String name) {
    return null;
  }

  /** The error for a call whose argument count, receiver included, the callee does not accept. */
  public abstract ScriptError wrongArgumentCount(Callable callee, int given);

  /** The error for a named argument that matches no parameter, or one that has a value already. */
  public ScriptError wrongArgumentName(Callable callee, String name, boolean repeated) {
    return unsupported("naming an argument");
  }

  /** Which of the variables of {@code SELECT_BY_TYPE} is for this value; -1 for none. */
  public int typeIndex(Object value) {
    return -1;
  }

  /**
   * The method to call on a receiver, or null. The machine caches it, so it may depend on nothing
   * of the receiver but its script class or, if it has none, its Java class.
   */
  public @Nullable Callable method(Object receiver, String name, @Nullable ScriptClass caller) {
    return null;
  }

  /** Fails, or gives a function that is not cached, where {@link #method} found none. */
  public Callable missingMethod(
      Run run, Object receiver, String name, @Nullable ScriptClass caller) {
    throw unsupported("calling a method");
  }

  /** The method to call for {@code GET_INHERITED}; cached as for {@link #method}. */
  public Callable inheritedMethod(Object receiver, String name, @Nullable ScriptClass caller) {
    throw unsupported("calling an inherited method");
  }

  // Instances

  /** A predefined class, the same object each time; or null. */
  public @Nullable ScriptClass builtinClass(String name) {
    return null;
  }

  /** Whether code with the rights of {@code caller} may use a field; then the machine does so. */
  public boolean mayAccess(ScriptClass.Field field, @Nullable ScriptClass caller) {
    return field.visibility() == Visibility.PUBLIC;
  }

  public Object getField(
      Run run, Object object, Str name, Access access, @Nullable ScriptClass caller) {
    throw unsupported("reading a field");
  }

  public void setField(
      Run run, Object object, Str name, Object value, @Nullable ScriptClass caller) {
    throw unsupported("assigning to a field");
  }

  public void removeField(Run run, Object object, Str name, @Nullable ScriptClass caller) {
    throw unsupported("removing a field");
  }

  /** The message with which a failure that ended a run is reported. Its length is bounded. */
  public final String messageOf(Failure failure) {
    return failure instanceof ScriptError error
        ? Failure.shortened(uncaughtMessage(error), Failure.MAX_MESSAGE_LENGTH)
        : failure.getMessage();
  }

  /** The message for an error that nothing caught. It must not copy a script's long text whole. */
  protected String uncaughtMessage(ScriptError error) {
    return error.getMessage();
  }

  // The world outside: hosts, other languages, the interactive prompt

  /** A value as the prompt echoes it. */
  public abstract Str display(Run run, Object value);

  /** The language's list of these values. It takes the array over. */
  public abstract Object makeList(Run run, Object[] values);

  /** The language's map from each key to the value at its index. */
  public abstract Object makeMap(Run run, Object[] keys, Object[] values);

  /** Whether a table is a list to the world outside, rather than a map. */
  public boolean isList(Table table) {
    return !table.cameAsMap() && table.isList();
  }

  /** The entries of a value that is a map to the world outside but no table; otherwise null. */
  public @Nullable Table entries(Run run, Object value) {
    return null;
  }

  /** The error for an instruction that this language's front end never emits. */
  protected final ScriptError unsupported(String what) {
    return new ScriptError(what + " is not supported in " + id);
  }
}
