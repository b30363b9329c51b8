package dev.pbc.vm.jit.codegen;

import static dev.pbc.vm.jit.analysis.Representation.BOOLEAN;
import static dev.pbc.vm.jit.analysis.Representation.LONG;
import static dev.pbc.vm.jit.analysis.Representation.OBJECT;
import static dev.pbc.vm.jit.analysis.Representation.TABLE;
import static dev.pbc.vm.jit.analysis.Representation.TAGGED;
import static dev.pbc.vm.jit.analysis.Representation.TEXT;

import dev.pbc.runtime.lang.Access;
import dev.pbc.runtime.value.KeyIndex;
import dev.pbc.runtime.value.ScriptClass;
import dev.pbc.runtime.value.Sequence;
import dev.pbc.runtime.value.SharedKeys;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.Table;
import dev.pbc.runtime.value.View;
import dev.pbc.vm.host.KeyReader;
import dev.pbc.vm.jit.analysis.Representation;
import dev.pbc.vm.jit.profile.FastPath;
import dev.pbc.vm.jit.profile.FastPath.Simple;
import dev.pbc.vm.jit.profile.Profile;
import dev.pbc.vm.ops.Containers;
import dev.pbc.vm.ops.InlineCache;
import dev.pbc.vm.ops.Members;
import dev.pbc.vm.register.Instruction;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;

/**
 * Writes the code that reads, changes and builds tables, sequences and instances. A {@link
 * FastPath} becomes a few guards and a bare access to an array.
 */
final class ContainerCode {
  /** Stands for a position that is a constant, or is computed as it is pushed. */
  private static final int NO_LOCAL = -1;

  private ContainerCode() {}

  static void get(Operands in, Instruction.Index index, Layouts layouts) {
    FastPath path = in.specialisation.fastPath();
    Representation result = in.specialisation.result();
    if (path == Simple.NONE) {
      boolean hinted = index.hasConstantKey();
      in.push(0).push(1);
      (hinted ? in.integer(index.hint) : in).constant(index.access, Access.class).run().language();
      in.call(Containers.class, hinted ? "getKey" : "get", hinted ? 6 : 5);
    } else if (path instanceof FastPath.ViewedKey viewed) {
      getViewed(in, viewed.reader(), index);
    } else if (path == Simple.CHARACTER) {
      in.push(0).push(1).out.invoke("hasIndex", 1, boolean.class);
      in.guards.require();
      in.push(0).meter().push(1).out.operation(Opcodes.L2I, 1, int.class);
      in.invoke("characterAt", 2, Str.class);
    } else if (result != OBJECT || in.profile.alwaysUsed(Profile.Storage.OBJECTS)) {
      checkTable(in, index, layouts);
      storage(in, result);
      position(in);
      Label start = in.guards.begin();
      in.out.loadElement();
      in.guards.end(start);
    } else {
      checkTable(in, index, layouts);
      int position = checkedPosition(in);
      in.push(0);
      position(in, position).invoke("get", 1, Object.class);
    }
  }

  /** The steps are separate calls so that each stays small enough for HotSpot to inline it. */
  private static void getViewed(Operands in, KeyReader reader, Instruction.Index index) {
    int view = in.temporary();
    int object = in.temporary();
    Class<?> type = reader.getClass();
    in.constant(reader, type)
        .push(0)
        .push(1)
        .out
        .invoke("match", 2, View.class)
        .duplicate()
        .store(view);
    in.guards.failIf(Opcodes.IFNULL, 1);
    in.constant(reader, type).out.load(view, View.class);
    in.push(1).invoke("fetch", 2, Object.class).store(object);

    Label done = new Label();
    in.constant(reader, type).out.load(view, View.class).load(object, Object.class);
    in.invoke("convertSimple", 2, Object.class).duplicate().jump(Opcodes.IFNONNULL, 1, done);
    in.out.pop();
    in.constant(reader, type).out.load(view, View.class);
    in.push(1).out.load(object, Object.class);
    in.invoke("convert", 3, Object.class).duplicate().jump(Opcodes.IFNONNULL, 1, done);
    in.out.pop();
    in.object(0).push(1).constant(index.access, Access.class).run().language();
    in.call(Containers.class, "get", 5);
    in.target(done);
  }

  static void set(Operands in, Instruction.Index index, Layouts layouts) {
    if (in.specialisation.fastPath() == Simple.NONE) {
      boolean hinted = index.hasConstantKey();
      in.push(0).push(1).object(2);
      if (hinted) {
        in.integer(index.hint).constant(in.prototype().program.sharedKeys(), SharedKeys.class);
      }
      in.constant(index.access, Access.class).run().language();
      in.call(Containers.class, hinted ? "setKey" : "set", hinted ? 8 : 6);
      return;
    }
    checkTable(in, index, layouts);
    Representation value = in.specialisation.operand(2);
    if (value == LONG
        || value == BOOLEAN
        || (value == OBJECT && in.profile.alwaysUsed(Profile.Storage.OBJECTS))) {
      if (value == LONG) {
        in.requireSmall(2);
      }
      storage(in, value == LONG ? TAGGED : value);
      position(in);
      in.push(2);
      Label start = in.guards.begin();
      in.out.storeElement();
      in.guards.end(start);
    } else {
      int position = checkedPosition(in);
      if (value == TAGGED) {
        storage(in, TAGGED).operation(Opcodes.ARRAYLENGTH, 1, int.class);
        in.guards.require();
      }
      in.push(0);
      position(in, position);
      in.push(2).invoke(value == TAGGED ? "storeTagged" : "store", 2, void.class);
    }
    in.push(0);
  }

