package dev.pbc.vm.host;

import dev.pbc.runtime.value.NativeFunction;
import dev.pbc.runtime.value.Run;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Calls the host on a script's behalf. */
final class HostBody implements NativeFunction.Variadic {
  private final String name;
  private final HostCode code;
  private final Realm realm;

  HostBody(String name, HostCode code, Realm realm) {
    this.name = name;
    this.code = code;
    this.realm = realm;
  }

  @Override
  public Object apply(Run run, Object[] arguments) {
    List<@Nullable Object> copies = new ArrayList<>(arguments.length);
    for (Object argument : arguments) {
      copies.add(realm.copyToJava(argument));
    }
    Object result;
    try {
      result = realm.copyFromJava(code.apply(copies));
    } catch (Exception thrown) {
      throw realm.gate.hostFailure("host function '" + name + "' failed", thrown);
    }
    realm.gate.afterHost();
    return result;
  }
}
