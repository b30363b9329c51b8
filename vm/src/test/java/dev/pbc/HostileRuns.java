package dev.pbc;

import java.io.IOException;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.FutureTask;

/**
 * Runs every {@link HostileCase} in every tier on one thread with a small stack, for {@link
 * HostileScriptsTest}, which gives it a small heap. For each run it prints a line: title, tier,
 * milliseconds, outcome and details, separated by tabs.
 */
final class HostileRuns {
  static final String HEAP_FULL = "heap full";

  /** The timeout only guards against a hang: no case may end by it. */
  private static final Limits SMALL =
      Limits.DEFAULT
          .withSteps(1_000_000)
          .withMemoryBytes(20 << 20)
          .withDepth(2_000)
          .withOutputBytes(100_000)
          .withTimeout(Duration.ofSeconds(60));

  private static final Script OTHER =
      Script.compile(
          Language.FIRIC, "other", "func id(x) { return x }; func run(f) { return f() }");

  private HostileRuns() {}

  public static void main(String[] arguments) throws Exception {
    FutureTask<Boolean> runs = new FutureTask<>(HostileRuns::runAll);
    new Thread(null, runs, "small stack", 512 << 10).start();
    runs.get();
  }

  private static boolean runAll() throws IOException {
    for (HostileCase hostile : HostileCase.all()) {
      Script script = Script.compile(hostile.language(), "hostile", hostile.code());
      for (Tier tier : Tier.values()) {
        report(hostile.title(), script.withTier(tier), SMALL);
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
    Context context = equip(script.newContext().limits(limits).output(output));
    long start = System.nanoTime();
    String outcome = "OK\t";
    try {
      context.evaluate();
    } catch (PbcException failure) {
      outcome =
          (failure instanceof LimitException limit ? limit.kind() : "ERROR")
              + "\t"
              + failure.getMessage()
              + failure.callStack().stream().limit(3).toList();
    }
    long millis = (System.nanoTime() - start) / 1_000_000;
    String printed = output.substring(0, Math.min(20, output.length())).replaceAll("\\s", " ");
    System.out.printf(
        Locale.ROOT,
        "%s\t%s\t%d\t%s; %d steps, %d bytes; printed '%s'%n",
        title,
        script.tier(),
        millis,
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
