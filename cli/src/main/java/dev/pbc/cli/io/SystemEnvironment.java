package dev.pbc.cli.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** This process's environment. Java lacks {@code isatty}, so it asks Linux's file system. */
final class SystemEnvironment implements ProcessEnvironment {
  @Override
  public boolean isTerminal(int descriptor) {
    String device = device(descriptor);
    if (device == null) {
      return hasConsole();
    }
    return device.startsWith("/dev/pts/")
        || device.startsWith("/dev/tty")
        || device.equals("/dev/console");
  }

  @Override
  public boolean isClosedPipe(int descriptor, IOException failure) {
    // The exception's message depends on the user's language, so it is used only if the device
    // cannot be found.
    String device = device(descriptor);
    return (device != null && (device.startsWith("pipe:") || device.startsWith("socket:")))
        || String.valueOf(failure.getMessage()).contains("pipe");
  }

  @Override
  public @Nullable String variable(String name) {
    return System.getenv(name);
  }

  private static @Nullable String device(int descriptor) {
    try {
      return Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor)).toString();
    } catch (IOException | UnsupportedOperationException notLinux) {
      return null;
    }
  }

  /** Whether input and output are both terminals. */
  @SuppressWarnings("SystemConsoleNull") // It is null without a terminal, except on Java 22 to 24.
  private static boolean hasConsole() {
    java.io.Console console = System.console();
    try {
      return console != null
          && (Boolean) java.io.Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException beforeJava22) {
      return true;
    }
  }
}
