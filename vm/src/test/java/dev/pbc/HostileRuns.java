package dev.pbc;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.FutureTask;

/**
 * Runs every {@link HostileCase} in every tier on one thread with a small stack, for {@link
 * HostileScriptsTest}, which gives it a small heap. For each run it prints a line: title, tier, the
 * bytes of real heap that the context and its failure keep, outcome and details, separated by tabs.
 */
final class HostileRuns {
  static final String HEAP_FULL = "heap full";

  static final int MEMORY_LIMIT = 20 << 20;

  /** The timeout only guards against a hang: no case may end by it. */
  private static final Limits SMALL =
      Limits.DEFAULT
          .withSteps(1_000_000)
          .withMemoryBytes(MEMORY_LIMIT)
          .withDepth(2_000)
          .withOutputBytes(100_000)
          .withTimeout(Duration.ofSeconds(60));

  private static final Script OTHER =
      Script.compile(
          Language.FIRIC, "other", "func id(x) { return x }; func run(f) { return f() }");

  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  private static long idleHeap;

  /** The most real heap that the run has had in use when it called {@code probe}. */
  private static long probed;

  private HostileRuns() {}

  private static long liveHeap() {
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }

  public static void main(String[] arguments) throws Exception {
    FutureTask<Boolean> runs = new FutureTask<>(HostileRuns::runAll);
    new Thread(null, runs, "small stack", 512 << 10).start();
    runs.get();
  }

  private static boolean runAll() throws IOException {
    idleHeap = liveHeap();
    for (HostileCase hostile : HostileCase.all()) {
      Script script = Script.compile(hostile.language(), "hostile", hostile.code());
      for (Tier tier : Tier.values()) {
        // A script that hoards gets the steps to fill its memory.
        boolean hoards =
            hostile.name().matches("(keep|hide|hover) .*")
                || hostile.outcomes().equals(List.of("MEMORY"));
        report(
            hostile.title(), script.withTier(tier), hoards ? SMALL.withSteps(50_000_000) : SMALL);
      }
    }
    Script hog = Script.compile(Language.PRIMI, "hog", "a = []; while (true) { a[] = 1..1000 }");
    for (Tier tier : Tier.values()) {
      report(HEAP_FULL, hog.withTier(tier), Limits.NONE);
    }
    return true;
  }

  private static void report(String title, Script script, Limits limits) {
    StringBuilder output = new StringBuilder();
    probed = 0;
    Context context = equip(script.newContext().limits(limits).output(output));
    long allocatedBefore = THREADS.getCurrentThreadAllocatedBytes();
    PbcException ending = null;
    String outcome = "OK\t";
    try {
      context.evaluate();
    } catch (PbcException failure) {
      ending = failure;
      outcome =
          (failure instanceof LimitException limit ? limit.kind() : "ERROR")
              + "\t"
              + failure.getMessage()
              + failure.callStack().stream().limit(3).toList();
    }
    long kept = THREADS.getCurrentThreadAllocatedBytes() - allocatedBefore;
    // A collection is slow, and a run cannot keep more than it has allocated.
    if (kept > MEMORY_LIMIT) {
      try {
        kept = liveHeap() - idleHeap;
      } finally {
        Reference.reachabilityFence(ending);
      }
    }

    String printed = output.substring(0, Math.min(20, output.length())).replaceAll("\\s", " ");
    System.out.printf(
        Locale.ROOT,
        "%s\t%s\t%d\t%s; %d steps, %d bytes; printed '%s'%n",
        title,
        script.tier(),
        Math.max(kept, probed),
        outcome,
        context.stepsUsed(),
        context.bytesUsed(),
        printed);
    if (!OTHER.withTier(script.tier()).newContext().run().call("id", "well").equals("well")) {
      throw new AssertionError("the run after '" + title + "' was harmed");
    }
  }

  private static Context equip(Context context) {
    return context
        .imports(name -> OTHER)
        .define(
            "fail",
            arguments -> {
              throw new IOException("the host has failed");
            })
        .define("probe", arguments -> probed = Math.max(probed, liveHeap() - idleHeap))
        .define("take", arguments -> arguments.size())
        .define("again", arguments -> context.call("f"))
        .define("apply", arguments -> arguments.get(0, ScriptFunction.class).call())
        .define(
            "swallow",
            arguments -> {
              try {
                return arguments.get(0, ScriptFunction.class).call();
              } catch (RuntimeException hidden) {
                return null;
              }
            });
  }
}
