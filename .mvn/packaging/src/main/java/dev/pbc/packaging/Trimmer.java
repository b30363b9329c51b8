package dev.pbc.packaging;

import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Cuts libraries down to what can be used. Keeping whole classes is not enough: fastutil's refer to
 * each other so much that four of them bring in 1.3 MB.
 *
 * <p>Methods are kept by name alone. If anything may call a method named {@code add}, every kept
 * class keeps all its methods of that name. That keeps more than is needed, but takes no reasoning
 * about overriding, and works for callers that exist only as source. It would be wrong for a
 * library that finds its own members by reflection, which ASM and fastutil do not.
 */
final class Trimmer {
  /** The JVM itself calls these: to make objects, for enums, and to serialize. */
  private static final List<String> ALWAYS_CALLED =
      List.of(
          "<init>",
          "<clinit>",
          "values",
          "readObject",
          "writeObject",
          "readResolve",
          "writeReplace",
          "$deserializeLambda$");

  private static final Pattern WORD = Pattern.compile("[\\w$]+");

  private final Map<String, byte[]> library;
  private final Relocator relocator;
  private final Set<String> classes = new TreeSet<>();
  private final Set<String> members = new HashSet<>(ALWAYS_CALLED);

  /** Takes the class files of the libraries by their paths. */
  Trimmer(Map<String, byte[]> library, Relocator relocator) {
    this.library = library;
    this.relocator = relocator;
  }

  void keep(Uses uses) {
    classes.addAll(uses.classes());
    members.addAll(uses.methods());
  }

  /** Keeps what Java source may use. Any word in it may be the name of a method or nested class. */
  void keepForSource(String source) {
    classes.addAll(relocator.namedIn(source));
    WORD.matcher(source).results().forEach(word -> members.add(word.group()));
  }

  /** The trimmed and relocated class files, by their new paths. */
  Map<String, byte[]> trim() {
    Map<String, byte[]> files = new TreeMap<>();
    int known;
    // Each pass may keep code that uses more, so the passes go on until one finds nothing new.
    do {
      known = classes.size() + members.size();
      for (String name : List.copyOf(classes)) {
        byte[] whole = library.get(name + ".class");
        if (whole != null) {
          Relocator.Relocated relocated = relocator.relocate(withoutUnusedParts(whole));
          files.put(relocator.rename(name) + ".class", relocated.bytes());
          keep(relocated.uses());
        }
      }
    } while (classes.size() + members.size() > known);
    return files;
  }

  /** Line numbers and the names of variables go too, since no source is shipped to match them. */
  private byte[] withoutUnusedParts(byte[] classFile) {
    ClassReader reader = new ClassReader(classFile);
    keepWhatTheJdkCalls(reader.getSuperName());
    Arrays.stream(reader.getInterfaces()).forEach(this::keepWhatTheJdkCalls);
    ClassWriter writer = new ClassWriter(0);
    reader.accept(
        new ClassVisitor(Opcodes.ASM9, writer) {
          @Override
          public @Nullable MethodVisitor visitMethod(
              int access, String name, String type, String signature, String[] exceptions) {
            // A lambda implements an abstract method without naming it.
            return members.contains(name) || (access & Opcodes.ACC_ABSTRACT) != 0
                ? super.visitMethod(access, name, type, signature, exceptions)
                : null;
          }

          @Override
          public void visitInnerClass(String name, String outer, String simpleName, int access) {
            if (members.contains(simpleName) && reader.getClassName().equals(outer)) {
              classes.add(name);
            }
            if (classes.contains(name)) {
              super.visitInnerClass(name, outer, simpleName, access);
            }
          }

          @Override
          public void visitNestMember(String name) {
            if (classes.contains(name)) {
              super.visitNestMember(name);
            }
          }
        },
        ClassReader.SKIP_DEBUG);
    return writer.toByteArray();
  }

  /** The JDK may call any method of one of its own types on a subclass. */
  private void keepWhatTheJdkCalls(String supertype) {
    if (library.containsKey(supertype + ".class")) {
      return;
    }
    try {
      Class<?> type =
          Class.forName(supertype.replace('/', '.'), false, ClassLoader.getPlatformClassLoader());
      Arrays.stream(type.getMethods()).map(Method::getName).forEach(members::add);
      for (; type != null; type = type.getSuperclass()) {
        Arrays.stream(type.getDeclaredMethods()).map(Method::getName).forEach(members::add);
      }
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException(supertype + " is neither embedded nor in the JDK", e);
    }
  }
}
