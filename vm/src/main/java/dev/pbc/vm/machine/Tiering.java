package dev.pbc.vm.machine;

/** Decides which tiers run a program's code. */
public interface Tiering {
  /** Returns the target that interprets a function. It is asked once, while the program loads. */
  CallTarget interpreterOf(Prototype function);

  /** Runs a top level. Like {@link CallTarget#enter}, it may leave a tail call pending. */
  Object runTopLevel(Machine machine, Closure topLevel, long callBudget);
}
