package dev.pbc.vm.jit.codegen;

import dev.pbc.vm.jit.analysis.Parts;
import dev.pbc.vm.jit.analysis.Region;
import dev.pbc.vm.jit.analysis.TypeInference;
import dev.pbc.vm.jit.support.CompiledFunction;
import dev.pbc.vm.jit.support.CompiledRegion;
import dev.pbc.vm.machine.Prototype;
import dev.pbc.vm.register.Instruction;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Writes the class for a region, defines it, and creates its instance. */
public final class ClassGenerator {
  /** A hidden class must be in the package of the class that defines it. */
  private static final String PREFIX = "dev/pbc/vm/jit/codegen/Script";

  private static final int MAX_NAME_PART = 60;

  /** HotSpot never compiles a larger method, and interprets it more slowly than we would. */
  private static final int MAX_METHOD_BYTES = 8000;

  /** Keeps the work bounded where a few instructions have very many operands. */
  private static final int MAX_OPERANDS = 2000;

  /** The interpreter enters compiled code only if it has more Java stack left than this. */
  private static final int MAX_STACK_BYTES = 12 * 1024;

  /** A JVM method's parameters can fill only 255 locals, and a number takes two. */
  private static final int MAX_PASSED_VARIABLES = 120;

  private ClassGenerator() {}

  /** Returns a {@link CompiledFunction} or {@link CompiledRegion}, or null if it is too large. */
  public static @Nullable Object generate(TypeInference types, Parts parts) {
    ClassFile file = write(types, parts);
    if (file == null) {
      return null;
    }
    try {
      MethodHandles.lookup().defineHiddenClassWithClassData(file.bytes, file.data, true);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException("a class has full access to its own package", e);
    }
    return file.data[file.data.length - 1];
  }

  /** A class that is not defined yet, and the constants that it will be initialised with. */
  public record ClassFile(byte[] bytes, Object[] data) {}

  /** Writes the class without defining it. Returns null if it would be too large. */
  public static @Nullable ClassFile write(TypeInference types, Parts parts) {
    Region region = types.region;
    boolean fitsStack =
        parts.count() == 1
            || (Locals.stackBytes(region, parts) <= MAX_STACK_BYTES
                && region.variableCount() <= MAX_PASSED_VARIABLES);
    if (!fitsStack || operandCount(region) > MAX_OPERANDS) {
      return null;
    }
    ClassWriter writer = new ClassWriter(0);
    String name = nameOf(types.region);
    String parent =
        JvmType.nameOf(types.region.isFunction ? CompiledFunction.class : CompiledRegion.class);
    writer.visit(Opcodes.V17, Opcodes.ACC_FINAL | Opcodes.ACC_SUPER, name, null, parent, null);
    writeConstructor(writer, parent);
    ClassConstants constants = new ClassConstants(name);
    if (new EntryWriter(types, parts, writer, constants).write() >= MAX_METHOD_BYTES) {
      return null;
    }
    Object[] data = constants.declare(writer);
    return new ClassFile(writer.toByteArray(), data);
  }

  /**
   * A name from which a host's profiler can tell which code is slow, such as {@code
   * Script$rules_primi$price}. A loop or a segment also has its line. The JVM makes it unique.
   */
  private static String nameOf(Region region) {
    Prototype function = region.prototype;
    StringBuilder name = new StringBuilder(PREFIX);
    appendPart(name, function.program.shownName());
    appendPart(name, function.displayName());
    if (!region.isFunction) {
      int[] lines = function.definition.code().lines();
      int at = region.first.origin;
      // Only the instructions that can fail have a line.
      while (at < region.last.origin && lines[at] == 0) {
        at++;
      }
      name.append('$').append(lines[at]);
    }
    return name.toString();
  }

  /** Appends the end of a text, with an underscore for each character that a name may not have. */
  private static void appendPart(StringBuilder name, String text) {
    name.append('$');
    for (int at = Math.max(0, text.length() - MAX_NAME_PART); at < text.length(); at++) {
      char c = text.charAt(at);
      name.append(Character.isLetterOrDigit(c) ? c : '_');
    }
  }

  private static int operandCount(Region region) {
    int count = 0;
    for (int index = region.first.index; index <= region.last.index; index++) {
      Instruction instruction = region.code.instructions()[index];
      count +=
          instruction.slots.length
              + (instruction instanceof Instruction.OnVariable
                  ? 0
                  : instruction.locations().length);
    }
    return count;
  }

  private static void writeConstructor(ClassWriter writer, String parent) {
    MethodVisitor method = writer.visitMethod(0, "<init>", "()V", null, null);
    method.visitCode();
    method.visitVarInsn(Opcodes.ALOAD, 0);
    method.visitMethodInsn(Opcodes.INVOKESPECIAL, parent, "<init>", "()V", false);
    method.visitInsn(Opcodes.RETURN);
    method.visitMaxs(1, 1);
    method.visitEnd();
  }

  /** Called by a generated class to get its constants. */
  @SuppressWarnings("unused")
  static Object[] dataOf(MethodHandles.Lookup lookup) throws IllegalAccessException {
    return MethodHandles.classData(lookup, "_", Object[].class);
  }
}
