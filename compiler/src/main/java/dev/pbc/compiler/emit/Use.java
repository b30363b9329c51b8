package dev.pbc.compiler.emit;

/** What is to become of a node's value. */
sealed interface Use {
  /** It stays on the stack. */
  Use VALUE = new Plain();

  /** It is dropped, or never made. */
  Use EFFECT = new Plain();

  /** The function returns it. */
  Use RESULT = new Plain();

  /** One of the three constants. */
  final class Plain implements Use {
    private Plain() {}
  }

  /** Jump if its truth is {@code when}, else go on. A value with no truth fails {@code at}. */
  record Branch(boolean when, JumpTarget target, int at) implements Use {}
}
