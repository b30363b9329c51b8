package dev.pbc.packaging;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.ModuleVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.Remapper;

/** Moves libraries to other packages. Classes go by their internal names, which have slashes. */
final class Relocator {
  record Relocated(byte[] bytes, Uses uses) {}

  private final Map<String, String> packages;

  /** Takes each library's top package and its new name, both written with dots. */
  Relocator(Map<String, String> packages) {
    this.packages = packages;
  }

  String rename(String name) {
    for (Map.Entry<String, String> move : packages.entrySet()) {
      String from = move.getKey().replace('.', '/') + "/";
      if (name.startsWith(from)) {
        return move.getValue().replace('.', '/') + "/" + name.substring(from.length());
      }
    }
    return name;
  }

  /** The top-level library classes that Java source imports or names in full. */
  Set<String> namedIn(String source) {
    Set<String> names = new TreeSet<>();
    for (String top : packages.keySet()) {
      Matcher name =
          Pattern.compile(Pattern.quote(top) + "(\\.[a-z]\\w*)*\\.[A-Z]\\w*").matcher(source);
      while (name.find()) {
        names.add(name.group().replace('.', '/'));
      }
    }
    return names;
  }

  Relocated relocate(byte[] classFile) {
    Uses uses = new Uses();
    Remapper remapper =
        new Remapper(Opcodes.ASM9) {
          @Override
          public String map(String name) {
            String renamed = rename(name);
            if (!renamed.equals(name)) {
              uses.classes().add(name);
            }
            return renamed;
          }

          @Override
          public String mapMethodName(String owner, String name, String descriptor) {
            uses.methods().add(name);
            return name;
          }
        };
    ClassWriter writer = new ClassWriter(0);
    new ClassReader(classFile).accept(new ClassRemapper(writer, remapper), 0);
    return new Relocated(writer.toByteArray(), uses);
  }

  /**
   * Rewrites a module descriptor so that it requires no relocated library, lists the packages of
   * both sets of files, and exports those of the embedded files to the given modules.
   */
  byte[] describe(
      byte[] descriptor, Set<String> ownFiles, Set<String> embeddedFiles, List<String> exportTo) {
    ClassWriter writer = new ClassWriter(0);
    ClassVisitor editor =
        new ClassVisitor(Opcodes.ASM9, writer) {
          @Override
          public ModuleVisitor visitModule(String name, int access, @Nullable String version) {
            ModuleVisitor module = super.visitModule(name, access, version);
            packagesOf(ownFiles).forEach(module::visitPackage);
            for (String embedded : packagesOf(embeddedFiles)) {
              module.visitPackage(embedded);
              if (!exportTo.isEmpty()) {
                module.visitExport(embedded, 0, exportTo.toArray(String[]::new));
              }
            }
            return withoutLibraries(module);
          }
        };
    new ClassReader(descriptor).accept(editor, 0);
    return writer.toByteArray();
  }

  private ModuleVisitor withoutLibraries(ModuleVisitor module) {
    return new ModuleVisitor(Opcodes.ASM9, module) {
      @Override
      public void visitRequire(String name, int access, @Nullable String version) {
        // The name of a library's module begins with its top package.
        if (packages.keySet().stream().noneMatch(name::startsWith)) {
          super.visitRequire(name, access, version);
        }
      }

      @Override
      public void visitPackage(String name) {
        // The full list is already written.
      }
    };
  }

  private static SortedSet<String> packagesOf(Collection<String> files) {
    SortedSet<String> names = new TreeSet<>();
    for (String file : files) {
      if (file.contains("/") && !file.startsWith("META-INF/")) {
        names.add(file.substring(0, file.lastIndexOf('/')));
      }
    }
    return names;
  }
}
