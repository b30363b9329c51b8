package dev.pbc.runtime.lang;

import dev.pbc.runtime.bytecode.BinaryOperator;
import dev.pbc.runtime.bytecode.UnaryOperator;
import dev.pbc.runtime.bytecode.Visibility;
import dev.pbc.runtime.error.Failure;
import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.lib.DataModel;
import dev.pbc.runtime.lib.LibraryQuery.Declaration;
import dev.pbc.runtime.source.Suggestions;
import dev.pbc.runtime.value.Callable;
import dev.pbc.runtime.value.Cursor;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.ScriptClass;
import dev.pbc.runtime.value.Str;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The runtime half of a language. It has no state, and all threads share it.
 *
 * <p>A verified program may pass any value to any method, even one that the language's front end
 * would never produce. The method must return a value or throw a {@link ScriptError}, never another
 * Java exception. These methods must not call script code. Only native functions may do that.
 */
public abstract class LanguageRuntime implements DataModel {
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
   * Returns a predefined value, or null. It is called once for each name that a script mentions,
   * and all runs of the script share the result. A <em>helper</em> is a builtin that only the front
   * end's own bytecode calls. Its name starts with a percent sign.
   */
  public abstract @Nullable Object builtin(String name);

  /** The names that {@link #builtin} knows, without the helpers. */
  public abstract List<String> builtinNames();

  /** The declarations of the standard library's functions that the language offers. */
  public List<Declaration> standardFunctions() {
    return List.of();
  }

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

  /**
   * The name by which a host knows a global. This is the inverse of the two methods above. It
   * returns null for a global that is hidden from hosts.
   */
  public @Nullable String hostName(String global) {
    return global;
  }

  /** The {@link #hostName} of a global that is a variable's; null for any other. */
  public final @Nullable String variableName(String global) {
    String name = hostName(global);
    return name != null && variableGlobal(name).equals(global) ? name : null;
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

  /** Whether a string is {@code EQUAL} to this one exactly when their contents are equal. */
  public boolean equalsByContent(Str text) {
    return true;
  }

  /** Whether nil may be compared with any value, and is {@code EQUAL} only to itself. */
  public boolean nilEqualsOnlyItself() {
    return false;
  }

  /**
   * The relative difference within which two unequal doubles may count as equal. The machine asks
   * {@link #binary} about those. With 0 it compares all doubles itself, by the rules of IEEE 754.
   */
  public double tolerance() {
    return 0;
  }

  /**
   * Applies a binary operator. It must handle every case, including those that the machine also
   * knows, except that only the machine compares two dates or times. A comparison gives a boolean.
   */
  public abstract Object binary(Run run, BinaryOperator operator, Object left, Object right);

  public abstract Object unary(Run run, UnaryOperator operator, Object operand);

  /** Whether a value counts as true in a condition. The machine does not ask about booleans. */
  public abstract boolean isTruthy(Object value);

  // Containers. The machine handles some cases without asking. It reads or overwrites an element of
  // a sequence, or of a table that is not borrowed, if the element exists under exactly the given
  // integer or string. It also appends to both. If such a table lacks a key that is an integer, or
  // a string that does not start like one, the machine adds the key, or gives nil for a peek.

  /** Whether reading a string at an index within it gives the character there. */
  public boolean indexesText() {
    return true;
  }

  public abstract Object getIndex(Run run, Object container, Object key, Access access);

  /** The error for {@code GET_ENTRY} and its kin on a string. */
  public ScriptError entryOfText(Object key) {
    return unsupported("a field of a string");
  }

  /** Returns the container, or what replaces it: a copy, a new string or a new table. */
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

  /** Returns the function to call when a script calls a value that is not a function. */
  public abstract Callable toCallable(Run run, Object value, @Nullable ScriptClass caller);

  /**
   * Says how the language has something that others call by a name; null if it has nothing to say.
   */
  protected @Nullable String adviceOn(ForeignName name) {
    return null;
  }

  /**
   * The hint for an undefined name, or null. A misspelling of one of the script's own names is
   * likelier than a habit from another language, and that is likelier than a misspelt builtin.
   */
  public final @Nullable String hintForUndefined(String name, List<String> ownNames) {
    if (explainsUndefined(name)) {
      return null;
    }
    String hint = Suggestions.didYouMean(name, ownNames);
    hint = hint != null ? hint : adviceOnForeign(name);
    hint = hint != null ? hint : Suggestions.didYouMean(name, builtinNames());
    return hint != null ? hint : adviceOnUndefined(name);
  }

  public final @Nullable String adviceOnForeign(String name) {
    // A name with a sign, as a variable has in MiniPHP, is no word of another language.
    ForeignName foreign =
        ForeignName.of(
            name.startsWith("$") ? name : Objects.requireNonNullElse(hostName(name), name));
    return foreign == null ? null : adviceOn(foreign);
  }

  /**
   * Whether the message for an undefined name has advice already, which a hint would compete with.
   */
  protected boolean explainsUndefined(String name) {
    return false;
  }

  /**
   * The hint for a chained call that finds no function for its receiver, if the receiver is why.
   */
  public @Nullable String adviceOnReceiver(Object receiver, String name) {
    return null;
  }

  /** A hint for an undefined name that is not close to any visible name. Null if there is none. */
  protected @Nullable String adviceOnUndefined(String name) {
    return null;
  }

  /** The error for a call whose argument count, receiver included, the callee does not accept. */
  public abstract ScriptError wrongArgumentCount(Callable callee, int given);

  /** The error for a named argument that matches no parameter, or one that has a value already. */
  public ScriptError wrongArgumentName(Callable callee, String name, boolean repeated) {
    return unsupported("naming an argument");
  }

  /** The index of the {@code SELECT_BY_TYPE} candidate for this value's type, or else -1. */
  public int typeIndex(Object value) {
    return -1;
  }

  /**
   * Returns the method to call on a receiver, or null. The machine caches the result by the
   * receiver's script class, or else by its Java class, so it must not depend on anything else
   * about the receiver.
   */
  public @Nullable Callable method(Object receiver, String name, @Nullable ScriptClass caller) {
    return null;
  }

  /** Called if {@link #method} finds none. It throws, or returns a function that is not cached. */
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

  /** Whether code of the class {@code caller} may use a field. The machine then accesses it. */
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

  /** The error for an instruction that this language's front end never emits. */
  protected final ScriptError unsupported(String what) {
    return new ScriptError(what + " is not supported in " + id);
  }
}
