package dev.pbc.vm.register;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pbc.runtime.bytecode.format.ProgramReader;
import dev.pbc.runtime.bytecode.format.ProgramWriter;
import dev.pbc.runtime.bytecode.verify.InvalidProgramException;
import dev.pbc.runtime.source.CompileError;
import dev.pbc.runtime.source.Source;
import dev.pbc.vm.Fork;
import dev.pbc.vm.Scripts;
import dev.pbc.vm.Spelling;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Input far past a limit is refused for that limit, in a small heap and on a small stack. */
class RefusalTest {
  private static final int DEEP = 100_000;

  @Test
  void refusesClearly(@TempDir Path scratch) throws Exception {
    assertEquals("all refused", Fork.run(scratch, Trial.class, "-Xmx128m", "-Xss512k").strip());
  }

  /** Prints each input that is not refused as it should be. */
  static final class Trial {
    private Trial() {}

    public static void main(String[] arguments) {
      for (Spelling in : Spelling.values()) {
        nested(in, "(", "1", ")");
        nested(
            in, in == Spelling.BOOMERANG ? "(1," : "[", "1", in == Spelling.BOOMERANG ? ")" : "]");
        nested(in, "(", "", "");
        if (in != Spelling.FIRIC) {
          nested(in, in.variable("x") + " = ", "1", "");
        }
        if (in != Spelling.CLASSIC) {
          nested(in, "- ", "1", "");
        }
        if (in != Spelling.BOOMERANG) {
          nested(in, "if (true) {", "1", "}");
          nested(in, "f(", "1", ")");
        }
        expect("too large", in, " ".repeat(Source.MAX_LENGTH + 1), "a vast source");
        expect("the limit is", in, "1" + "+1".repeat(10 * DEEP), "a vast sum");
      }
      nested(Spelling.PRIMI, "function f() {", "", "}");
      nested(Spelling.PRIMI, "() => {", "", "}");
      nested(Spelling.PRIMI, "try {", "", "} on error {}");
      nested(Spelling.PRIMI, "!", "true", "");
      nested(Spelling.CLASSIC, "function f() {", "", "}");
      nested(Spelling.FIRIC, "func f() {", "", "}");
      nested(Spelling.FIRIC, "{1: ", "1", "}");
      nested(Spelling.FIRIC, "true ? 1 : ", "1", "");
      nested(Spelling.FIRIC, "2 ** ", "1", "");
      nested(Spelling.BOOMERANG, "func: ", "1", "");
      nested(Spelling.BOOMERANG, "when: true: ", "1", " else: 1");
      nested(Spelling.BOOMERANG, "for i in l: ", "1", "");
      nested(Spelling.MINIPHP, "fn() => ", "1", "");
      nested(Spelling.MINIPHP, "function () {", "1", "}");
      nested(Spelling.MINIPHP, "{", "1", "}");
      nested(Spelling.MINIPHP, "if (1) ", "1", "");
      nested(Spelling.MINIPHP, "while (1) ", "1", "");
      nested(Spelling.MINIPHP, "(int) ", "1", "");
      nested(Spelling.MINIPHP, "$a ?? ", "1", "");
      nested(Spelling.MINIPHP, "\"${", "1", "}\"");
      nested(Spelling.MINIPHP, "\"{$a . ", "1", "}\"");
      vastConstant();
      System.out.println("all refused");
    }

    private static void nested(Spelling in, String open, String core, String close) {
      expect("the limit is", in, open.repeat(DEEP) + core + close.repeat(DEEP) + ";", open);
    }

    private static void expect(String expected, Spelling in, String text, String name) {
      String message = "accepted";
      try {
        Scripts.compile(in.language, text);
      } catch (CompileError e) {
        message = e.first().message();
      }
      if (!message.contains(expected) || !message.contains("limit")) {
        System.out.println(in + ", " + name + ": " + message);
      }
    }

    /** Gives a string in a file a length of 2 GB, under a checksum that is right. */
    private static void vastConstant() {
      byte[] file = ProgramWriter.write(Scripts.compile("primi", "x = \"marker\""));
      int length = new String(file, StandardCharsets.ISO_8859_1).indexOf("marker") - 1;
      ByteBuffer buffer = ByteBuffer.wrap(file).put(length, new byte[] {-2, -1, -1, -1, 15});
      CRC32 checksum = new CRC32();
      checksum.update(file, 14, file.length - 14);
      buffer.putInt(10, (int) checksum.getValue());
      String message =
          assertThrows(InvalidProgramException.class, () -> ProgramReader.read(file)).getMessage();
      assertTrue(message.contains("length of 2147483647 that exceeds the file"), message);
    }
  }
}
