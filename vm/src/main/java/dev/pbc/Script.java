package dev.pbc;

import dev.pbc.runtime.bytecode.NumberMode;
import dev.pbc.runtime.bytecode.Program;
import dev.pbc.runtime.bytecode.format.ProgramReader;
import dev.pbc.runtime.bytecode.format.ProgramWriter;
import dev.pbc.runtime.bytecode.verify.InvalidProgramException;
import dev.pbc.runtime.lang.FreeNames;
import dev.pbc.runtime.lang.LanguageRuntime;
import dev.pbc.runtime.source.Analysis;
import dev.pbc.runtime.source.CompileError;
import dev.pbc.runtime.source.Source;
import dev.pbc.runtime.source.SourceCompiler;
import dev.pbc.vm.Loader;
import dev.pbc.vm.embed.ScriptInstance;
import dev.pbc.vm.machine.LoadedProgram;
import dev.pbc.vm.machine.Tiering;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectStreamException;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.ServiceLoader;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A compiled script. It is immutable, and any number of threads may run it at once, each in its own
 * {@link Context}. Keep it: code that has become fast in one context is fast in all.
 *
 * <p>It is serialized as its {@code .pbc} bytes and its tier, and verified when it is read back. A
 * serializer that copies fields, such as Kryo, needs no set-up for it; the bytes are then verified
 * when the copy is first used.
 */
public final class Script implements Serializable {
  private static final long serialVersionUID = 1L;

  // Serializers such as Kryo copy these fields as they are, and run no code of this class.
  private final byte[] bytecode;
  private final Tier tier;
  private final boolean fragment;

  /** The length of the source or the file, by which an import is charged. */
  private final int size;

  /** It is null only in such a copy, until that is first used. */
  private transient volatile @Nullable Ready ready;

  private transient volatile String @Nullable [] variableNames;

  private record Ready(Program program, LoadedProgram loaded, boolean mayImport) {}

  private Script(Program program, byte[] bytecode, Tier tier, boolean fragment, int size) {
    this.bytecode = bytecode;
    this.tier = tier;
    this.fragment = fragment;
    this.size = size;
    ready = prepare(program);
  }

  private Ready prepare(Program program) {
    LoadedProgram loaded =
        fragment
            ? Loader.loadInteractive(program, tiering(), null)
            : Loader.load(program, tiering());
    return new Ready(program, loaded, ScriptInstance.mayImport(loaded));
  }

  private Ready ready() {
    Ready known = ready;
    return known != null ? known : restore();
  }

  private synchronized Ready restore() {
    Ready known = ready;
    if (known == null) {
      known = prepare(verified(bytecode));
      ready = known;
    }
    return known;
  }

  private static Program verified(byte[] bytecode) {
    try {
      return ProgramReader.read(bytecode);
    } catch (InvalidProgramException invalid) {
      throw new InvalidBytecodeException(String.valueOf(invalid.getMessage()));
    }
  }

  /**
   * Compiles source text. It runs nothing, and takes time in proportion to the text's length.
   *
   * @param name what error messages call the script
   * @throws SyntaxException if the text has an error
   * @throws IllegalStateException if the {@code pbc-compiler} module is missing
   */
  public static Script compile(Language language, String name, String source) {
    return compileSource(language, name, source, false, Set.of(), Numbers.BINARY);
  }

  /**
   * As {@link #compile(Language, String, String)}, naming functions that its contexts will {@link
   * Context#define define}. Only MiniPHP needs to know: it refuses a call of one of PHP's I/O
   * functions, such as {@code getenv}, that neither the script nor the host defines.
   */
  public static Script compile(
      Language language, String name, String source, Set<String> hostFunctions) {
    return compile(language, name, source, hostFunctions, Numbers.BINARY);
  }

  /** As {@link #compile(Language, String, String)}, choosing between doubles and exact decimals. */
  public static Script compile(Language language, String name, String source, Numbers numbers) {
    return compile(language, name, source, Set.of(), numbers);
  }

  /**
   * As {@link #compile(Language, String, String, Set)}, choosing between doubles and exact
   * decimals.
   */
  public static Script compile(
      Language language, String name, String source, Set<String> hostFunctions, Numbers numbers) {
    return compileSource(language, name, source, false, Set.copyOf(hostFunctions), numbers);
  }

  /**
   * As {@link #compile}, for one of several scripts that are to share a context, as the lines at a
   * prompt do. A fragment's top level is slower than that of a whole script.
   *
   * @see Context#evaluate(Script)
   */
  public static Script compileFragment(Language language, String name, String source) {
    return compileFragment(language, name, source, Numbers.BINARY);
  }

  /**
   * As {@link #compileFragment(Language, String, String)}, choosing between doubles and exact
   * decimals.
   */
  public static Script compileFragment(
      Language language, String name, String source, Numbers numbers) {
    return compileSource(language, name, source, true, Set.of(), numbers);
  }

  private static Script compileSource(
      Language language,
      String name,
      String text,
      boolean fragment,
      Set<String> hostFunctions,
      Numbers numbers) {
    try {
      Source source =
          new Source(
              Objects.requireNonNull(name, "name"), text, NumberMode.valueOf(numbers.name()));
      Program program = compiler().compile(language.id(), source, fragment, hostFunctions);
      return new Script(program, ProgramWriter.write(program), Tier.AUTO, fragment, text.length());
    } catch (CompileError error) {
      throw new SyntaxException(error, List.of());
    }
  }

