package dev.pbc.vm.embed;

import dev.pbc.runtime.value.NativeFunction;
import dev.pbc.runtime.value.Run;
import dev.pbc.vm.host.FromJava;
import dev.pbc.vm.machine.Environment;
import dev.pbc.vm.machine.Machine;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/**
 * The body of a host function: it copies the arguments out, calls, and copies the result in. It
 * finds the instance and the language by its caller, so any number of instances may share it.
 */
public final class HostBody implements NativeFunction.Variadic {
  private final String name;
  private final HostCode code;

  private HostBody(String name, HostCode code) {
    this.name = name;
    this.code = code;
  }

  /** Creates a script function whose body is the host's code. */
  public static NativeFunction function(String name, HostCode code) {
    return NativeFunction.variadic(name, 0, new HostBody(name, code));
  }

  @Override
  public Object apply(Run run, Object[] arguments) {
    Machine machine = (Machine) run;
    ScriptInstance instance = ScriptInstance.on(run);
    Environment caller = machine.namespace();
    long heldBefore = run.bytesHeld();
    List<@Nullable Object> copies = new ArrayList<>(arguments.length);
    for (Object argument : arguments) {
      ViewedArgument viewed = ViewedArgument.of(instance, caller, argument);
      copies.add(viewed != null ? viewed : instance.copyToJava(caller, argument, Set.of()));
    }
    // The host has the copies while it calls back.
    run.holdBytes(run.bytesHeld() - heldBefore);
    Object result;
    try {
      machine.startClock();
      Object answer = code.apply(instance, copies);
      Object scalar = FromJava.scalar(answer, run.numbers());
      while (scalar == null && answer instanceof CompletionStage<?> pending) {
        answer = instance.boundary.await(pending);
      }
      result = scalar != null ? scalar : instance.fromJava(caller).copy("result", answer);
    } catch (Exception thrown) {
      throw instance.boundary.hostFailure("host function '" + name + "' failed", thrown);
    }
    instance.boundary.afterHost();
    return result;
  }
}
