package dev.pbc.bench.peer;

/** The least that a JVM can do: the yardstick for start-up. */
public final class HelloWorld {
  private HelloWorld() {}

  public static void main(String[] args) {
    System.out.println("Hello, world");
  }
}
