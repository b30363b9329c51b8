package dev.pbc.vm.jit;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Writes random source text from the {@code .grammar} resources.
 *
 * <p>{@code Name: +on -off} opens a rule, and sets and clears flags for all that it expands to.
 * Each indented line after it is an alternative, with an optional {@code [flag]} that it needs and
 * an optional weight {@code 3*}. In its text {@code @Name} expands a rule, {@code #} is a number
 * unique to this expansion, and {@code ⏎} ends a line. Deep down, only first alternatives are
 * taken.
 */
final class Grammar {
  private static final Pattern ALTERNATIVE =
      Pattern.compile("  (?:\\[([a-z]+)] )?(?:(\\d+)\\* )?(.*)");
  private static final Pattern REFERENCE = Pattern.compile("@([A-Z][A-Za-z]*)");
  private static final int MAX_DEPTH = 9;

  private record Alternative(String flag, String text) {}

  private record Rule(List<String> flagChanges, List<Alternative> alternatives) {}

  private final Map<String, Rule> rules = new HashMap<>();

  Grammar(String language) {
    read("common");
    read(language);
  }

  /** A rule that has come before gains alternatives, unless it is given with flags. */
  private void read(String name) {
    List<Alternative> alternatives = new ArrayList<>();
    for (String line : lines(name + ".grammar")) {
      Matcher alternative = ALTERNATIVE.matcher(line);
      if (alternative.matches()) {
        int weight = alternative.group(2) == null ? 1 : Integer.parseInt(alternative.group(2));
        String flag = Objects.requireNonNullElse(alternative.group(1), "");
        alternatives.addAll(
            Collections.nCopies(weight, new Alternative(flag, alternative.group(3))));
      } else if (!line.isEmpty() && !line.startsWith("#")) {
        List<String> words = List.of(line.split(":? |:", 0));
        if (words.size() > 1 || !rules.containsKey(words.get(0))) {
          rules.put(words.get(0), new Rule(words.subList(1, words.size()), new ArrayList<>()));
        }
        alternatives = rules.get(words.get(0)).alternatives();
      }
    }
  }

  private static List<String> lines(String resource) {
    try (InputStream in = Grammar.class.getResourceAsStream(resource)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  String program(long seed) {
    Expansion expansion = new Expansion(seed);
    expansion.expand("Program", Set.of(""), 0);
    return expansion.text.toString();
  }

  private final class Expansion {
    final StringBuilder text = new StringBuilder();
    private final SplittableRandom random;
    private int expansions;

    Expansion(long seed) {
      random = new SplittableRandom(seed);
    }

    void expand(String name, Set<String> outerFlags, int depth) {
      Rule rule = Objects.requireNonNull(rules.get(name), name);
      Set<String> flags = new HashSet<>(outerFlags);
      for (String change : rule.flagChanges()) {
        if (change.startsWith("+")) {
          flags.add(change.substring(1));
        } else {
          flags.remove(change.substring(1));
        }
      }
      String chosen = choose(rule, flags, depth).replace("#", "" + expansions++).replace('⏎', '\n');
      Matcher reference = REFERENCE.matcher(chosen);
      int from = 0;
      for (; reference.find(); from = reference.end()) {
        text.append(chosen, from, reference.start());
        expand(reference.group(1), flags, depth + 1);
      }
      text.append(chosen, from, chosen.length());
    }

    private String choose(Rule rule, Set<String> flags, int depth) {
      List<Alternative> allowed =
          rule.alternatives().stream().filter(it -> flags.contains(it.flag())).toList();
      // A rule whose first alternative is plain text is a list of words, and cannot recurse far.
      boolean stop = depth >= MAX_DEPTH && allowed.get(0).text().contains("@");
      return allowed.get(stop ? 0 : random.nextInt(allowed.size())).text();
    }
  }
}
