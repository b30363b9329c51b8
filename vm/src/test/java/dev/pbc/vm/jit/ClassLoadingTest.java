package dev.pbc.vm.jit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pbc.runtime.bytecode.Program;
import dev.pbc.vm.Fork;
import dev.pbc.vm.Loader;
import dev.pbc.vm.Scripts;
import java.lang.management.ClassLoadingMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Classes are generated only when they pay, and go with their scripts. */
class ClassLoadingTest {
  private static final String HOT =
      "function f(n) { return n + 1 }; t = 0; for (i in 1..5000) { t = f(t) }";

  @Test
  void asmWaitsForHotCode(@TempDir Path scratch) throws Exception {
    String log = Fork.run(scratch, ColdThenHot.class, "-Xlog:class+load");
    int hot = log.indexOf("turning hot");
    assertTrue(hot > 0 && log.indexOf(" org.objectweb.asm.") > hot);
    assertTrue(log.indexOf("codegen.Script$case$f/") > hot);
  }

  static final class ColdThenHot {
    private ColdThenHot() {}

    public static void main(String[] arguments) {
      assertNull(
          Scripts.run(Scripts.compile("primi", HOT.replace("5000", "50")), Loader.AUTO).failure());
      assertNull(Scripts.run(Scripts.compile("primi", HOT), Loader.INTERPRETED).failure());
      System.out.println("turning hot");
      assertNull(Scripts.run(Scripts.compile("primi", HOT), Loader.AUTO).failure());
    }
  }

  @Test
  void droppedScriptsAreUnloaded(@TempDir Path scratch) throws Exception {
    Fork.run(scratch, ManyScripts.class, "-XX:MaxMetaspaceSize=64m", "-Xmx128m");
  }

  static final class ManyScripts {
    private static final int SCRIPTS = 20_000;

    private ManyScripts() {}

    public static void main(String[] arguments) {
      // Each load has classes of its own: one for the function and one for the top level.
      Program program = Scripts.compile("primi", "function f(n) { return n * 2 }; print(f(21))");
      for (int script = 0; script < SCRIPTS; script++) {
        assertEquals("42\n", Scripts.run(program, Loader.EAGER).output());
      }
      System.gc();
      ClassLoadingMXBean classes = ManagementFactory.getClassLoadingMXBean();
      assertTrue(
          classes.getUnloadedClassCount() >= 2 * SCRIPTS - 10,
          classes.getUnloadedClassCount() + " unloaded");
    }
  }
}
