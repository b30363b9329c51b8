package dev.pbc.vm.embed;

import dev.pbc.runtime.error.Failure;
import dev.pbc.runtime.error.LimitError;
import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.meter.Budget;
import dev.pbc.vm.machine.Machine;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Everything that enters a script instance passes through here. It starts the meter with the right
 * budget, and makes sure that a limit or a cancellation ends the run even if host code catches it.
 */
final class SandboxBoundary {
  static {
    // The enum is initialised now. A class that is first used when the heap is full fails to
    // initialise, and then can never be used.
    LimitError.Kind.values();
  }

  final Machine machine;
  final RetainedSize retained;
  private Budget budget;

  /** The thread that is using the instance, if any. */
  private @Nullable Thread occupant;

  /**
   * A limit that was reached while a host function was calling back into the script. It ends the
   * outer run too, even if the host catches it.
   */
  private @Nullable LimitError reached;

  private volatile boolean cancelled;

  /** The thread that is waiting in {@link #await}, if any. */
  private volatile @Nullable Thread waiter;

  private long stepsUsed;

  /** What the last run allocated. */
  private long bytesAllocated;

  private long peakHeld;

  /** The estimate of what the instance held when that run began. */
  private long bytesKept;

  /** Whether that estimate may be mostly garbage, as it can be without a memory limit. */
  private boolean keptMayBeGarbage;

  /** Whether the outermost entry runs script code, rather than only copying values. */
  private boolean running;

  SandboxBoundary(Machine machine, RetainedSize retained, Budget budget) {
    this.machine = machine;
    this.retained = retained;
    this.budget = budget;
  }

  private ScriptInstance instance() {
    return ScriptInstance.on(machine);
  }

  void setBudget(Budget newBudget) {
    budget = newBudget;
  }

  long stepsUsed() {
    return stepsUsed;
  }

  /**
   * The most that a count found in the last run, or what the instance holds now if that is more.
   */
  long peakHeld() {
    return occupant != null
        ? machine.peakHeld()
        : Math.max(peakHeld, Math.min(instance().count(), retained.estimate()));
  }

  /** What the last run allocated, and what the instance held before it. */
  long bytesUsed() {
    if (keptMayBeGarbage && occupant == null) {
      keptMayBeGarbage = false;
      walkHeap();
      bytesKept = Math.min(bytesKept, retained.estimate());
    }
    return bytesKept + bytesAllocated;
  }

  synchronized void cancel() {
    cancelled = true;
    machine.cancel();
    LockSupport.unpark(waiter);
  }

  /** This waits for a cancellation in progress, which would otherwise stop the next run too. */
  synchronized void forgetCancel() {
    cancelled = false;
  }

  boolean isOccupied() {
    return occupant != null;
  }

  boolean isOccupiedByThisThread() {
    return occupant == Thread.currentThread();
  }

  /** Does work that may run script code. */
  <T extends @Nullable Object> T run(Supplier<T> work) {
    if (occupant != null) {
      return reenter(work);
    }
    occupant = Thread.currentThread();
    running = true;
    try {
      // Most runs are the first of their context, and this is a good part of their time.
      boolean isExact = retained.isExact();
      bytesKept = isExact ? retained.estimate() : kept();
      keptMayBeGarbage = !isExact && retained.mayBeMostlyGarbage();
      machine.restart(budget, bytesKept);
      // This must come after the restart, which clears the meter's own record of a cancellation.
      checkCancelled();
      T result = guard(work);
      checkCancelled();
      return result;
    } catch (RuntimeException ended) {
      forgetCancel();
      throw ended;
    } finally {
      stepsUsed = machine.stepsUsed();
      bytesAllocated = machine.bytesUsed();
      peakHeld = machine.peakHeld();
      retained.add(machine);
      leave();
    }
  }

  /** Copies a host's value in. If it {@code replaces} another, that may have become garbage. */
  Object copyIn(Supplier<Object> work, boolean replaces) {
    occupant = Thread.currentThread();
    boolean copied = false;
    try {
      // The host's own data needs no deadline, and reading the clock costs more than a short copy.
      machine.restart(copyingBudget(Budget.UNLIMITED), kept());
      Object value = guard(work);
      copied = true;
      return value;
    } finally {
      if (copied && !replaces) {
        retained.addInput(machine);
      } else {
        retained.add(machine);
      }
      leave();
    }
  }

