package dev.pbc.runtime.lang.miniphp;

import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.value.Callable;
import dev.pbc.runtime.value.Instance;
import dev.pbc.runtime.value.NativeFunction;
import dev.pbc.runtime.value.Nil;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.ScriptClass;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.Table;
import org.jspecify.annotations.Nullable;

/** The helpers: builtins that only the front end's own bytecode calls. */
final class Helpers {
  private Helpers() {}

  static @Nullable NativeFunction named(String name) {
    return switch (name) {
      case "%echo" -> NativeFunction.of1("echo", Helpers::echo);
      case "%float" -> NativeFunction.of1("float", PhpConversions::toFloat);
      case "%array" -> NativeFunction.of1("array", Casts::toArray);
      case "%object" -> NativeFunction.of1("object", Casts::toObject);
      case "%unsetting" -> NativeFunction.of3("unset", Elements::onWayToUnset);
      case "%throw" -> NativeFunction.of1("throw", Helpers::throwValue);
      case "%caught" -> NativeFunction.of1("catch", Throwables::caught);
      case "%fail" -> NativeFunction.of2("fail", Helpers::fail).withDefaults(Nil.NIL);
      case "%instanceof" -> NativeFunction.of2("instanceof", Helpers::isInstanceByName);
      case "%writable" -> NativeFunction.of1("writable", Helpers::writable);
      default -> PhpLibrary.variant(name.substring(1));
    };
  }

  private static Object echo(Run run, Object value) {
    run.print(PhpConversions.toStr(run, value));
    return Nil.NIL;
  }

  private static Object throwValue(Run run, Object value) {
    throw Throwables.thrown(value);
  }

  private static Object fail(Run run, Object message, Object hint) {
    ScriptError error = BuiltinClass.ERROR.error(PhpConversions.toStr(run, message).toString(run));
    throw hint instanceof Str text ? error.withHint(text.toString(run)) : error;
  }

  static Object writable(Run run, Object value) {
    return value instanceof Table table ? Elements.writable(run, table) : value;
  }

  /**
   * {@code instanceof} for a class that the program does not declare: {@code Closure}, or one from
   * an earlier line at a prompt.
   */
  private static Object isInstanceByName(Run run, Object value, Object className) {
    String name = PhpConversions.toStr(run, className).toString(run);
    if (!(value instanceof Instance instance)) {
      return value instanceof Callable && name.equals("closure");
    }
    for (ScriptClass type = instance.type(); type != null; type = type.parent()) {
      run.step(1);
      if (PhpNames.fold(type.name()).equals(name)) {
        return true;
      }
    }
    return false;
  }
}
