package dev.pbc.cli.io;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStream;

/** The three standard streams of one command. */
public final class Stdio {
  private final InputStream in;
  private final Output out;
  private final Output err;
  private final ProcessEnvironment environment;

  public Stdio(InputStream in, OutputStream out, OutputStream err, ProcessEnvironment environment) {
    this.in = in;
    this.out = new Output(out, ProcessEnvironment.OUTPUT, environment);
    this.err = new Output(err, ProcessEnvironment.ERROR, environment);
    this.environment = environment;
  }

  /** The streams of this process, which are flushed even if a signal ends it. */
  public static Stdio ofProcess() {
    Stdio stdio =
        new Stdio(
            System.in,
            new FileOutputStream(FileDescriptor.out),
            new FileOutputStream(FileDescriptor.err),
            new SystemEnvironment());
    Runtime.getRuntime().addShutdownHook(new Thread(new LastFlush(stdio)));
    return stdio;
  }

  public InputStream in() {
    return in;
  }

  public Output out() {
    return out;
  }

  public Output err() {
    return err;
  }

  public ProcessEnvironment environment() {
    return environment;
  }

  /** Writes to standard error at once, after flushing standard output. */
  public void tell(String text) {
    out.flushQuietly();
    err.write(text);
    err.flush();
  }
}
