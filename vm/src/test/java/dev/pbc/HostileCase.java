package dev.pbc;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A script that tries to get around the limits. The files in {@code hostile/} hold one to a line,
 * as {@code OUTCOMES | NAME | CODE}; a line {@code @NAME = CODE} defines an abbreviation. {@code ⏎}
 * ends a line.
 *
 * @param outcomes how it may end: with a kind of limit, {@code ERROR} or {@code OK}
 */
record HostileCase(Language language, List<String> outcomes, String name, String code) {
  static List<HostileCase> all() throws IOException {
    List<HostileCase> cases = new ArrayList<>();
    for (Language language : Language.values()) {
      Map<String, String> abbreviations = new HashMap<>();
      for (String line : Fixtures.resource("/hostile/" + language.id() + ".txt").lines().toList()) {
        if (line.startsWith("@")) {
          String[] parts = line.split(" = ", 2);
          abbreviations.put(parts[0], parts[1]);
        } else if (!line.isEmpty()) {
          String[] parts = line.split(" \\| ", 3);
          String code = parts[2];
          for (Map.Entry<String, String> abbreviation : abbreviations.entrySet()) {
            code = code.replace(abbreviation.getKey(), abbreviation.getValue());
          }
          cases.add(
              new HostileCase(
                  language, List.of(parts[0].split(" ", -1)), parts[1], code.replace('⏎', '\n')));
        }
      }
    }
    return cases;
  }

  String title() {
    return language.id() + ": " + name;
  }
}
