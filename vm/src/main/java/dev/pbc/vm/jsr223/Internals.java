package dev.pbc.vm.jsr223;

import dev.pbc.Context;
import dev.pbc.Script;
import dev.pbc.vm.embed.ScriptInstance;
import dev.pbc.vm.machine.LoadedProgram;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * What stands behind a context and a script. Java has no way to share a member with one other
 * package of a module, and a public one would be part of the API for good, so these use handles.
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
