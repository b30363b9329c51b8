package dev.pbc.cli.io;

/** How the command ends. Other programs rely on the numbers, so they never change. */
public enum Exit {
  SUCCESS(0),
  SCRIPT_ERROR(1),
  USAGE(2),
  COMPILE_ERROR(3),
  LIMIT(4),
  FILE_ERROR(5),
  /** A bug in pbc; {@code EX_SOFTWARE} in BSD's list. */
  INTERNAL_FAULT(70);

  private final int status;

  Exit(int status) {
    this.status = status;
  }

  public int status() {
    return status;
  }

  /** Combines two outcomes, for a command that went on after its first failure. */
  public Exit worst(Exit other) {
    return other.status > status ? other : this;
  }
}
