package dev.pbc.runtime.lang.miniphp;

import dev.pbc.runtime.bytecode.Visibility;
import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.lang.Access;
import dev.pbc.runtime.source.Suggestions;
import dev.pbc.runtime.value.Callable;
import dev.pbc.runtime.value.Instance;
import dev.pbc.runtime.value.KeyIndex;
import dev.pbc.runtime.value.NativeFunction;
import dev.pbc.runtime.value.Nil;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.ScriptClass;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.Table;
import dev.pbc.runtime.value.View;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The properties and methods of objects, and who may use them. */
final class PhpMembers {
  private static final NativeFunction NO_CONSTRUCTOR =
      NativeFunction.of1(PhpNames.CONSTRUCTOR, (run, self) -> Nil.NIL);

  private PhpMembers() {}

  static boolean mayAccess(Visibility visibility, ScriptClass owner, @Nullable ScriptClass caller) {
    return switch (visibility) {
      case PUBLIC -> true;
      case PROTECTED ->
          caller != null && (caller.extendsClass(owner) || owner.extendsClass(caller));
      case PRIVATE -> caller == owner;
    };
  }

  static boolean mayAccess(ScriptClass.Field field, @Nullable ScriptClass caller) {
    return mayAccess(field.visibility(), field.owner(), caller);
  }

  static String word(Visibility visibility) {
    return PhpNames.fold(visibility.name());
  }

  // Properties

  static Object get(Run run, Object object, Str name, Access access, @Nullable ScriptClass caller) {
    if (object instanceof Table record && record.cameAsRecord()) {
      return ofRecord(run, record, name, access);
    }
    Object value = null;
    if (object instanceof Instance instance) {
      ScriptClass.Field field = instance.type().field(name.toString(run));
      if (field == null) {
        value = DynamicProperties.get(run, instance, name);
      } else if (access != Access.PEEK || mayAccess(field, caller)) {
        value = instance.get(slot(instance, field, caller));
      }
    }
    if (access == Access.OPEN && object instanceof Callable) {
      throw BuiltinClass.ERROR.error(
          "Cannot create dynamic property Closure::$" + name.abbreviated());
    }
    if (value == null && access == Access.GET && PhpConversions.isObject(object)) {
      throw undefinedProperty(object, name.abbreviated());
    }
    return value == null ? Nil.NIL : value;
  }

  /** A host's record is an array whose elements can also be read as properties. */
  private static Object ofRecord(Run run, Table record, Str name, Access access) {
    if (access == Access.OPEN) {
      throw unwritable(record, name);
    }
    Object value = record.get(run, name);
    if (value == null && access == Access.GET) {
      String missing = name.abbreviated();
      ScriptError error =
          BuiltinClass.ERROR.error(
              "Undefined property: $" + missing + PhpNames.spacingAdvice(missing));
      View view = record.view();
      KeyIndex fields = view == null ? null : view.fields();
      throw fields == null
          ? error
          : error.withLazyHint(
              () -> guess(missing, fields.toList().stream().map(Object::toString).toList()));
    }
    return value == null ? Nil.NIL : value;
  }

  private static ScriptError unwritable(Object object, Str name) {
    View view = object instanceof Table record && record.cameAsRecord() ? record.view() : null;
    if (view != null) {
      return view.refuseWrite();
    }
    return BuiltinClass.ERROR.error(
        "Attempt to assign property \""
            + name.abbreviated()
            + "\" on "
            + PhpConversions.typeName(object));
  }

  private static ScriptError undefinedProperty(Object object, String name) {
    String advice = PhpNames.spacingAdvice(name);
    ScriptError error =
        BuiltinClass.ERROR.error(
            "Undefined property: " + PhpConversions.typeName(object) + "::$" + name + advice);
    if (advice.isEmpty() && object instanceof Instance instance) {
      ScriptClass type = instance.type();
      error.withLazyHint(
          () -> guess(name, type.fields().stream().map(ScriptClass.Field::name).toList()));
    }
    return error;
  }

  private static @Nullable String guess(String name, List<String> members) {
    return Suggestions.didYouMean(
        name, members.stream().filter(member -> !PhpNames.isHidden(member)).toList());
  }

  static void set(Run run, Object object, Str name, Object value, @Nullable ScriptClass caller) {
    if (!(object instanceof Instance instance)) {
      throw unwritable(object, name);
    }
    ScriptClass.Field field = instance.type().field(name.toString(run));
    if (field == null) {
      DynamicProperties.set(run, instance, name, value);
    } else {
      instance.set(slot(instance, field, caller), value);
    }
  }

  static void remove(Run run, Object object, Str name, @Nullable ScriptClass caller) {
    if (object instanceof Instance instance) {
      ScriptClass.Field field = instance.type().field(name.toString(run));
      if (field != null) {
        instance.set(slot(instance, field, caller), null);
      } else {
        DynamicProperties.remove(run, instance, name);
      }
    } else if (object instanceof Table record && record.cameAsRecord()) {
      throw unwritable(object, name);
    }
  }

