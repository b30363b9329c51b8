package dev.pbc.vm.register;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * HotSpot never compiles a method of 8,000 bytes, which would make every script many times slower.
 */
class InterpreterSizeTest {
  @Test
  void theDispatchLoopHasRoomToSpare() throws IOException {
    Label end = new Label();
    ClassVisitor copier =
        new ClassVisitor(Opcodes.ASM9, new ClassWriter(0)) {
          @Override
          public MethodVisitor visitMethod(
              int access, String name, String descriptor, String signature, String[] exceptions) {
            MethodVisitor copy = super.visitMethod(access, name, descriptor, signature, exceptions);
            return name.equals("run") ? markingEnd(copy, end) : copy;
          }
        };
    try (InputStream in =
        RegisterInterpreter.class.getResourceAsStream("RegisterInterpreter.class")) {
      new ClassReader(in).accept(copier, 0);
    }
    assertTrue(end.getOffset() > 1000 && end.getOffset() < 6000, end.getOffset() + " bytes");
  }

  private static MethodVisitor markingEnd(MethodVisitor method, Label end) {
    return new MethodVisitor(Opcodes.ASM9, method) {
      @Override
      public void visitMaxs(int maxStack, int maxLocals) {
        visitLabel(end);
        super.visitMaxs(maxStack, maxLocals);
      }
    };
  }
}
