package dev.pbc.vm.jit.codegen;

import dev.pbc.runtime.lang.Access;
import dev.pbc.runtime.value.KeyIndex;
import dev.pbc.runtime.value.Sequence;
import dev.pbc.runtime.value.Table;
import dev.pbc.vm.jit.analysis.Representation;
import dev.pbc.vm.jit.analysis.Specialisation;
import dev.pbc.vm.machine.Containers;
import dev.pbc.vm.machine.Layout;
import java.util.Objects;
import org.objectweb.asm.Opcodes;

/**
 * The code of indexing. Where one {@link Layout} has been seen it is a guess and a bare access,
 * with no call for HotSpot to allow for; so it checks a table once for many accesses.
 */
final class IndexCode {
  private IndexCode() {}

  static void get(Operands in) {
    if (in.specialisation.shape() != Specialisation.GENERAL) {
      in.out.invoke(location(in) == Layout.SEQUENCE ? "get" : "entryAt", 1, Object.class);
      return;
    }
    in.object(0).as(1, in.specialisation.second());
    if (in.instruction.hasConstantKey()) {
      in.integer(in.instruction.hint).detail(Access.class).machine().language();
      in.call(Containers.class, "getKey", 6);
    } else {
      in.detail(Access.class).machine().language().call(Containers.class, "get", 5);
    }
  }

  static void set(Operands in) {
    if (in.specialisation.shape() != Specialisation.GENERAL) {
      String method = location(in) == Layout.SEQUENCE ? "set" : "overwriteAt";
      in.object(2).out.invoke(method, 2, void.class);
      in.object(0);
      return;
    }
    in.object(0).as(1, in.specialisation.second()).object(2);
    if (in.instruction.hasConstantKey()) {
      in.integer(in.instruction.hint).machine().language().call(Containers.class, "setKey", 6);
    } else {
      in.machine().language().call(Containers.class, "set", 5);
    }
  }

  /** Checks the guess, and pushes the container and the position in it. */
  private static Layout location(Operands in) {
    Layout layout = Layout.values()[in.specialisation.shape()];
    KeyIndex keys = layout == Layout.RECORD ? in.profile.recordKeys : null;
    in.object(0);
    if (keys != null) {
      in.constant(keys, KeyIndex.class).guard("isRecord", 2, Table.class);
    } else if (layout == Layout.ARRAY) {
      in.as(1, Representation.LONG).guard("isArray", 2, Table.class);
    } else {
      in.as(1, Representation.LONG).guard("isSequence", 2, Sequence.class);
    }
    if (layout != Layout.SEQUENCE && Layout.needsOwnership(in.instruction)) {
      in.guard("isUnshared", 1, Table.class);
    }
    if (keys != null) {
      in.integer(keys.find(Objects.requireNonNull(in.instruction.constants[1])));
    } else {
      in.as(1, Representation.LONG).out.operation(Opcodes.L2I, 1, int.class);
    }
    return layout;
  }
}
