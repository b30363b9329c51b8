package dev.pbc.cli.io;

import java.util.Objects;

/** A reason, outside any script, why the command cannot go on. */
public final class CommandError extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final Exit exit;
  private final String subject;

  /** The subject is the file, or the place in it, that the message is about. */
  public CommandError(Exit exit, String subject, String message) {
    super(message, null, false, false);
    this.exit = exit;
    this.subject = subject;
  }

  public static CommandError usage(String message) {
    return new CommandError(Exit.USAGE, "pbc", message);
  }

  public static CommandError cannotRead(String file, String reason) {
    return new CommandError(Exit.FILE_ERROR, file, "cannot read: " + reason);
  }

  public static CommandError cannotWrite(String file, String reason) {
    return new CommandError(Exit.FILE_ERROR, file, "cannot write: " + reason);
  }

  /** The reader has closed the output, as {@code head} does. That is not a failure. */
  static CommandError closedPipe() {
    return new CommandError(Exit.SUCCESS, "pbc", "the output was closed");
  }

  public Exit exit() {
    return exit;
  }

  public String subject() {
    return subject;
  }

  @Override
  public String getMessage() {
    return Objects.requireNonNull(super.getMessage());
  }
}