  private static int slot(
      Instance instance, ScriptClass.Field field, @Nullable ScriptClass caller) {
    if (!mayAccess(field, caller)) {
      throw BuiltinClass.ERROR.error(
          "Cannot access "
              + word(field.visibility())
              + " property "
              + instance.type().name()
              + "::$"
              + field.name());
    }
    return field.slot();
  }

  /** The properties that are set, by name, as a new array. */
  static Table allProperties(Run run, Instance instance) {
    return properties(run, instance, true, null);
  }

  /** As {@link #allProperties}, but only those that code with the caller's rights may use. */
  static Table visibleProperties(Run run, Instance instance, @Nullable ScriptClass caller) {
    return properties(run, instance, false, caller);
  }

  private static Table properties(
      Run run, Instance instance, boolean all, @Nullable ScriptClass caller) {
    Table properties = Table.empty(run);
    for (ScriptClass.Field field : instance.type().fields()) {
      run.step(1);
      Object value = listedValue(instance, field);
      if (value != null && (all || mayAccess(field, caller))) {
        properties.put(run, Str.of(run, field.name()), Elements.share(value));
      }
    }
    DynamicProperties.copyInto(run, instance, properties);
    return properties;
  }

  /** The value of a declared property; null if it is unset or belongs to the implementation. */
  static @Nullable Object listedValue(Instance instance, ScriptClass.Field field) {
    return PhpNames.isHidden(field.name()) ? null : instance.get(field.slot());
  }

  // Methods. They are declared under lower-case names, but looked up by the name as the script
  // wrote it.

  static @Nullable Callable method(Object receiver, String name, @Nullable ScriptClass caller) {
    if (!(receiver instanceof Instance instance)) {
      return null;
    }
    ScriptClass.Method method = find(instance.type(), name);
    if (method == null && name.equals(PhpNames.OPTIONAL_CONSTRUCTOR)) {
      return NO_CONSTRUCTOR;
    }
    if (caller != null && instance.type().extendsClass(caller)) {
      ScriptClass.Method own = find(caller, name);
      if (own != null && own.owner() == caller && own.visibility() == Visibility.PRIVATE) {
        method = own;
      }
    }
    return method != null && mayCall(method, caller) ? method.bind(instance) : null;
  }

  static Callable inheritedMethod(Object receiver, String name, @Nullable ScriptClass caller) {
    ScriptClass parent = caller == null ? null : caller.parent();
    if (parent == null
        || !(receiver instanceof Instance instance)
        || !instance.type().extendsClass(parent)) {
      throw BuiltinClass.ERROR.error(
          "Cannot use \"parent\" when current class scope has no parent");
    }
    ScriptClass.Method method = find(parent, name);
    if (method == null || !mayCall(method, caller)) {
      throw uncallable(parent.name(), name, method);
    }
    return method.bind(instance);
  }

  private static ScriptClass.@Nullable Method find(ScriptClass type, String name) {
    return type.method(
        name.equals(PhpNames.OPTIONAL_CONSTRUCTOR) ? PhpNames.CONSTRUCTOR : PhpNames.fold(name));
  }

  /**
   * Whether code with the caller's rights may call a method. If it may call a protected method, it
   * may also call any that overrides it.
   */
  private static boolean mayCall(ScriptClass.Method method, @Nullable ScriptClass caller) {
    ScriptClass.Method declaration = method;
    while (declaration != null
        && !mayAccess(declaration.visibility(), declaration.owner(), caller)) {
      ScriptClass parent = declaration.owner().parent();
      ScriptClass.Method overridden = parent == null ? null : parent.method(method.name());
      boolean bothProtected =
          declaration.visibility() == Visibility.PROTECTED
              && overridden != null
              && overridden.visibility() == Visibility.PROTECTED;
      declaration = bothProtected ? overridden : null;
    }
    return declaration != null;
  }

  /** The reason why {@link #method} found none. */
  static ScriptError missingMethod(Object receiver, String name) {
    String type = PhpConversions.typeName(receiver);
    if (!PhpConversions.isObject(receiver)) {
      return BuiltinClass.ERROR.error("Call to a member function " + name + "() on " + type);
    }
    if (!(receiver instanceof Instance instance)) {
      return uncallable(type, name, null);
    }
    ScriptClass owner = instance.type();
    ScriptClass.Method found = find(owner, name);
    ScriptError error = uncallable(type, name, found);
    return found != null ? error : error.withLazyHint(() -> guess(name, owner.methodNames()));
  }

  private static ScriptError uncallable(
      String type, String name, ScriptClass.@Nullable Method found) {
    String reason = found == null ? "undefined" : word(found.visibility());
    String shown = name.equals(PhpNames.OPTIONAL_CONSTRUCTOR) ? PhpNames.CONSTRUCTOR : name;
    return BuiltinClass.ERROR.error("Call to " + reason + " method " + type + "::" + shown + "()");
  }
}
