package dev.pbc.runtime.lib.regex;

import dev.pbc.runtime.lib.regex.RegexNode.Backreference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The capturing groups of one pattern, numbered from 1, and the references to them. */
final class Groups {
  /** For each name, and each number as text, its groups in the order of the pattern. */
  private final Map<String, List<Integer>> numbers = new HashMap<>();

  private final Map<Integer, String> names = new HashMap<>();
  private int count;
  private int latest;
  private boolean referenced;

  /** The highest number given out. */
  int count() {
    return count;
  }

  /** The next group gets this number plus one. It is below the count only inside {@code (?|}. */
  int latest() {
    return latest;
  }

  void continueAfter(int number) {
    latest = number;
  }

  /** Returns the number of a new group. */
  int add() {
    if (++latest > count) {
      count = latest;
      numbers.put(Integer.toString(count), List.of(count));
    }
    return latest;
  }

  int addNamed(String name, boolean mayRepeat, int offset) {
    int number = add();
    String earlier = names.put(number, name);
    if (earlier == null) {
      List<Integer> namesakes = numbers.computeIfAbsent(name, unused -> new ArrayList<>());
      if (!namesakes.isEmpty() && !mayRepeat) {
        throw new InvalidPatternException("two groups are named '" + name + "'", offset);
      }
      namesakes.add(number);
    } else if (!earlier.equals(name)) {
      throw new InvalidPatternException("group " + number + " has two names", offset);
    }
    return number;
  }

  Backreference refer(String nameOrNumber, boolean ignoreCase, int offset) {
    referenced = true;
    return new Backreference(nameOrNumber, ignoreCase, offset);
  }

  boolean areReferenced() {
    return referenced;
  }

  /** Returns the numbers of the groups referred to, once the whole pattern has been read. */
  List<Integer> resolve(Backreference reference) {
    List<Integer> found = numbers.get(reference.nameOrNumber());
    if (found == null) {
      throw new InvalidPatternException(
          "there is no group '" + reference.nameOrNumber() + "'", reference.offset());
    }
    return found;
  }
}
