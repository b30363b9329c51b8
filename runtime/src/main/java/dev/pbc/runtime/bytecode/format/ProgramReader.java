package dev.pbc.runtime.bytecode.format;

import static dev.pbc.runtime.bytecode.verify.InvalidProgramException.damaged;

import dev.pbc.runtime.Languages;
import dev.pbc.runtime.bytecode.ClassDefinition;
import dev.pbc.runtime.bytecode.Code;
import dev.pbc.runtime.bytecode.FunctionDefinition;
import dev.pbc.runtime.bytecode.FunctionDefinition.Handler;
import dev.pbc.runtime.bytecode.FunctionDefinition.Slot;
import dev.pbc.runtime.bytecode.NumberMode;
import dev.pbc.runtime.bytecode.Opcode;
import dev.pbc.runtime.bytecode.Operand;
import dev.pbc.runtime.bytecode.Program;
import dev.pbc.runtime.bytecode.Quoting;
import dev.pbc.runtime.bytecode.Visibility;
import dev.pbc.runtime.bytecode.verify.InvalidProgramException;
import dev.pbc.runtime.bytecode.verify.InvalidProgramException.Kind;
import dev.pbc.runtime.bytecode.verify.Verifier;
import dev.pbc.runtime.lib.number.Decimals;
import dev.pbc.runtime.lib.number.NumberParser;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** Turns the bytes of a {@code .pbc} file into a verified program. */
public final class ProgramReader {
  /** A sign and 34 digits. */
  private static final int MAX_DECIMAL_LENGTH = 35;

  private final Decoder in;
  private final int version;

  // The latest position in the function being read.
  private int line;
  private int column;

  private ProgramReader(byte[] file) {
    this.in = new Decoder(file, FileLayout.HEADER_LENGTH);
    this.version = versionOf(file);
  }

  private static int versionOf(byte[] file) {
    return Short.toUnsignedInt(ByteBuffer.wrap(file).getShort(FileLayout.VERSION_OFFSET));
  }

  /**
   * Reads and verifies a file.
   *
   * @throws InvalidProgramException whatever is wrong with the bytes
   */
  public static Program read(byte[] file) {
    checkHeader(file);
    try {
      return readBody(file);
    } catch (OutOfMemoryError e) {
      // Even with honest counts, code takes up to twenty times its size once it is decoded.
      throw InvalidProgramException.unverifiable("it is too large for the memory available");
    }
  }

  private static Program readBody(byte[] file) {
    Program program = new ProgramReader(file).program();
    if (!Languages.IDS.contains(program.language())) {
      throw InvalidProgramException.unverifiable(
          "unknown language " + Quoting.brief(program.language()));
    }
    Verifier.verify(program);
    return program;
  }

  /**
   * Whether the bytes start like a {@code .pbc} file, even if they end within the magic number. No
   * source text starts that way.
   */
  public static boolean hasMagic(byte[] file) {
    for (int i = 0; i < Math.min(file.length, Integer.BYTES); i++) {
      if (file[i] != (byte) (FileLayout.MAGIC >> (24 - 8 * i))) {
        return false;
      }
    }
    return file.length > 0;
  }

  private static void checkHeader(byte[] file) {
    if (file.length == 0) {
      throw new InvalidProgramException(Kind.TRUNCATED, "it is empty");
    }
    if (!hasMagic(file)) {
      throw new InvalidProgramException(Kind.FOREIGN, "it does not start with the magic number");
    }
    ByteBuffer header = ByteBuffer.wrap(file);
    if (file.length >= FileLayout.LENGTH_OFFSET) {
      checkVersion(versionOf(file));
    }
    if (file.length < FileLayout.HEADER_LENGTH) {
      throw new InvalidProgramException(Kind.TRUNCATED, "it ends inside its header");
    }
    long length = Integer.toUnsignedLong(header.getInt(FileLayout.LENGTH_OFFSET));
    boolean intact = header.getInt(FileLayout.CHECKSUM_OFFSET) == FileLayout.checksum(file);
    if (file.length < length && !intact) {
      throw new InvalidProgramException(
          Kind.TRUNCATED, "it has " + file.length + " of its " + length + " bytes");
    }
    if (file.length != length) {
      throw damaged("it has " + file.length + " bytes, but its header says " + length);
    }
    if (!intact) {
      throw damaged("its checksum does not match");
    }
  }

  private static void checkVersion(int version) {
    if (version > FileLayout.LATEST_VERSION) {
      throw new InvalidProgramException(
          Kind.NEWER,
          "the file has version "
              + version
              + " and this pbc reads up to version "
              + FileLayout.LATEST_VERSION
              + "; upgrade pbc, or compile the source again");
    }
    if (version == 0) {
      throw damaged("there is no format version 0");
    }
  }

  private Program program() {
    String language = in.getText();
    boolean decimal = version >= Program.SECOND_VERSION && in.getFlag();
    String sourceName = in.getText();
    Object[] constants = new Object[in.getCount()];
    for (int i = 0; i < constants.length; i++) {
      constants[i] = constant();
    }
    String[] globals = new String[in.getCount()];
    for (int i = 0; i < globals.length; i++) {
      globals[i] = in.getText();
    }
    List<ClassDefinition> classes = new ArrayList<>();
    for (int left = in.getCount(); left > 0; left--) {
      classes.add(classDefinition());
    }
    FunctionDefinition[] functions = new FunctionDefinition[in.getCount()];
    for (int i = 0; i < functions.length; i++) {
      functions[i] = function();
    }
    in.expectEnd();
    return new Program(
        version,
        language,
        decimal ? NumberMode.DECIMAL : NumberMode.BINARY,
        sourceName,
        List.of(constants),
        List.of(globals),
        List.copyOf(classes),
        List.of(functions));
  }

