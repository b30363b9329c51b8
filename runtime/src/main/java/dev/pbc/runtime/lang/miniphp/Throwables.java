package dev.pbc.runtime.lang.miniphp;

import dev.pbc.runtime.bytecode.ClassDefinition;
import dev.pbc.runtime.bytecode.Visibility;
import dev.pbc.runtime.error.Failure;
import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.value.Instance;
import dev.pbc.runtime.value.NativeFunction;
import dev.pbc.runtime.value.Nil;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.ScriptClass;
import dev.pbc.runtime.value.Str;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Defines the predefined classes, and converts between script errors and their instances. */
final class Throwables {
  private static final int MESSAGE = 0;
  private static final int CODE = 1;
  private static final int PREVIOUS = 2;

  /**
   * The field that holds the runtime error which an instance stands for. If the instance is thrown
   * again, that same error goes on.
   */
  private static final int SOURCE = 3;

  private static final List<ScriptClass> CLASSES = defineClasses();

  private Throwables() {}

  static ScriptClass classOf(BuiltinClass type) {
    return CLASSES.get(type.ordinal());
  }

  private static List<ScriptClass> defineClasses() {
    List<ScriptClass> classes = new ArrayList<>();
    for (BuiltinClass type : BuiltinClass.values()) {
      BuiltinClass parent = type.parent();
      ScriptClass base = parent == null ? null : classes.get(parent.ordinal());
      boolean root = type == BuiltinClass.THROWABLE;
      ClassDefinition definition =
          new ClassDefinition(
              type.spelling(),
              base == null ? null : base.name(),
              root ? fields() : List.of(),
              List.of());
      classes.add(new ScriptClass(definition, base, root ? methods() : List.of()));
    }
    return List.copyOf(classes);
  }

  private static List<ClassDefinition.Field> fields() {
    return List.of(
        new ClassDefinition.Field("message", Visibility.PROTECTED),
        new ClassDefinition.Field("code", Visibility.PROTECTED),
        new ClassDefinition.Field("%previous", Visibility.PRIVATE),
        new ClassDefinition.Field("%source", Visibility.PRIVATE));
  }

  private static List<NativeFunction> methods() {
    return List.of(
        NativeFunction.of1(PhpNames.INITIALIZER, (run, self) -> initialize(throwable(self))),
        NativeFunction.variadic(PhpNames.CONSTRUCTOR, 4, Throwables::construct)
            .withDefaults(Parameters.ABSENT, Parameters.ABSENT, Parameters.ABSENT)
            .withParameterNames("", "message", "code", "previous")
            .rejectingExtra(),
        getter("getmessage", MESSAGE),
        getter("getcode", CODE),
        getter("getprevious", PREVIOUS));
  }

  private static NativeFunction getter(String name, int slot) {
    return NativeFunction.of1(name, (run, self) -> read(throwable(self), slot)).rejectingExtra();
  }

  private static Object read(Instance throwable, int slot) {
    return Objects.requireNonNullElse(throwable.get(slot), Nil.NIL);
  }

  private static Instance initialize(Instance throwable) {
    throwable.set(MESSAGE, Str.EMPTY);
    throwable.set(CODE, 0L);
    return throwable;
  }

  private static Object construct(Run run, Object[] arguments) {
    Instance self = throwable(arguments[0]);
    String function = self.type().name() + "::" + PhpNames.CONSTRUCTOR;
    if (arguments[1] != Parameters.ABSENT) {
      self.set(MESSAGE, Parameters.string(run, function, "message", arguments[1]));
    }
    if (arguments[2] != Parameters.ABSENT) {
      self.set(CODE, Parameters.integer(run, function, "code", arguments[2]));
    }
    Object previous = arguments[3];
    if (previous != Parameters.ABSENT) {
      if (previous != Nil.NIL && !isThrowable(previous)) {
        throw Parameters.wrongType(function, "previous", "?Throwable", previous);
      }
      self.set(PREVIOUS, previous);
    }
    return Nil.NIL;
  }

  private static boolean isThrowable(Object value) {
    return value instanceof Instance instance
        && instance.type().extendsClass(classOf(BuiltinClass.THROWABLE));
  }

  private static Instance throwable(Object value) {
    if (!isThrowable(value)) {
      throw BuiltinClass.ERROR.error(
          PhpConversions.isObject(value)
              ? "Cannot throw objects that do not implement Throwable"
              : "Can only throw objects");
    }
    return (Instance) value;
  }

  /** The error that carries a thrown value. */
  static ScriptError thrown(Object value) {
    Instance throwable = throwable(value);
    ScriptError error =
        throwable.get(SOURCE) instanceof ScriptError source
            ? source
            : new ScriptError(
                read(throwable, MESSAGE) instanceof Str text ? text.abbreviated() : "");
    return error.withPayload(throwable).withOrigin(throwable.origin());
  }

  /** The instance that a handler gets for an error. */
  static Object caught(Run run, Object value) {
    if (!(value instanceof ScriptError error)) {
      throw BuiltinClass.ERROR.error("Only an error can be caught");
    }
    if (error.payload() instanceof Instance thrown) {
      return thrown.namespace().numbers() == run.numbers() ? thrown : standIn(run, thrown);
    }
    Instance throwable =
        initialize(new Instance(run, classOf(kindOf(error)), run.namespace(), error.position()));
    throwable.set(MESSAGE, Str.of(run, error.getMessage()));
    throwable.set(SOURCE, error);
    error.withPayload(throwable);
    return throwable;
  }

  /**
   * An exception from a script in the other number mode holds that script's numbers and methods,
   * which must not cross. Its message and code do, in an instance of its nearest predefined class.
   */
  private static Instance standIn(Run run, Instance thrown) {
    ScriptClass type = thrown.type();
    while (!CLASSES.contains(type)) {
      type = Objects.requireNonNull(type.parent());
    }
    Instance copy = new Instance(run, type, run.namespace(), thrown.origin());
    copy.set(MESSAGE, read(thrown, MESSAGE) instanceof Str text ? text : Str.EMPTY);
    copy.set(CODE, read(thrown, CODE) instanceof Long code ? code : (Object) 0L);
    return copy;
  }

  /** An error of the host, the machine or another language counts as a plain {@code Error}. */
  private static BuiltinClass kindOf(ScriptError error) {
    return error.payload() instanceof BuiltinClass kind ? kind : BuiltinClass.ERROR;
  }

  static String uncaughtMessage(ScriptError error) {
    if (!(error.payload() instanceof Instance thrown) || !isThrowable(thrown)) {
      return "Uncaught " + kindOf(error).spelling() + ": " + error.getMessage();
    }
    Object message = read(thrown, MESSAGE);
    String text =
        message instanceof Str whole
            ? whole.toString(0, Math.min(whole.length(), Failure.MAX_MESSAGE_LENGTH))
            : message instanceof Long ? message.toString() : "";
    return "Uncaught " + thrown.type().name() + ": " + text;
  }
}
