package dev.pbc;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * The API is a promise. Lines may be added to {@code public-api.txt}, but not changed or removed.
 */
class PublicApiTest {
  @Test
  void signaturesAreAsPromised() throws Exception {
    assertEquals(
        Fixtures.resource("/public-api.txt").lines().collect(Collectors.joining("\n")),
        String.join("\n", signatures()));
  }

  @Test
  void noSignatureMentionsAnInternalType() throws Exception {
    assertEquals(
        List.of(),
        signatures().stream()
            .filter(line -> line.matches(".*\\b(runtime|vm|compiler)\\..*"))
            .toList());
  }

  static List<String> signatures() throws Exception {
    Path classes =
        Path.of(Script.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    List<String> lines = new ArrayList<>();
    for (String file : new TreeSet<>(List.of(classes.resolve("dev/pbc").toFile().list()))) {
      if (file.matches("[A-Z][A-Za-z$]*\\.class")) {
        Class<?> type = Class.forName("dev.pbc." + file.replace(".class", ""));
        if (isVisible(type.getModifiers())) {
          describe(type, lines);
        }
      }
    }
    return lines.stream().map(line -> line.replaceAll("dev\\.pbc\\.|java\\.lang\\.", "")).toList();
  }

  private static void describe(Class<?> type, List<String> lines) {
    // Not toGenericString, whose wording differs between versions of Java.
    lines.add(
        Modifier.toString(type.getModifiers())
            + " "
            + type.getName()
            + (type.getSuperclass() == null ? "" : " extends " + type.getSuperclass().getName())
            + Stream.of(type.getInterfaces())
                .map(parent -> " implements " + parent.getName())
                .collect(Collectors.joining()));
    Set<String> members = new TreeSet<>();
    for (Field field : type.getDeclaredFields()) {
      if (isVisible(field.getModifiers())) {
        members.add(field.toGenericString());
      }
    }
    List<Executable> code = new ArrayList<>(List.of(type.getDeclaredMethods()));
    code.addAll(List.of(type.getDeclaredConstructors()));
    for (Executable member : code) {
      if (isVisible(member.getModifiers()) && !member.isSynthetic()) {
        members.add(member.toGenericString());
      }
    }
    members.forEach(member -> lines.add("  " + member.replace(type.getName() + ".", "")));
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }
}
