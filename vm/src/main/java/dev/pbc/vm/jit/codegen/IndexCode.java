package dev.pbc.vm.jit.codegen;

import dev.pbc.runtime.lang.Access;
import dev.pbc.runtime.value.KeyIndex;
import dev.pbc.runtime.value.Sequence;
import dev.pbc.runtime.value.Table;
import dev.pbc.vm.jit.analysis.Representation;
import dev.pbc.vm.jit.profile.FastPath;
import dev.pbc.vm.jit.profile.FastPath.Simple;
import dev.pbc.vm.ops.Containers;
import dev.pbc.vm.register.Instruction;
import java.util.Objects;
import org.objectweb.asm.Opcodes;

/**
 * The code of indexing. A {@link FastPath} becomes a guard and a bare access. With no call in
 * between, HotSpot can check a table once for many accesses.
 */
final class IndexCode {
  private IndexCode() {}

  static void get(Operands in, Instruction.Index index) {
    FastPath fastPath = in.specialisation.fastPath();
    if (fastPath != Simple.NONE) {
      locate(in, index, fastPath);
      in.out.invoke(fastPath == Simple.SEQUENCE ? "get" : "entryAt", 1, Object.class);
      return;
    }
    in.object(0).as(1, in.specialisation.second());
    if (index.hasConstantKey()) {
      in.integer(index.hint).constant(index.access, Access.class).run().language();
      in.call(Containers.class, "getKey", 6);
    } else {
      in.constant(index.access, Access.class).run().language().call(Containers.class, "get", 5);
    }
  }

  static void set(Operands in, Instruction.Index index) {
    FastPath fastPath = in.specialisation.fastPath();
    if (fastPath != Simple.NONE) {
      locate(in, index, fastPath);
      in.object(2).out.invoke(fastPath == Simple.SEQUENCE ? "set" : "overwriteAt", 2, void.class);
      in.object(0);
      return;
    }
    in.object(0).as(1, in.specialisation.second()).object(2);
    if (index.hasConstantKey()) {
      in.integer(index.hint).run().language().call(Containers.class, "setKey", 6);
    } else {
      in.run().language().call(Containers.class, "set", 5);
    }
  }

  /** Writes the guards, and pushes the container and the position in it. */
  private static void locate(Operands in, Instruction.Index index, FastPath fastPath) {
    in.object(0);
    if (fastPath instanceof FastPath.KnownKeys known) {
      in.constant(known.keys(), KeyIndex.class).guard("isRecord", 2, Table.class);
    } else if (fastPath == Simple.ARRAY) {
      in.as(1, Representation.LONG).guard("isArray", 2, Table.class);
    } else {
      in.as(1, Representation.LONG).guard("isSequence", 2, Sequence.class);
    }
    if (fastPath != Simple.SEQUENCE && index.leadsToWrite()) {
      in.guard("isUnshared", 1, Table.class);
    }
    if (fastPath instanceof FastPath.KnownKeys known) {
      in.integer(known.keys().find(Objects.requireNonNull(index.constants[1])));
    } else {
      in.as(1, Representation.LONG).out.operation(Opcodes.L2I, 1, int.class);
    }
  }
}