  /** Writes the guards that a table needs besides those on the position. */
  private static void checkTable(Operands in, Instruction.Index index, Layouts layouts) {
    if (in.specialisation.fastPath() instanceof FastPath.KnownKey known) {
      KeyIndex keys = known.keys();
      if (keys == null) {
        in.push(0).out.field("index", KeyIndex.class);
        Label start = in.guards.begin();
        in.out.field("keys", Object[].class).element(known.position());
        in.guards.end(start);
        in.push(1).guards.failIf(Opcodes.IF_ACMPNE, 2);
      } else if (layouts.needsGuard(in, keys)) {
        in.push(0).out.field("index", KeyIndex.class).constant(keys, KeyIndex.class);
        in.guards.failIf(Opcodes.IF_ACMPNE, 2);
      }
    }
    if (in.specialisation.operand(0) == TABLE && index.leadsToWrite()) {
      in.push(0).out.invoke("isUnshared", 0, boolean.class);
      in.guards.require();
    }
  }

  /** Pushes the container's array for elements of a representation. It is empty if not in use. */
  private static Bytecode storage(Operands in, Representation element) {
    Bytecode out = in.push(0).out;
    return switch (element) {
      case LONG -> out.field("integers", long[].class);
      case TAGGED -> out.field("tagged", long[].class);
      case BOOLEAN -> out.field("flags", boolean[].class);
      default -> out.field("objects", Object[].class);
    };
  }

  /** Pushes the position of the key, which is -1 if the fast path does not find it. */
  private static void position(Operands in) {
    FastPath path = in.specialisation.fastPath();
    if (path instanceof FastPath.KnownKey known) {
      in.integer(known.position());
    } else if (path == Simple.ELEMENT) {
      in.push(0).push(1).out.invoke("positionOfIndex", 1, int.class);
    } else {
      String name = in.specialisation.operand(1) == TEXT ? "positionOfShort" : "positionOf";
      in.push(0).push(1).out.invoke(name, 1, int.class);
    }
  }

  /** Fails unless the key is found. Returns the local that has its position, if one is needed. */
  private static int checkedPosition(Operands in) {
    if (in.specialisation.fastPath() instanceof FastPath.KnownKey) {
      return NO_LOCAL;
    }
    int local = in.temporary();
    position(in);
    in.out.duplicate().store(local);
    in.guards.failIf(Opcodes.IFLT, 1);
    return local;
  }

  private static Bytecode position(Operands in, int local) {
    if (local == NO_LOCAL) {
      position(in);
      return in.out;
    }
    return in.out.load(local, int.class);
  }

  // Fields

  static void getField(Operands in, Layouts layouts) {
    if (in.specialisation.fastPath() instanceof FastPath.KnownField field) {
      fields(in, field, layouts).element(field.slot());
      in.requireSet();
    } else {
      in.object(0).constant(in.cache(), InlineCache.class).run().call(Members.class, "getField", 3);
    }
  }

  static void setField(Operands in, Layouts layouts) {
    if (in.specialisation.fastPath() instanceof FastPath.KnownField field) {
      fields(in, field, layouts).integer(field.slot());
      in.object(1).out.storeElement();
    } else {
      in.object(0).object(1).constant(in.cache(), InlineCache.class).run();
      in.call(Members.class, "setField", 4, void.class);
    }
  }

  /** Checks that an instance has the field, and pushes the array of its fields. */
  private static Bytecode fields(Operands in, FastPath.KnownField field, Layouts layouts) {
    ScriptClass type = field.type();
    if (type != null) {
      requireClass(in, type, layouts);
    } else {
      in.push(0).out.field("type", ScriptClass.class).field("layout", Object[].class);
      Label start = in.guards.begin();
      in.out.element(field.slot());
      in.guards.end(start);
      in.constant(field.entry(), Object.class).guards.failIf(Opcodes.IF_ACMPNE, 2);
    }
    return in.push(0).out.field("fields", Object[].class);
  }

  static void requireClass(Operands in, ScriptClass type, Layouts layouts) {
    if (layouts.needsGuard(in, type)) {
      in.push(0).out.field("type", ScriptClass.class).constant(type, ScriptClass.class);
      in.guards.failIf(Opcodes.IF_ACMPNE, 2);
    }
  }

  // Literals

  static void literal(Operands in) {
    in.meter();
    if (in.instruction instanceof Instruction.MakeRecord record) {
      items(in.constant(record.keys, KeyIndex.class)).call(Table.class, "ofRecord", 3, Table.class);
    } else if (in.specialisation.result() == TABLE) {
      items(in).call(Table.class, "ofArray", 2, Table.class);
    } else {
      items(in).call(Sequence.class, "of", 2, Sequence.class);
    }
  }

  private static Operands items(Operands in) {
    int count = in.specialisation.operands().size();
    if (count == 0) {
      return in.array(0);
    }
    in.out.newLongArray(count);
    for (int item = 0; item < count; item++) {
      in.out.duplicate().integer(item);
      in.push(item).out.storeElement();
    }
    return in;
  }
}