  /**
   * Finds the errors and warnings of source text, in its order, without throwing. It does not warn
   * of undefined names, since it cannot know what a host will define; {@link Engine#check} does.
   *
   * @throws IllegalStateException if the {@code pbc-compiler} module is missing
   */
  public static List<ScriptDiagnostic> check(Language language, String name, String source) {
    return analyse(language, name, source, Numbers.BINARY, null).diagnostics().stream()
        .map(ScriptDiagnostic::new)
        .toList();
  }

  static Analysis analyse(
      Language language,
      String name,
      String text,
      Numbers numbers,
      @Nullable Set<String> provided) {
    try {
      Source source =
          new Source(
              Objects.requireNonNull(name, "name"), text, NumberMode.valueOf(numbers.name()));
      return compiler().check(language.id(), source, provided);
    } catch (CompileError tooLarge) {
      return Analysis.of(tooLarge);
    }
  }

  private static SourceCompiler compiler() {
    if (Installed.COMPILER == null) {
      throw new IllegalStateException(
          "compiling needs the pbc-compiler module; without it, only Script.load works");
    }
    return Installed.COMPILER;
  }

  /** Looks for the compiler when it is first needed. */
  private static final class Installed {
    static final @Nullable SourceCompiler COMPILER =
        ServiceLoader.load(SourceCompiler.class, Script.class.getClassLoader())
            .findFirst()
            .orElse(null);
  }

  /**
   * Loads the bytes of a {@code .pbc} file. They are verified, so they need not be trusted.
   *
   * @throws InvalidBytecodeException if they may not be run
   */
  public static Script load(byte[] bytecode) {
    byte[] copy = bytecode.clone();
    return new Script(verified(copy), copy, Tier.AUTO, false, copy.length);
  }

  /** Returns the bytes of a {@code .pbc} file, which {@link #load} reads as a whole script. */
  public byte[] toBytecode() {
    return ProgramWriter.write(ready().program);
  }

  /** Returns a new context for this script, with the {@link Limits#DEFAULT default limits}. */
  public Context newContext() {
    return Engine.DEFAULT.newContext(this);
  }

  /**
   * Returns the names of the variables and functions that the script needs from its host, in the
   * order of their first use. A host can check them when a script is saved, and so refuse a
   * misspelt name before it is ever run.
   *
   * <p>A name counts if the script reads it where it cannot have set it. The name of a builtin
   * counts if it is read as data, as in {@code count > 3}. A variable that the script tests for, as
   * with {@code isset}, does not count. MiniPHP's functions are given in lower case.
   *
   * @see Engine#missingInputs
   */
  public List<String> inputs() {
    return freeNames().stream().map(FreeNames.Use::name).distinct().toList();
  }

  List<FreeNames.Use> freeNames() {
    return FreeNames.of(ready().program, loaded().language()).inputs();
  }

  /** The names of all the variables that a host could set to any effect. */
  String[] variableNames() {
    String[] names = variableNames;
    if (names == null) {
      LanguageRuntime language = loaded().language();
      names =
          ready().program.globals().stream()
              .map(language::variableName)
              .filter(name -> name != null && !language.isReserved(name))
              .map(String::intern)
              .toArray(String[]::new);
      variableNames = names;
    }
    return names;
  }

  /** Returns the name that it was compiled under. */
  public String name() {
    return ready().program.sourceName();
  }

  /** Returns the language that it was written in. */
  public Language language() {
    return Language.byId(ready().program.language());
  }

  /** Returns whether it calculates with doubles or with exact decimals. */
  public Numbers numbers() {
    return Numbers.valueOf(ready().program.numbers().name());
  }

  /** Returns how it is executed. */
  public Tier tier() {
    return tier;
  }

  /** Returns the same script, to be executed in that tier. Keep the result: it warms up anew. */
  public Script withTier(Tier newTier) {
    return newTier == tier ? this : new Script(ready().program, bytecode, newTier, fragment, size);
  }

  @Override
  public String toString() {
    return name() + " (" + ready().program.language() + ")";
  }

  LoadedProgram loaded() {
    return ready().loaded;
  }

  LoadedProgram loadAfter(@Nullable LoadedProgram earlier) {
    return Loader.loadInteractive(ready().program, tiering(), earlier);
  }

  boolean mayImport() {
    return ready().mayImport;
  }

  boolean isFragment() {
    return fragment;
  }

  int size() {
    return size;
  }

  private Tiering tiering() {
    return switch (tier) {
      case AUTO -> Loader.AUTO;
      case INTERPRETER -> Loader.INTERPRETED;
      case JVM -> Loader.EAGER;
    };
  }

  private Object writeReplace() {
    return new SerialForm(toBytecode(), tier, fragment);
  }

  private void readObject(ObjectInputStream in) throws InvalidObjectException {
    throw new InvalidObjectException("a script can only be read from its bytecode");
  }

  private record SerialForm(byte[] bytecode, Tier tier, boolean fragment) implements Serializable {
    SerialForm {
      Objects.requireNonNull(bytecode);
      Objects.requireNonNull(tier);
    }

    private Object readResolve() throws ObjectStreamException {
      try {
        return new Script(
            ProgramReader.read(bytecode), bytecode.clone(), tier, fragment, bytecode.length);
      } catch (InvalidProgramException invalid) {
        throw new InvalidObjectException(invalid.getMessage());
      }
    }
  }
}
