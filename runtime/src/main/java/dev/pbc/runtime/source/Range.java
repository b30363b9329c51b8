package dev.pbc.runtime.source;

/** A stretch of a script, from its first character up to but not its end. */
public record Range(Position start, Position end) {
  public boolean contains(Position position) {
    return Position.compare(start, position) <= 0 && Position.compare(position, end) < 0;
  }
}
