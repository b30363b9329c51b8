package dev.pbc.vm.jit.codegen;

import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Writes one JVM method. It tracks the Java type of each value on the JVM's stack. So a call needs
 * no descriptor: it goes to the method whose parameters have exactly those types.
 */
final class Bytecode {
  private final MethodVisitor method;
  private final ClassConstants constants;
  private final List<Class<?>> stack = new ArrayList<>();

  Bytecode(MethodVisitor method, ClassConstants constants) {
    this.method = method;
    this.constants = constants;
    method.visitCode();
  }

  void end() {
    method.visitMaxs(0, 0);
    method.visitEnd();
  }

  /** Returns ASM's visitor, to write an instruction that pops so many values. */
  MethodVisitor raw(int pops) {
    for (int pop = 0; pop < pops; pop++) {
      stack.remove(stack.size() - 1);
    }
    return method;
  }

  /** Records a value on the stack that was pushed by an instruction written elsewhere. */
  Bytecode pushed(Class<?> type) {
    if (type != void.class) {
      stack.add(type);
    }
    return this;
  }

  Bytecode operation(int opcode, int pops, Class<?> result) {
    raw(pops).visitInsn(opcode);
    return pushed(result);
  }

  /** Treats the top value as one of its supertypes. */
  Bytecode as(Class<?> type) {
    raw(1);
    return pushed(type);
  }

  Bytecode cast(Class<?> type) {
    if (type != Object.class) {
      method.visitTypeInsn(Opcodes.CHECKCAST, JvmType.nameOf(type));
    }
    return as(type);
  }

  private Class<?> top() {
    return stack.get(stack.size() - 1);
  }

  Bytecode duplicate() {
    return operation(Opcodes.DUP, 0, top());
  }

  Bytecode load(int local, Class<?> type) {
    method.visitVarInsn(JvmType.opcode(type, Opcodes.ILOAD), local);
    return pushed(type);
  }

  void store(int local) {
    int opcode = JvmType.opcode(top(), Opcodes.ISTORE);
    raw(1).visitVarInsn(opcode, local);
  }

  Bytecode integer(int value) {
    if (value >= -1 && value <= 5) {
      method.visitInsn(Opcodes.ICONST_0 + value);
    } else if (value == (short) value) {
      method.visitIntInsn(value == (byte) value ? Opcodes.BIPUSH : Opcodes.SIPUSH, value);
    } else {
      method.visitLdcInsn(value);
    }
    return pushed(int.class);
  }

  Bytecode flag(boolean value) {
    return integer(value ? 1 : 0).as(boolean.class);
  }

  /** Pushes a {@code Long} or a {@code Double} as a primitive. */
  Bytecode primitive(Object number) {
    method.visitLdcInsn(number);
    return pushed(number instanceof Long ? long.class : double.class);
  }

  Bytecode constant(Object value, Class<?> type) {
    constants.load(method, value, type);
    return pushed(type);
  }

  Bytecode unset() {
    return operation(Opcodes.ACONST_NULL, 0, Object.class);
  }

  /** Boxes the top value if it is a primitive. */
  Bytecode box() {
    Class<?> type = top();
    if (type.isPrimitive()) {
      Class<?> box =
          type == long.class ? Long.class : type == double.class ? Double.class : Boolean.class;
      invokeStatic(box, "valueOf", 1, box);
    }
    return as(Object.class);
  }

  Bytecode field(String name, Class<?> type) {
    String owner = JvmType.nameOf(top());
    raw(1).visitFieldInsn(Opcodes.GETFIELD, owner, name, JvmType.descriptorOf(type));
    return pushed(type);
  }

  Bytecode newArray(int length) {
    integer(length).raw(1).visitTypeInsn(Opcodes.ANEWARRAY, "java/lang/Object");
    return pushed(Object[].class);
  }

  Bytecode element(int index) {
    return integer(index).operation(Opcodes.AALOAD, 2, Object.class);
  }

  /** Empties a slot of the interpreter's frame, in code for on-stack replacement. */
  void clearFrameSlot(int slot) {
    load(Locals.FRAME_SLOTS, Object[].class).integer(slot).unset().storeElement();
  }

  /** Pops an array, an index and a value. */
  void storeElement() {
    operation(Opcodes.AASTORE, 3, void.class);
  }

  Bytecode invokeStatic(Class<?> owner, String name, int arguments, Class<?> result) {
    String descriptor = descriptor(arguments, result);
    raw(arguments)
        .visitMethodInsn(Opcodes.INVOKESTATIC, JvmType.nameOf(owner), name, descriptor, false);
    return pushed(result);
  }

  /** Calls a method of the value below the arguments. */
  Bytecode invoke(String name, int arguments, Class<?> result) {
    Class<?> owner = stack.get(stack.size() - arguments - 1);
    int opcode = owner.isInterface() ? Opcodes.INVOKEINTERFACE : Opcodes.INVOKEVIRTUAL;
    String descriptor = descriptor(arguments, result);
    raw(arguments + 1)
        .visitMethodInsn(opcode, JvmType.nameOf(owner), name, descriptor, owner.isInterface());
    return pushed(result);
  }

  /** Calls a method of the generated class, whose instance is below the arguments. */
  Bytecode invokeOwn(String name, int arguments) {
    String descriptor = descriptor(arguments, Object.class);
    raw(arguments + 1)
        .visitMethodInsn(Opcodes.INVOKEVIRTUAL, constants.className, name, descriptor, false);
    return pushed(Object.class);
  }

  private String descriptor(int arguments, Class<?> result) {
    return descriptor(stack.subList(stack.size() - arguments, stack.size()), result);
  }

  static String descriptor(List<Class<?>> parameters, Class<?> result) {
    StringBuilder descriptor = new StringBuilder("(");
    for (Class<?> parameter : parameters) {
      descriptor.append(JvmType.descriptorOf(parameter));
    }
    return descriptor.append(')').append(JvmType.descriptorOf(result)).toString();
  }

  void returnValue() {
    operation(Opcodes.ARETURN, 1, void.class);
  }

  void jump(int opcode, int pops, Label target) {
    raw(pops).visitJumpInsn(opcode, target);
  }

  void goTo(Label target) {
    jump(Opcodes.GOTO, 0, target);
  }

  Label mark(Label label) {
    method.visitLabel(label);
    return label;
  }
}
