package dev.pbc;

import static dev.pbc.Fixtures.assertContains;

import dev.pbc.vm.Fork;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SmallHeapTest {
  @Test
  void theRunsPassInAHeapOf24Megabytes(@TempDir Path scratch) throws Exception {
    assertContains("done", Fork.run(scratch, SmallHeapRuns.class, "-Xmx24m"));
  }
}
