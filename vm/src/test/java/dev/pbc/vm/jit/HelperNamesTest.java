package dev.pbc.vm.jit;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pbc.runtime.Languages;
import dev.pbc.runtime.bytecode.Program;
import dev.pbc.runtime.meter.Budget;
import dev.pbc.runtime.meter.Meter;
import dev.pbc.runtime.value.Intrinsic;
import dev.pbc.vm.Loader;
import dev.pbc.vm.Scripts;
import dev.pbc.vm.StrictTier;
import dev.pbc.vm.embed.ScriptInstance;
import dev.pbc.vm.jit.analysis.Overload;
import dev.pbc.vm.jit.analysis.Parts;
import dev.pbc.vm.jit.analysis.Region;
import dev.pbc.vm.jit.analysis.TypeInference;
import dev.pbc.vm.jit.codegen.ClassGenerator;
import dev.pbc.vm.jit.profile.CodeGenerator;
import dev.pbc.vm.jit.profile.CompilationPolicy;
import dev.pbc.vm.jit.profile.TieredFunction;
import dev.pbc.vm.jit.support.Intrinsics;
import dev.pbc.vm.machine.CallTarget;
import dev.pbc.vm.machine.Console;
import dev.pbc.vm.machine.Tiering;
import dev.pbc.vm.register.Instruction;
import dev.pbc.vm.register.OsrCode;
import dev.pbc.vm.register.RegisterTier;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * The code generator names the methods and fields that it uses in strings, which javac cannot
 * check. The JVM only looks a name up when the instruction first runs, so a wrong name on a rare
 * path would go unnoticed. This test generates code until every such string has been used, and
 * looks each up.
 */
class HelperNamesTest {
  private static final Path GENERATOR = Path.of("src/main/java/dev/pbc/vm/jit/codegen");
  private static final Pattern NAME = Pattern.compile("(?<!Warnings\\()\"([a-z][A-Za-z]*)\"");

  private record Reference(String owner, String name, String descriptor, boolean isStatic) {}

  private final Set<Reference> references = new HashSet<>();

  /** The names of the generated classes' own members, without their numbers. */
  private final Set<String> defined = new HashSet<>();

  @Test
  void everyHelperThatTheGeneratorNamesExists() throws Exception {
    Tiering recording = new RegisterTier(new CompilationPolicy(new Recorder(), 2, 3));
    Budget budget = Scripts.budget(600, 1 << 20, 60);
    for (OperationCase operation : OperationCase.all()) {
      OperationCase.WARM_UPS.forEach(warmUp -> operation.load(recording).warm(warmUp));
    }
    String longRule = "function f(n) { " + "n = n / 2 + 1\n".repeat(200) + "return n }; f(1); f(2)";
    Scripts.run(Loader.load(Scripts.compile("primi", longRule), recording), budget);
    ScriptInstance viewing =
        ScriptInstance.create(
            Loader.load(Scripts.compile("primi", "for (i in 1..9) { x = m.a }"), recording),
            budget,
            Console.NONE);
    viewing.viewVariable("m", Map.of("a", 1));
    viewing.run();
    for (String language : Languages.IDS) {
      List<String> builtins = RandomBytecodeTest.builtins(language);
      for (int seed = 0; seed < 20; seed++) {
        Program bytecode = new RandomProgram(language, builtins, seed).build();
        Program source = Scripts.compile(language, new Grammar(language).program(seed));
        Scripts.run(Loader.load(bytecode, recording), budget);
        Scripts.run(Loader.load(source, recording), budget);
      }
    }
    assertEquals(List.of(), references.stream().filter(it -> !resolves(it)).toList());

    Set<String> neverUsed = namesInTheGenerator();
    references.forEach(it -> neverUsed.remove(it.name().replaceAll("\\d+$", "")));
    neverUsed.removeAll(defined);
    assertEquals(Set.of(), neverUsed);
  }

  @Test
  void everyOverloadOfAnIntrinsicExists() {
    for (Intrinsic intrinsic : Intrinsic.values()) {
      for (Overload overload : Overload.of(intrinsic)) {
        List<Type> parameters = new ArrayList<>();
        if (overload.allocates()) {
          parameters.add(Type.getType(Meter.class));
        }
        overload.parameters().forEach(it -> parameters.add(Type.getType(it.javaType)));
        String descriptor =
            Type.getMethodDescriptor(
                Type.getType(overload.result().javaType), parameters.toArray(new Type[0]));
        String owner = Type.getInternalName(Intrinsics.class);
        assertTrue(
            resolves(new Reference(owner, overload.method(), descriptor, true)),
            overload.toString());
      }
    }
  }

