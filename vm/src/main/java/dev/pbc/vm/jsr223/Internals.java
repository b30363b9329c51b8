package dev.pbc.vm.jsr223;

import dev.pbc.Context;
import dev.pbc.Script;
import dev.pbc.vm.embed.ScriptInstance;
import dev.pbc.vm.machine.LoadedProgram;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * Reads the private fields behind a context and a script. Java cannot share a member with just one
 * other package of a module, and a public member would be part of the API for good. So this class
 * uses variable handles.
 */
final class Internals {
  private static final VarHandle INSTANCE = field(Context.class, "instance", ScriptInstance.class);
  private static final VarHandle PROGRAM = field(Script.class, "loaded", LoadedProgram.class);

  private Internals() {}

  static ScriptInstance instanceOf(Context context) {
    return (ScriptInstance) INSTANCE.get(context);
  }

  static LoadedProgram programOf(Script script) {
    return (LoadedProgram) PROGRAM.get(script);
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
