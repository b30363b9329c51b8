package dev.pbc.compiler;

import dev.pbc.compiler.core.FrontEnd;
import dev.pbc.compiler.core.Unit;
import dev.pbc.compiler.emit.Emitter;
import dev.pbc.compiler.resolve.Resolver;
import dev.pbc.runtime.bytecode.NumberMode;
import dev.pbc.runtime.bytecode.Program;
import dev.pbc.runtime.source.Analysis;
import dev.pbc.runtime.source.CompileError;
import dev.pbc.runtime.source.Source;
import dev.pbc.runtime.source.SourceCompiler;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The compiler. It holds no state, so any number of threads may share one.
 *
 * <p>Every pass recurses over the tree, and even a long sum is a deep tree. So each compilation
 * runs on a thread of its own with a very large stack. Whether a script compiles therefore does not
 * depend on the caller's stack.
 */
public final class ScriptCompiler implements SourceCompiler {
  /** Enough for {@link Resolver#MAX_DEPTH}. It is only address space until it is used. */
  private static final long STACK_BYTES = 512L << 20;

  public ScriptCompiler() {}

  /** Compiles for a host that declares no functions. */
  public Program compile(String language, Source source, boolean interactive) {
    return compile(language, source, interactive, Set.of());
  }

  @Override
  public Program compile(
      String language, Source source, boolean interactive, Set<String> hostFunctions) {
    return compile(
        frontEndOf(language).withHostFunctions(hostFunctions), language, source, interactive);
  }

  @Override
  public Analysis check(String language, Source source, @Nullable Set<String> provided) {
    FrontEnd frontEnd =
        frontEndOf(language).withHostFunctions(provided == null ? Set.of() : provided);
    try {
      return new Compilation<Analysis>(frontEnd, source) {
        @Override
        Analysis runPasses(Source script) {
          return Checker.check(frontEnd, language, script, provided);
        }
      }.complete();
    } catch (CompileError tooLarge) {
      return Analysis.of(tooLarge);
    }
  }

  private static FrontEnd frontEndOf(String language) {
    FrontEnd frontEnd = FrontEnds.byId(language);
    if (frontEnd == null) {
      throw new IllegalArgumentException("unknown language '" + language + "'");
    }
    return frontEnd;
  }

  /** Compiles with a given front end. An interrupt does not stop it, and is kept for the caller. */
  public static Program compile(
      FrontEnd frontEnd, String language, Source source, boolean interactive) {
    return new Compilation<Program>(frontEnd, source) {
      @Override
      Program runPasses(Source script) {
        Unit unit = frontEnd.lower(script, interactive);
        return Emitter.emit(language, script, unit, Resolver.resolve(unit, script));
      }
    }.complete();
  }

  private static void awaitEnd(Thread thread) {
    boolean interrupted = false;
    while (thread.isAlive()) {
      try {
        thread.join();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private static CompileError refusal(Source source, String message, @Nullable String hint) {
    return new CompileError(source.position(0), message, hint);
  }

  /** Work on one script, on a thread with the large stack. */
  private abstract static class Compilation<T> implements Runnable {
    private final FrontEnd frontEnd;
    private final Source source;
    private @Nullable T outcome;
    private @Nullable Throwable failure;

    Compilation(FrontEnd frontEnd, Source source) {
      this.frontEnd = frontEnd;
      this.source = source;
    }

    abstract T runPasses(Source script);

    @Override
    public void run() {
      try {
        outcome =
            runPasses(
                frontEnd.asksForDecimals(source) ? source.withNumbers(NumberMode.DECIMAL) : source);
      } catch (RuntimeException | Error e) {
        failure = e;
      }
    }

    T complete() {
      Thread thread = new Thread(null, this, "pbc-compiler", STACK_BYTES, false);
      thread.setDaemon(true);
      try {
        thread.start();
      } catch (OutOfMemoryError noThread) {
        throw refusal(source, "cannot compile: the system has no room for another thread", null);
      }
      awaitEnd(thread);
      if (failure instanceof StackOverflowError) {
        throw refusal(
            source, "script is nested too deeply to compile", "move inner parts into variables");
      } else if (failure instanceof OutOfMemoryError) {
        throw refusal(
            source,
            "script is too large to compile in the memory available",
            "split the script, or give Java a larger heap");
      } else if (failure instanceof RuntimeException exception) {
        throw exception;
      } else if (failure instanceof Error error) {
        throw error;
      }
      return Objects.requireNonNull(outcome);
    }
  }
}