  /** Copies values out of the instance. */
  <T extends @Nullable Object> T copyOut(Supplier<T> work) {
    if (occupant != null) {
      return reenter(work);
    }
    occupant = Thread.currentThread();
    try {
      machine.restart(copyingBudget(budget.timeoutNanos()), 0);
      return guard(work);
    } finally {
      leave();
    }
  }

  /** Anything that fits in the memory limit may be copied, however low the step limit is. */
  private Budget copyingBudget(long timeoutNanos) {
    return new Budget(
        Math.max(budget.steps(), budget.memoryBytes()),
        budget.memoryBytes(),
        budget.depth(),
        budget.outputBytes(),
        timeoutNanos,
        budget.javaStack());
  }

  private long kept() {
    if (retained.isDue(budget.memoryBytes())) {
      walkHeap();
    }
    return retained.estimate();
  }

  private void walkHeap() {
    try {
      retained.walkHeap(instance());
    } catch (OutOfMemoryError exhausted) {
      throw heapFull();
    }
  }

  private void checkCancelled() {
    if (cancelled || Thread.currentThread().isInterrupted()) {
      machine.cancel();
      machine.check();
    }
  }

  private void leave() {
    if (reached != null && reached.kind() == LimitError.Kind.MEMORY) {
      retained.invalidate();
    }
    reached = null;
    running = false;
    occupant = null;
  }

  private <T extends @Nullable Object> T reenter(Supplier<T> work) {
    if (occupant != Thread.currentThread()) {
      throw new IllegalStateException("the context is in use on another thread");
    }
    if (reached != null) {
      throw reached;
    }
    return guard(work);
  }

  private <T extends @Nullable Object> T guard(Supplier<T> work) {
    try {
      return work.get();
    } catch (LimitError limit) {
      reached = limit;
    } catch (StackOverflowError exhausted) {
      reached =
          atCrashSite(
              new LimitError(LimitError.Kind.DEPTH, "depth limit reached: the Java stack is full"));
    } catch (OutOfMemoryError | LinkageError | InternalError thrown) {
      if (!comesOfFullHeap(thrown)) {
        throw thrown;
      }
      // The script's frames are already gone. Its variables must be dropped too, before anything
      // else is allocated.
      if (running) {
        instance().releaseMemory();
      }
      reached = atCrashSite(heapFull());
    }
    throw reached;
  }

  /** The JVM wraps the error if the heap is full while it initialises a class or links a lambda. */
  private static boolean comesOfFullHeap(Throwable thrown) {
    for (Throwable link = thrown; link != null; link = link.getCause()) {
      if (link instanceof OutOfMemoryError
          || (link instanceof ExceptionInInitializerError
              && String.valueOf(link.getMessage()).contains("OutOfMemoryError"))) {
        return true;
      }
    }
    return false;
  }

  private LimitError atCrashSite(LimitError limit) {
    Failure.Call site = machine.takeCrashSite();
    if (site != null) {
      limit.addCall(site);
    }
    return limit;
  }

  private static LimitError heapFull() {
    return new LimitError(LimitError.Kind.MEMORY, "memory limit reached: the Java heap is full");
  }

  /** Ends the run if a limit was reached while the host had control. */
  void afterHost() {
    if (reached != null) {
      throw reached;
    }
    machine.check();
  }

  /**
   * Waits for a host function's answer, until the deadline or a cancellation. The stage is never
   * cancelled, because others may be waiting for it too.
   */
  @Nullable Object await(CompletionStage<?> stage) throws Exception {
    Thread thread = Thread.currentThread();
    CompletableFuture<@Nullable Object> outcome = new CompletableFuture<>();
    CompletionStage<?> unused =
        stage.whenComplete(
            (value, thrown) -> {
              if (thrown == null) {
                outcome.complete(value);
              } else {
                outcome.completeExceptionally(thrown);
              }
              // A run that has given up must not be woken later, in the middle of something else.
              if (waiter == thread) {
                LockSupport.unpark(thread);
              }
            });
    waiter = thread;
    try {
      while (!outcome.isDone()) {
        afterHost();
        LockSupport.parkNanos(this, machine.nanosLeft());
      }
      return outcome.get();
    } catch (ExecutionException failed) {
      throw failed.getCause() instanceof Exception cause ? cause : failed;
    } finally {
      waiter = null;
    }
  }

  /** Turns an exception from the host's code into the error that the script sees. */
  Failure hostFailure(String message, Exception thrown) {
    if (thrown instanceof InterruptedException) {
      Thread.currentThread().interrupt();
    }
    afterHost();
    return thrown instanceof Failure failure ? failure : new ScriptError(message, thrown);
  }
}
