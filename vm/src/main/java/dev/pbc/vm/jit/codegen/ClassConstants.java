package dev.pbc.vm.jit.codegen;

import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** The objects that a generated class uses, in static final fields that HotSpot can fold. */
final class ClassConstants {
  private record Field(String name, Object value, Class<?> type) {}

  /** The internal name of the generated class. */
  final String className;

  private final List<Field> fields = new ArrayList<>();

  ClassConstants(String className) {
    this.className = className;
  }

  void load(MethodVisitor method, Object value, Class<?> type) {
    Field field = find(value, type);
    method.visitFieldInsn(Opcodes.GETSTATIC, className, field.name(), JvmType.descriptorOf(type));
  }

  private Field find(Object value, Class<?> type) {
    for (Field field : fields) {
      if (field.value() == value && field.type() == type) {
        return field;
      }
    }
    Field field = new Field("constant" + fields.size(), value, type);
    fields.add(field);
    return field;
  }

  /**
   * Declares the fields and the static initialiser. The returned array must become the class's
   * data. The initialiser fills the fields from it, and puts the class's only instance in its last
   * element.
   */
  Object[] declare(ClassWriter writer) {
    Bytecode out =
        new Bytecode(
            writer.visitMethod(Opcodes.ACC_STATIC, "<clinit>", "()V", null, null), this, 1);
    out.invokeStatic(MethodHandles.class, "lookup", 0, MethodHandles.Lookup.class);
    out.invokeStatic(ClassGenerator.class, "dataOf", 1, Object[].class).store(0);
    Object[] data = new Object[fields.size() + 1];
    for (int index = 0; index < fields.size(); index++) {
      Field field = fields.get(index);
      data[index] = field.value();
      String descriptor = JvmType.descriptorOf(field.type());
      int access = Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC | Opcodes.ACC_FINAL;
      writer.visitField(access, field.name(), descriptor, null, null).visitEnd();
      out.load(0, Object[].class).element(index).cast(field.type());
      out.raw(1).visitFieldInsn(Opcodes.PUTSTATIC, className, field.name(), descriptor);
    }
    out.load(0, Object[].class).integer(fields.size());
    out.raw(0).visitTypeInsn(Opcodes.NEW, className);
    out.pushed(Object.class).duplicate();
    out.raw(1).visitMethodInsn(Opcodes.INVOKESPECIAL, className, "<init>", "()V", false);
    out.storeElement();
    out.operation(Opcodes.RETURN, 0, void.class);
    out.end();
    return data;
  }
}
