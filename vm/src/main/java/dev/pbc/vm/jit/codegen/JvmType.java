package dev.pbc.vm.jit.codegen;

import org.objectweb.asm.Type;

/** How a class is spelt in class files. Spelling it anew each time is much of a compilation. */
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

  /** The variant for a type of an {@code int} instruction, such as {@code ILOAD}. */
  static int opcode(Class<?> type, int intOpcode) {
    return (type.isPrimitive() ? Type.getType(type) : OBJECT).getOpcode(intOpcode);
  }
}
