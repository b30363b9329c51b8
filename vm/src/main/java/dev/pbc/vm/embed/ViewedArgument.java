package dev.pbc.vm.embed;

import dev.pbc.vm.machine.Environment;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An argument of a host function that is a view of one of the host's own records or other objects.
 * The function most likely wants that object back, so no copy is made unless it asks for one.
 */
public final class ViewedArgument {
  private final ScriptInstance instance;
  private final Environment caller;
  private final Object value;
  private final Object subject;

  private ViewedArgument(
      ScriptInstance instance, Environment caller, Object value, Object subject) {
    this.instance = instance;
    this.caller = caller;
    this.value = value;
    this.subject = subject;
  }

  /** Returns null for any other value. */
  static @Nullable ViewedArgument of(ScriptInstance instance, Environment caller, Object value) {
    Object subject = ToJava.objectShownBy(HostNames.languageOf(caller), value);
    return subject == null ? null : new ViewedArgument(instance, caller, value, subject);
  }

  /** Copies the view, as part of the run. See {@link ToJava} for the classes that are kept. */
  public @Nullable Object copy(Set<Class<?>> kept) {
    if (ToJava.isKept(subject, kept)) {
      return subject;
    }
    if (!instance.boundary.isOccupiedByThisThread()) {
      throw new IllegalStateException(
          "a viewed object can be copied only on the script's thread, while the script runs;"
              + " at other times, ask for it by its own class");
    }
    return instance.boundary.copyOut(() -> instance.copyToJava(caller, value, kept));
  }
}
