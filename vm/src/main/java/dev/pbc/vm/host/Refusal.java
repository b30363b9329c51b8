package dev.pbc.vm.host;

import dev.pbc.runtime.error.LimitError;
import dev.pbc.runtime.error.ScriptError;
import org.jspecify.annotations.Nullable;

/**
 * Says that one of the host's objects could not be given to a script. The code that catches it
 * knows the path, and whether the host or the script must be told.
 */
final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** The reason in words that name none of the host's classes and quote none of its exceptions. */
  private final String forScript;

  /** The part of the path that is known so far. It grows at its start. */
  private String path = "";

  Refusal(String forHost, String forScript, @Nullable Throwable cause) {
    super(forHost, cause, /* enableSuppression= */ false, /* writableStackTrace= */ false);
    this.forScript = forScript;
  }

  Refusal(String reason) {
    this(reason, reason, null);
  }

  static Refusal ofClass(String forHost, @Nullable Throwable cause) {
    return new Refusal(forHost, "the host has not made this kind of value readable", cause);
  }

  /** For what the host's own code has thrown. A limit that it reached meanwhile stays a limit. */
  static RuntimeException ofHostFailure(Throwable thrown) {
    if (thrown instanceof InterruptedException) {
      Thread.currentThread().interrupt();
    }
    return thrown instanceof LimitError limit
        ? limit
        : new Refusal("reading the value failed: " + thrown, "the host failed to give it", thrown);
  }

  /** Records the key under which the refused object, or a container of it, was found. */
  Refusal under(@Nullable Object key) {
    path = DataPath.step(key) + path;
    return this;
  }

  IllegalArgumentException toHost(String root) {
    return new IllegalArgumentException(getMessage() + " (at " + root + path + ")", getCause());
  }

  /** The cause is the host's own exception, or else one that tells the host what it must do. */
  ScriptError toScript(String root) {
    Throwable cause = getCause();
    return new ScriptError(
        "cannot read " + root + path + ": " + forScript, cause != null ? cause : toHost(root));
  }
}
