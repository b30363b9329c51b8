package dev.pbc.vm.embed;

import dev.pbc.runtime.value.NativeFunction;
import dev.pbc.runtime.value.Run;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The body of a host function: it copies the arguments out, calls, and copies the result in. */
final class HostBody implements NativeFunction.Variadic {
  private final String name;
  private final HostCode code;
  private final ScriptInstance instance;

  HostBody(String name, HostCode code, ScriptInstance instance) {
    this.name = name;
    this.code = code;
    this.instance = instance;
  }

  @Override
  public Object apply(Run run, Object[] arguments) {
    List<@Nullable Object> copies = new ArrayList<>(arguments.length);
    for (Object argument : arguments) {
      copies.add(instance.copyToJava(argument));
    }
    Object result;
    try {
      result = instance.copyFromJava(code.apply(copies));
    } catch (Exception thrown) {
      throw instance.boundary.hostFailure("host function '" + name + "' failed", thrown);
    }
    instance.boundary.afterHost();
    return result;
  }
}