  private Object constant() {
    int lastTag = version >= Program.SECOND_VERSION ? FileLayout.DECIMAL : FileLayout.PATTERN;
    return switch (in.getChoice(lastTag + 1)) {
      case FileLayout.INTEGER -> Long.valueOf(in.getSigned());
      case FileLayout.FLOAT -> Double.valueOf(in.getDouble());
      case FileLayout.DECIMAL -> decimal();
      case FileLayout.STRING -> in.getText();
      default -> new Program.Pattern(in.getText());
    };
  }

  private BigDecimal decimal() {
    String digits = in.getText();
    int scale = in.within(in.getSigned(), Integer.MIN_VALUE);
    if (digits.length() <= MAX_DECIMAL_LENGTH
        && NumberParser.isPlain(digits)
        && digits.indexOf('.') < 0) {
      BigInteger unscaled = new BigInteger(digits);
      BigDecimal decimal = new BigDecimal(unscaled, scale);
      if (unscaled.toString().equals(digits) && Decimals.isValid(decimal)) {
        return decimal;
      }
    }
    throw in.fault("an invalid decimal");
  }

  private ClassDefinition classDefinition() {
    String name = in.getText();
    String parent = in.getFlag() ? in.getText() : null;
    ClassDefinition.Field[] fields = new ClassDefinition.Field[in.getCount()];
    for (int i = 0; i < fields.length; i++) {
      fields[i] = new ClassDefinition.Field(in.getText(), visibility());
    }
    ClassDefinition.Method[] methods = new ClassDefinition.Method[in.getCount()];
    for (int i = 0; i < methods.length; i++) {
      methods[i] = new ClassDefinition.Method(in.getText(), visibility(), in.getIndex());
    }
    return new ClassDefinition(name, parent, List.of(fields), List.of(methods));
  }

  private Visibility visibility() {
    Visibility[] all = Visibility.values();
    return all[in.getChoice(all.length)];
  }

  private FunctionDefinition function() {
    String name = in.getText();
    int parameterCount = in.getIndex();
    int requiredCount = in.getIndex();
    boolean rejectsExtra = in.getFlag();
    int ownerClass = in.getIndex() - 1;
    List<Slot> locals = slots();
    List<Slot> captures = slots();
    int maxStack = in.getIndex();
    Code code = code();
    return new FunctionDefinition(
        name,
        parameterCount,
        requiredCount,
        rejectsExtra,
        ownerClass,
        locals,
        captures,
        maxStack,
        code,
        handlers());
  }

  private List<Slot> slots() {
    Slot[] slots = new Slot[in.getCount()];
    for (int i = 0; i < slots.length; i++) {
      slots[i] = new Slot(in.getText(), in.getFlag());
    }
    return List.of(slots);
  }

  private List<Handler> handlers() {
    Handler[] handlers = new Handler[in.getCount()];
    for (int i = 0; i < handlers.length; i++) {
      handlers[i] = new Handler(in.getIndex(), in.getIndex(), in.getIndex(), in.getIndex());
    }
    return List.of(handlers);
  }

  private Code code() {
    int length = in.getCount();
    Code code =
        new Code(
            new Opcode[length],
            new int[length],
            new int[length][],
            new int[length],
            new int[length]);
    line = 0;
    column = 0;
    for (int at = 0; at < length; at++) {
      instruction(code, at);
    }
    return code;
  }

  private void instruction(Code code, int at) {
    int first = in.getByte();
    Opcode opcode = Opcode.ofByte(first & ~FileLayout.HAS_POSITION);
    if (opcode == null || opcode.firstVersion() > version) {
      throw in.fault("an unknown opcode");
    }
    code.opcodes()[at] = opcode;
    if (opcode.operand() == Operand.INTEGER) {
      code.operands()[at] = in.within(in.getSigned(), Integer.MIN_VALUE);
    } else if (opcode.operand() == Operand.TARGET) {
      code.operands()[at] = in.within(at + in.getSigned(), 0);
    } else if (opcode.operand() != Operand.NONE) {
      code.operands()[at] = in.getIndex();
    }
    code.lists()[at] = opcode.list() == Operand.NONE ? Code.NO_LIST : list();
    if ((first & FileLayout.HAS_POSITION) != 0) {
      position();
      code.lines()[at] = line;
      code.columns()[at] = column;
    }
  }

  private int[] list() {
    int[] items = new int[in.getCount()];
    for (int i = 0; i < items.length; i++) {
      items[i] = in.getIndex();
    }
    return items;
  }

  private void position() {
    long head = in.getUnsigned();
    boolean sameLine = (head & 1) == 0;
    column = in.within(sameLine ? column + FileLayout.unzigzag(head >>> 1) : head >>> 1, 1);
    line = in.within(sameLine ? line : line + in.getSigned(), 1);
  }
}