  @Test
  void aWrongNameOrTypeDoesNotResolve() {
    assertTrue(resolves(new Reference("java/lang/Math", "addExact", "(JJ)J", true)));
    assertFalse(resolves(new Reference("java/lang/Math", "addExactly", "(JJ)J", true)));
    assertFalse(resolves(new Reference("java/lang/Math", "addExact", "(DD)D", true)));
    assertFalse(resolves(new Reference("java/lang/Math", "addExact", "(JJ)J", false)));
  }

  private static Set<String> namesInTheGenerator() throws IOException {
    Set<String> names = new TreeSet<>();
    try (Stream<Path> files = Files.list(GENERATOR)) {
      for (Path file : files.toList()) {
        NAME.matcher(Files.readString(file)).results().forEach(it -> names.add(it.group(1)));
      }
    }
    assertTrue(names.contains("addExact"));
    return names;
  }

  /** Whether generated code may use the member: it is public, or in the generator's own package. */
  private static boolean resolves(Reference reference) {
    Class<?> owner = assertDoesNotThrow(() -> Class.forName(reference.owner().replace('/', '.')));
    boolean near = owner.getPackage() == ClassGenerator.class.getPackage();
    Stream<Reference> methods =
        Stream.of(near ? owner.getDeclaredMethods() : owner.getMethods())
            .map(it -> member(reference, it, Type.getMethodDescriptor(it)));
    Stream<Reference> fields =
        Stream.of(owner.getFields())
            .map(it -> member(reference, it, Type.getDescriptor(it.getType())));
    return (near || Modifier.isPublic(owner.getModifiers()))
        && Stream.concat(methods, fields).anyMatch(reference::equals);
  }

  private static Reference member(
      Reference wanted, java.lang.reflect.Member member, String descriptor) {
    return new Reference(
        wanted.owner(), member.getName(), descriptor, Modifier.isStatic(member.getModifiers()));
  }

  /** Compiles as usual, and records what each generated class refers to. */
  private final class Recorder implements CodeGenerator {
    private final CodeGenerator tier = new StrictTier();

    @Override
    public @Nullable CallTarget compileFunction(TieredFunction function, boolean speculative) {
      inspect(Region.ofFunction(function), speculative);
      return tier.compileFunction(function, speculative);
    }

    @Override
    public @Nullable OsrCode compileRegion(
        TieredFunction function, Instruction first, Instruction last, boolean speculative) {
      inspect(Region.inFrame(function, first, last), speculative);
      return tier.compileRegion(function, first, last, speculative);
    }

    private void inspect(@Nullable Region region, boolean speculative) {
      if (region == null) {
        return;
      }
      TypeInference types = new TypeInference(region, speculative);
      ClassGenerator.ClassFile file =
          ClassGenerator.write(types, new Parts(types, Parts.MAX_WEIGHT));
      if (file != null) {
        ClassReader reader = new ClassReader(file.bytes());
        reader.accept(new Collector(reader.getClassName()), 0);
      }
    }
  }

  private final class Collector extends ClassVisitor {
    private final String self;

    Collector(String self) {
      super(Opcodes.ASM9);
      this.self = self;
    }

    @Override
    public MethodVisitor visitMethod(
        int access, String name, String descriptor, String signature, String[] exceptions) {
      defined.add(name.replaceAll("\\d+$", ""));
      return new MethodVisitor(Opcodes.ASM9) {
        @Override
        public void visitMethodInsn(
            int opcode, String owner, String method, String type, boolean isInterface) {
          add(owner, method, type, opcode == Opcodes.INVOKESTATIC);
        }

        @Override
        public void visitFieldInsn(int opcode, String owner, String field, String type) {
          add(owner, field, type, opcode == Opcodes.GETSTATIC || opcode == Opcodes.PUTSTATIC);
        }
      };
    }

    private void add(String owner, String name, String descriptor, boolean isStatic) {
      if (owner.equals(self)) {
        defined.add(name.replaceAll("\\d+$", ""));
      } else if (!name.equals("<init>")) {
        references.add(new Reference(owner, name, descriptor, isStatic));
      }
    }
  }
}
