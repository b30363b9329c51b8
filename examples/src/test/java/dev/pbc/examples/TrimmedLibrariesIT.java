package dev.pbc.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.Remapper;

/**
 * The engine's own tests run on the whole of ASM and fastutil, but its jars hold only parts. A part
 * that is cut by mistake would fail only when a host first reached it, so this follows every call.
 */
class TrimmedLibrariesIT {
  private record Call(String owner, String name, String descriptor) {}

  @Test
  void everyEmbeddedClassVerifiesAndEveryCallIntoOneHasItsMethod() throws Exception {
    List<Call> calls = new ArrayList<>();
    Set<String> classes = new TreeSet<>();
    Remapper recorder =
        new Remapper(Opcodes.ASM9) {
          @Override
          public String map(String name) {
            classes.add(name);
            return name;
          }

          @Override
          public String mapMethodName(String owner, String name, String descriptor) {
            calls.add(new Call(owner, name, descriptor));
            return name;
          }
        };
    for (String marker :
        List.of("dev.pbc.Script", "dev.pbc.runtime.Languages", "dev.pbc.compiler.ScriptCompiler")) {
      Path jar = DeploymentIT.jarOf(marker);
      try (ZipFile zip = new ZipFile(jar.toFile())) {
        for (ZipEntry entry : zip.stream().filter(e -> e.getName().endsWith(".class")).toList()) {
          new ClassReader(zip.getInputStream(entry))
              .accept(new ClassRemapper(new ClassWriter(0), recorder), 0);
        }
      }
    }
    classes.removeIf(name -> !isEmbedded(name));
    calls.removeIf(call -> !isEmbedded(call.owner()) || call.name().startsWith("<"));
    assertTrue(classes.size() > 50 && calls.size() > 1000, "the libraries were not found");

    for (String name : classes) {
      load(name);
    }
    List<Call> missing = new ArrayList<>();
    for (Call call : calls) {
      if (methodsOf(load(call.owner())).noneMatch(method -> answers(method, call))) {
        missing.add(call);
      }
    }
    assertEquals(List.of(), missing);
  }

  private static boolean isEmbedded(String name) {
    return name.startsWith("dev/pbc/") && name.contains("/shaded/");
  }

  private static Class<?> load(String name) throws ClassNotFoundException {
    return Class.forName(name.replace('/', '.'));
  }

  private static Stream<Method> methodsOf(Class<?> type) {
    Stream<Method> own =
        Stream.of(type.getDeclaredMethods(), type.getMethods()).flatMap(Arrays::stream);
    Class<?> parent = type.isInterface() ? Object.class : type.getSuperclass();
    return parent == null ? own : Stream.concat(own, methodsOf(parent));
  }

  private static boolean answers(Method method, Call call) {
    return method.getName().equals(call.name())
        && Type.getMethodDescriptor(method).equals(call.descriptor());
  }
}
