package dev.pbc.runtime.regex;

import dev.pbc.runtime.regex.Node.Backreference;
import java.util.HashMap;
import java.util.Map;

/** The capturing groups of one pattern, numbered from 1, and the references to them. */
final class Groups {
  private final Map<String, Integer> numbers = new HashMap<>();
  private int count;
  private boolean referenced;

  int count() {
    return count;
  }

  /** Returns the number of a new group. */
  int add() {
    count++;
    numbers.put(Integer.toString(count), count);
    return count;
  }

  int addNamed(String name, int offset) {
    if (numbers.put(name, add()) != null) {
      throw new InvalidPatternException("two groups are named '" + name + "'", offset);
    }
    return count;
  }

  Backreference refer(String nameOrNumber, boolean ignoreCase, int offset) {
    referenced = true;
    return new Backreference(nameOrNumber, ignoreCase, offset);
  }

  boolean areReferenced() {
    return referenced;
  }

  /** Returns the number of the group referred to, once the whole pattern has been read. */
  int resolve(Backreference reference) {
    Integer number = numbers.get(reference.nameOrNumber());
    if (number == null) {
      throw new InvalidPatternException(
          "there is no group '" + reference.nameOrNumber() + "'", reference.offset());
    }
    return number;
  }
}
