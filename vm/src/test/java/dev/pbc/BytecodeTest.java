package dev.pbc;

import static dev.pbc.Fixtures.EVERYWHERE;
import static dev.pbc.Fixtures.assertContains;
import static dev.pbc.Fixtures.primi;
import static dev.pbc.Fixtures.script;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.pbc.runtime.bytecode.Program;
import dev.pbc.runtime.bytecode.VariableSpace;
import dev.pbc.runtime.bytecode.format.ProgramReader;
import dev.pbc.runtime.bytecode.format.ProgramWriter;
import dev.pbc.vm.Listings;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class BytecodeTest {
  @ParameterizedTest
  @MethodSource(EVERYWHERE)
  void aScriptTravelsAsItsBytecode(Language language, Tier tier) throws Exception {
    Script script = script(language, tier, "$x * 2;");
    Script arrived = (Script) deserialize(serialize(script));
    assertEquals(
        List.of("rule", language, tier),
        List.of(arrived.name(), arrived.language(), arrived.tier()));
    assertEquals(42L, arrived.newContext().set("x", 21).evaluate());
    assertArrayEquals(script.toBytecode(), arrived.toBytecode());
    assertEquals(42L, Script.load(script.toBytecode()).newContext().set("x", 21).evaluate());
  }

  @Test
  void aScriptThatWasChangedOnTheWayIsRefused() throws Exception {
    String stream = new String(serialize(primi("'genuine'")), StandardCharsets.ISO_8859_1);
    byte[] changed = stream.replace("genuine", "changed").getBytes(StandardCharsets.ISO_8859_1);
    assertContains(
        "damaged",
        assertThrows(InvalidObjectException.class, () -> deserialize(changed)).getMessage());
  }

  @Test
  void invalidBytecodeSaysWhatIsWrong() {
    byte[] good = primi("1").toBytecode();
    assertRefused("not a .pbc file", "print(1)".getBytes(StandardCharsets.UTF_8));
    assertRefused("truncated", Arrays.copyOf(good, good.length - 1));
    Program p = ProgramReader.read(good);
    assertRefused(
        "unknown language",
        ProgramWriter.write(
            new Program(
                "cobol", p.sourceName(), p.constants(), p.globals(), p.classes(), p.functions())));
  }

  @Test
  void exceptionsTravelToo() throws Exception {
    PbcException error = assertThrows(PbcException.class, primi("1 / 0").newContext()::run);
    PbcException arrived = (PbcException) deserialize(serialize(error));
    assertEquals(error.getMessage(), arrived.getMessage());
    assertEquals(error.callStack(), arrived.callStack());
  }

  private static void assertRefused(String words, byte[] bytecode) {
    assertContains(
        words,
        assertThrows(InvalidBytecodeException.class, () -> Script.load(bytecode)).getMessage());
  }

  private static byte[] serialize(Object object) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(object);
    }
    return bytes.toByteArray();
  }

  private static Object deserialize(byte[] bytes) throws IOException, ClassNotFoundException {
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
      return in.readObject();
    }
  }

  @ParameterizedTest
  @EnumSource
  void aFileThatUnsetsABuiltinRunsAgain(Tier tier) {
    int abs = VariableSpace.GLOBAL.operand(0);
    Program program =
        Listings.assemble(
            2, List.of("abs"), "LOAD " + abs + "; INTEGER -3; CALL 1; RESET " + abs + "; RETURN");
    Context context = Script.load(ProgramWriter.write(program)).withTier(tier).newContext();
    assertEquals(3L, context.evaluate());
    assertEquals(3L, context.evaluate());
  }
}
