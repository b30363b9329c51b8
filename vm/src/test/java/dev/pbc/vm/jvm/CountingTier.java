package dev.pbc.vm.jvm;

import dev.pbc.vm.StrictTier;
import dev.pbc.vm.link.Instruction;
import dev.pbc.vm.machine.CodeGenerator;
import dev.pbc.vm.machine.CompiledRegion;
import dev.pbc.vm.machine.Entry;
import dev.pbc.vm.machine.Routine;
import dev.pbc.vm.machine.Tiering;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** The JVM tier, with a count of what it is asked for. */
final class CountingTier implements CodeGenerator {
  final AtomicInteger functions = new AtomicInteger();
  final AtomicInteger regions = new AtomicInteger();
  final AtomicInteger refusals = new AtomicInteger();

  /** Code is compiled again only after a guess in it has failed. */
  final AtomicInteger recompilations = new AtomicInteger();

  private final CodeGenerator tier = new StrictTier();
  private final Set<Object> compiled = Collections.synchronizedSet(new HashSet<>());

  Tiering tiering(int calls, int rounds) {
    return new Tiering(this, calls, rounds, false);
  }

  int compilations() {
    return functions.get() + regions.get();
  }

  /** Lets go of the programs so far. */
  void forget() {
    compiled.clear();
  }

  @Override
  public @Nullable Entry compileFunction(Routine routine, boolean guessing) {
    Entry code = tier.compileFunction(routine, guessing);
    count(routine, code == null ? refusals : functions);
    return code;
  }

  @Override
  public @Nullable CompiledRegion compileRegion(
      Routine routine, Instruction first, Instruction last, boolean guessing) {
    CompiledRegion code = tier.compileRegion(routine, first, last, guessing);
    count(List.of(first, last), code == null ? refusals : regions);
    return code;
  }

  private void count(Object subject, AtomicInteger counter) {
    counter.incrementAndGet();
    if (!compiled.add(subject)) {
      recompilations.incrementAndGet();
    }
  }
}
