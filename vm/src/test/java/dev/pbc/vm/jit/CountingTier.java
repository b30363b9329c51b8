package dev.pbc.vm.jit;

import dev.pbc.vm.StrictTier;
import dev.pbc.vm.jit.profile.CodeGenerator;
import dev.pbc.vm.jit.profile.CompilationPolicy;
import dev.pbc.vm.jit.profile.TieredFunction;
import dev.pbc.vm.machine.CallTarget;
import dev.pbc.vm.machine.Tiering;
import dev.pbc.vm.register.Instruction;
import dev.pbc.vm.register.OsrCode;
import dev.pbc.vm.register.RegisterTier;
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

  /** Code is compiled again only after a guard in it has failed. */
  final AtomicInteger recompilations = new AtomicInteger();

  private final CodeGenerator tier = new StrictTier();
  private final Set<Object> compiled = Collections.synchronizedSet(new HashSet<>());

  Tiering tiering(int calls, int iterations) {
    return new RegisterTier(new CompilationPolicy(this, calls, iterations));
  }

  int compilations() {
    return functions.get() + regions.get();
  }

  /** Lets go of the programs so far. */
  void forget() {
    compiled.clear();
  }

  @Override
  public @Nullable CallTarget compileFunction(TieredFunction function, boolean speculative) {
    CallTarget code = tier.compileFunction(function, speculative);
    count(function, code == null ? refusals : functions);
    return code;
  }

  @Override
  public @Nullable OsrCode compileRegion(
      TieredFunction function, Instruction first, Instruction last, boolean speculative) {
    OsrCode code = tier.compileRegion(function, first, last, speculative);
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
