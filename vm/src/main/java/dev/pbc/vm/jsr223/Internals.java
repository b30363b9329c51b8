package dev.pbc.vm.jsr223;

import dev.pbc.Context;
import dev.pbc.Script;
import dev.pbc.vm.embed.ScriptInstance;
import dev.pbc.vm.machine.LoadedProgram;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.invoke.VarHandle;

/**
 * Reads the private parts of a context and a script. Java cannot share a member with just one other
 * package of a module, and a public member would be part of the API for good. So this class uses
 * handles.
 */
final class Internals {
  private static final VarHandle INSTANCE = field(Context.class, "instance", ScriptInstance.class);
  private static final MethodHandle PROGRAM = getter(Script.class, "loaded", LoadedProgram.class);

  private Internals() {}

  static ScriptInstance instanceOf(Context context) {
    return (ScriptInstance) INSTANCE.get(context);
  }

  static LoadedProgram programOf(Script script) {
    try {
      return (LoadedProgram) PROGRAM.invokeExact(script);
    } catch (RuntimeException | Error thrown) {
      throw thrown;
    } catch (Throwable undeclared) {
      throw new LinkageError("pbc's classes do not fit together", undeclared);
    }
  }

  private static MethodHandle getter(Class<?> owner, String name, Class<?> type) {
    try {
      return MethodHandles.privateLookupIn(owner, MethodHandles.lookup())
          .findVirtual(owner, name, MethodType.methodType(type));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("pbc's classes do not fit together", e);
    }
  }

  private static VarHandle field(Class<?> owner, String name, Class<?> type) {
    try {
      return MethodHandles.privateLookupIn(owner, MethodHandles.lookup())
          .findVarHandle(owner, name, type);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("pbc's classes do not fit together", e);
    }
  }
}
