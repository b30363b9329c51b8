package dev.pbc.compiler.emit;

/** What the surrounding code wants to do with a node's value. */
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

  /**
   * Jumps if the value's truth equals {@code when}, and otherwise goes on. If the value has no
   * truth, the error is reported at {@code at}.
   */
  record Branch(boolean when, JumpTarget target, int at) implements Use {}
}
