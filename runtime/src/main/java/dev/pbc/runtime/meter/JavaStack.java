package dev.pbc.runtime.meter;

/**
 * Shares out the thread's stack among the few things that recurse in Java.
 *
 * @param threadBytes the size of stack that all of it fits in
 * @param callbacks how many calls from native functions back into script code may be active
 * @param valueDepth how deep a value may be nested to be printed, compared, copied or converted
 * @param compiledBytes what compiled code may use before calls go back to heap frames
 */
public record JavaStack(long threadBytes, int callbacks, int valueDepth, int compiledBytes) {
  /** For a host's thread. The JVM reserves about 100 KB, and a callback takes up to 3.5 KB. */
  public static final JavaStack SMALL = new JavaStack(512 << 10, 50, 256, 96 << 10);

  /** For a thread made to run scripts. Only the pages that are touched cost memory. */
  public static final JavaStack LARGE = new JavaStack(512 << 20, 20_000, 200_000, 32 << 20);
}
