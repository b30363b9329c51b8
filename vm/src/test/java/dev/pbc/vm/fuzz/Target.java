package dev.pbc.vm.fuzz;

import java.io.IOException;
import java.util.Collection;
import java.util.List;

/** A part of pbc that must cope with any input. */
interface Target {
  /** The name is {@code regex}, {@code pbc} or a language. */
  static Target named(String name) {
    return switch (name) {
      case "regex" -> new RegexTarget();
      case "pbc" -> new FileTarget();
      default -> new SourceTarget(name);
    };
  }

  /** Throws if the input leads to anything but a result or one of pbc's own errors. */
  void check(byte[] input);

  /** Inputs for the fuzzer to start from. */
  List<byte[]> seeds() throws IOException;

  /** Words for the fuzzer to insert. */
  Collection<String> dictionary() throws IOException;
}
