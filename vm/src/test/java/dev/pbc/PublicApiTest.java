package dev.pbc;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The API is a promise. {@code public-api.txt} lists what has been released. The API may gain more,
 * but only where that cannot break a host that was written against the list.
 */
class PublicApiTest {
  private static final Set<String> SEALED = Set.of("PbcException");

  private final String released = Fixtures.resource("/public-api.txt");

  PublicApiTest() throws IOException {}

  @Test
  void theApiHasOnlyGainedSafeAdditions() throws Exception {
    assertEquals(List.of(), breaches(released, String.join("\n", signatures())));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          public final Script | public int lineCount() | true
          ImportLoader | public default int size() | true
          ImportLoader | public static ImportLoader none() | true
          public final Tier | public boolean isFast() | true
          ImportLoader | public abstract int size() | false
          public final Tier | public static final Tier STACK | false
          LimitException$Kind | public static final LimitException$Kind LIVE | false
          """)
  void aNewMemberIsJudged(String type, String member, boolean allowed) {
    String changed =
        released.replaceFirst(
            "(?m)^(?=\\S).*" + Pattern.quote(type) + "\\b(?!\\$).*",
            "$0\n  " + Matcher.quoteReplacement(member));
    assertNotEquals(released, changed);
    assertEquals(allowed, breaches(released, changed).isEmpty());
  }

  @Test
  void aNewTypeIsAllowedUnlessItJoinsASealedClass() {
    String added = released + "\npublic final Mode extends Enum\n  public static final Mode EXACT";
    assertEquals(List.of(), breaches(released, added));
    assertEquals(
        1, breaches(released, released + "\npublic final Late extends PbcException").size());
  }

  @Test
  void anyRemovalIsABreach() {
    List<String> lines = released.lines().toList();
    for (int removed = 1; removed < lines.size(); removed++) {
      List<String> rest = new ArrayList<>(lines);
      String line = rest.remove(removed);
      assertFalse(breaches(released, String.join("\n", rest)).isEmpty(), line);
    }
  }

  private static List<String> breaches(String released, String current) {
    Map<String, Set<String>> before = membersByType(released);
    Map<String, Set<String>> now = membersByType(current);
    List<String> breaches = new ArrayList<>();
    before.forEach(
        (type, members) -> {
          if (!now.containsKey(type) || !now.get(type).containsAll(members)) {
            breaches.add(type + " is gone, or has lost a member");
          }
        });
    now.forEach(
        (type, members) -> {
          if (!before.containsKey(type)) {
            if (SEALED.stream().anyMatch(parent -> type.endsWith(" extends " + parent))) {
              breaches.add(type + " joins a sealed class");
            }
            return;
          }
          for (String member : members) {
            if (!before.get(type).contains(member) && breaksHosts(type, member)) {
              breaches.add(type + " has gained " + member);
            }
          }
        });
    return breaches;
  }

  /** A host may have an exhaustive switch over an enum, and may implement an interface. */
  private static boolean breaksHosts(String type, String newMember) {
    String name = type.replaceFirst(" extends .*", "").replaceFirst(".* ", "");
    boolean isConstant =
        type.endsWith(" extends Enum")
            && newMember.matches("public static final " + Pattern.quote(name) + " \\w+");
    boolean isNewParent = type.contains(" interface ") && newMember.startsWith("implements ");
    return isConstant || isNewParent || newMember.contains(" abstract ");
  }

  /** An interface that a type implements counts as one of its members. */
  private static Map<String, Set<String>> membersByType(String signatures) {
    Map<String, Set<String>> types = new LinkedHashMap<>();
    Set<String> members = new HashSet<>();
    for (String line : signatures.lines().filter(it -> !it.isBlank()).toList()) {
      if (line.startsWith(" ")) {
        members.add(line.strip());
      } else {
        List<String> parts = List.of(line.split(" (?=implements )", -1));
        members = new HashSet<>(parts.subList(1, parts.size()));
        types.put(parts.get(0), members);
      }
    }
    return types;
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
