package dev.pbc.vm.jit.codegen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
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

  private int depth;
  private int maxDepth;
  private int localCount;

  /** Whether a stack map frame has been written since the last instruction. */
  private boolean framed;

  private Object @Nullable [] previousFrame;

  /** Takes the number of locals that the method's parameters fill. */
  Bytecode(MethodVisitor method, ClassConstants constants, int parameterLocals) {
    this.method = method;
    this.constants = constants;
    localCount = parameterLocals;
    method.visitCode();
  }

  void end() {
    method.visitMaxs(maxDepth, localCount);
    method.visitEnd();
  }

  /** Returns ASM's visitor, to write an instruction that pops so many values. */
  MethodVisitor raw(int pops) {
    framed = false;
    forget(pops);
    return method;
  }

  /** Drops values from the tracked stack, where a jump has taken them along. */
  void forget(int count) {
    for (int pop = 0; pop < count; pop++) {
      depth -= JvmType.sizeOf(stack.remove(stack.size() - 1));
    }
  }

  /** Records a value on the stack that was pushed by an instruction written elsewhere. */
  Bytecode pushed(Class<?> type) {
    if (type != void.class) {
      stack.add(type);
      depth += JvmType.sizeOf(type);
      maxDepth = Math.max(maxDepth, depth);
    }
    return this;
  }

  Bytecode operation(int opcode, int pops, Class<?> result) {
    raw(pops).visitInsn(opcode);
    return pushed(result);
  }

  /** Treats the top value as one of its supertypes. */
  Bytecode as(Class<?> type) {
    forget(1);
    return pushed(type);
  }

  Bytecode cast(Class<?> type) {
    if (type != Object.class) {
      raw(0).visitTypeInsn(Opcodes.CHECKCAST, JvmType.nameOf(type));
    }
    return as(type);
  }

  private Class<?> top() {
    return stack.get(stack.size() - 1);
  }

  Bytecode duplicate() {
    return operation(JvmType.sizeOf(top()) == 2 ? Opcodes.DUP2 : Opcodes.DUP, 0, top());
  }

  void pop() {
    operation(Opcodes.POP, 1, void.class);
  }

  Bytecode load(int local, Class<?> type) {
    raw(0).visitVarInsn(JvmType.opcode(type, Opcodes.ILOAD), local);
    return pushed(type);
  }

  void store(int local) {
    int opcode = JvmType.opcode(top(), Opcodes.ISTORE);
    localCount = Math.max(localCount, local + 2);
    raw(1).visitVarInsn(opcode, local);
  }

  Bytecode integer(int value) {
    framed = false;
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
    if (number instanceof Long integer && (integer == 0 || integer == 1)) {
      return operation(Opcodes.LCONST_0 + integer.intValue(), 0, long.class);
    }
    raw(0).visitLdcInsn(number);
    return pushed(number instanceof Long ? long.class : double.class);
  }

  Bytecode constant(Object value, Class<?> type) {
    constants.load(raw(0), value, type);
    return pushed(type);
  }

  Bytecode unset() {
    return operation(Opcodes.ACONST_NULL, 0, Object.class);
  }

  /** Boxes the top value if it is a primitive. A {@code long} is taken to be an integer. */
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

  /** Pops an object and a value for one of its fields. */
  void storeField(String name) {
    String owner = JvmType.nameOf(stack.get(stack.size() - 2));
    String type = JvmType.descriptorOf(top());
    raw(2).visitFieldInsn(Opcodes.PUTFIELD, owner, name, type);
  }

  Bytecode newLongArray(int length) {
    integer(length).raw(1).visitIntInsn(Opcodes.NEWARRAY, Opcodes.T_LONG);
    return pushed(long[].class);
  }

  Bytecode isInstance(Class<?> type) {
    raw(1).visitTypeInsn(Opcodes.INSTANCEOF, JvmType.nameOf(type));
    return pushed(boolean.class);
  }

  Bytecode newArray(int length) {
    integer(length).raw(1).visitTypeInsn(Opcodes.ANEWARRAY, "java/lang/Object");
    return pushed(Object[].class);
  }

  Bytecode element(int index) {
    return integer(index).loadElement();
  }

  /** Pops an array and an index. */
  Bytecode loadElement() {
    Class<?> type = stack.get(stack.size() - 2).getComponentType();
    return operation(JvmType.opcode(type, Opcodes.IALOAD), 2, type);
  }

  /** Empties a slot of the interpreter's frame, in code for on-stack replacement. */
  void clearFrameSlot(int slot) {
    load(Locals.FRAME_SLOTS, Object[].class).integer(slot).unset().storeElement();
  }

  /** Pops an array, an index and a value. */
  void storeElement() {
    operation(JvmType.opcode(top(), Opcodes.IASTORE), 3, void.class);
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
  Bytecode invokeOwn(String name, int arguments, Class<?> result) {
    String descriptor = descriptor(arguments, result);
    raw(arguments + 1)
        .visitMethodInsn(Opcodes.INVOKEVIRTUAL, constants.className, name, descriptor, false);
    return pushed(result);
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

  /** Marks a place that nothing jumps to. */
  Label mark(Label label) {
    method.visitLabel(label);
    return label;
  }

  /**
   * Marks the target of a jump, with the stack map frame that the verifier needs there. ASM could
   * work the frames out, but that takes longer than all the rest of compiling.
   */
  void target(Label label, Object[] localTypes) {
    if (framed) {
      operation(Opcodes.NOP, 0, void.class); // Each frame needs an instruction of its own.
    }
    Object[] stackTypes = new Object[stack.size()];
    for (int at = 0; at < stackTypes.length; at++) {
      stackTypes[at] = JvmType.inFrame(stack.get(at));
    }
    method.visitLabel(label);
    if (stackTypes.length == 0 && Arrays.equals(localTypes, previousFrame)) {
      method.visitFrame(Opcodes.F_SAME, 0, null, 0, null);
    } else {
      method.visitFrame(
          Opcodes.F_FULL, localTypes.length, localTypes, stackTypes.length, stackTypes);
    }
    previousFrame = localTypes;
    localCount = Math.max(localCount, Locals.sizeOf(localTypes));
    framed = true;
  }
}
