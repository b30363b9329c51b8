package dev.pbc.packaging;

import java.util.Set;
import java.util.TreeSet;

/**
 * What some code may use of the libraries: classes by their internal names before relocation, and
 * methods by their bare names.
 */
record Uses(Set<String> classes, Set<String> methods) {
  Uses() {
    this(new TreeSet<>(), new TreeSet<>());
  }

  void add(Uses other) {
    classes.addAll(other.classes);
    methods.addAll(other.methods);
  }
}
