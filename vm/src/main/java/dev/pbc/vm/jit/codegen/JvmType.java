package dev.pbc.vm.jit.codegen;

import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Caches the names and descriptors of classes, which are slow to compute. */
final class JvmType {
  private static final Type OBJECT = Type.getType(Object.class);

  /** It keeps only strings, so that a JDK class does not keep our class loader alive. */
  private static final ClassValue<String[]> SPELLINGS =
      new ClassValue<>() {
        @Override
        protected String[] computeValue(Class<?> type) {
          return new String[] {Type.getInternalName(type), Type.getDescriptor(type)};
        }
      };

  private JvmType() {}

  static String nameOf(Class<?> type) {
    return SPELLINGS.get(type)[0];
  }

  static String descriptorOf(Class<?> type) {
    return SPELLINGS.get(type)[1];
  }

  /** How a stack map frame names a type. */
  static Object inFrame(Class<?> type) {
    if (!type.isPrimitive()) {
      return nameOf(type);
    }
    return type == long.class
        ? Opcodes.LONG
        : type == double.class ? Opcodes.DOUBLE : Opcodes.INTEGER;
  }

  /** How many locals, or places on the stack, a value takes. */
  static int sizeOf(Class<?> type) {
    return type == long.class || type == double.class ? 2 : 1;
  }

  /** Adapts an {@code int} instruction to a type: {@code ILOAD} may become {@code LLOAD}. */
  static int opcode(Class<?> type, int intOpcode) {
    return (type.isPrimitive() ? Type.getType(type) : OBJECT).getOpcode(intOpcode);
  }
}
