package dev.pbc.cli.io;

import java.io.BufferedInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;

/** Reads and writes whole files. Each failure becomes one line that names the file. */
public final class FileAccess {
  /** Stands for standard input or output where a file is expected. */
  public static final String STANDARD_STREAM = "-";

  /** No script or data file is this large. The limit stops the reading of an endless device. */
  private static final int MAX_BYTES = 256 << 20;

  private FileAccess() {}

  public static Path path(String name) {
    if (name.isEmpty()) {
      throw CommandError.usage("the file name is empty");
    }
    try {
      return Path.of(name);
    } catch (InvalidPathException e) {
      throw new CommandError(
          Exit.FILE_ERROR, name, "the name is not valid on this system or in this locale");
    }
  }

  /** What messages call an input. */
  public static String displayName(String name) {
    return name.equals(STANDARD_STREAM) ? "<stdin>" : name;
  }

  /** Reads a file, or standard input. */
  public static byte[] read(String name, Stdio stdio) {
    return name.equals(STANDARD_STREAM) ? read(displayName(name), stdio.in()) : read(name);
  }

  public static byte[] read(String name) {
    try (InputStream in = open(name)) {
      return read(name, in);
    } catch (IOException e) {
      throw CommandError.cannotRead(name, reason(e));
    }
  }

  static InputStream open(String name) {
    Path path = path(name);
    try {
      // A FileInputStream, unlike a channel, needs no classes that the JVM has not loaded yet.
      return new FileInputStream(name);
    } catch (IOException e) {
      throw CommandError.cannotRead(name, whyUnreadable(path, e));
    }
  }

  private static byte[] read(String name, InputStream in) {
    try {
      // Wrapped, because a FileInputStream's own bulk reads seek, which fails on a pipe.
      byte[] bytes = new BufferedInputStream(in).readNBytes(MAX_BYTES + 1);
      if (bytes.length > MAX_BYTES) {
        throw CommandError.cannotRead(name, "it is larger than " + (MAX_BYTES >> 20) + " MB");
      }
      return bytes;
    } catch (IOException e) {
      throw CommandError.cannotRead(name, reason(e));
    } catch (OutOfMemoryError e) {
      throw CommandError.cannotRead(name, "it is too large for the Java heap");
    }
  }

  private static String whyUnreadable(Path path, IOException failure) {
    if (Files.isDirectory(path)) {
      return "it is a folder";
    }
    try {
      Files.newByteChannel(path).close();
      return reason(failure);
    } catch (IOException typed) {
      return reason(typed);
    }
  }

  /** Replaces a file in one step, so that a reader or a crash sees the old bytes or the new. */
  public static void write(String name, byte[] bytes) {
    Path path = path(name);
    try {
      if (Files.isDirectory(path)) {
        throw CommandError.cannotWrite(name, "it is a folder");
      } else if (!Files.exists(path)) {
        replace(path, bytes);
      } else if (!Files.isRegularFile(path)) {
        Files.write(path, bytes); // A device or a pipe must not be replaced by a file.
      } else if (Files.isWritable(path)) {
        replace(path.toRealPath(), bytes);
      } else {
        throw new AccessDeniedException(name);
      }
    } catch (NoSuchFileException e) {
      boolean hasFolder = Files.isDirectory(path.toAbsolutePath().resolveSibling(""));
      throw CommandError.cannotWrite(
          name, hasFolder ? "its folder takes no new files" : "its folder does not exist");
    } catch (IOException e) {
      throw CommandError.cannotWrite(name, reason(e));
    }
  }

  private static void replace(Path target, byte[] bytes) throws IOException {
    Path draft =
        target.resolveSibling(".pbc-" + ProcessHandle.current().pid() + "-" + System.nanoTime());
    try {
      Files.write(draft, bytes, StandardOpenOption.CREATE_NEW, StandardOpenOption.SYNC);
      if (Files.exists(target)
          && target.getFileSystem().supportedFileAttributeViews().contains("posix")) {
        Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
      }
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** Whether two names lead to one file, also through links. */
  public static boolean isSameFile(String first, String second) {
    try {
      return Files.isSameFile(path(first), path(second));
    } catch (IOException oneIsMissing) {
      return false;
    }
  }

  /** Says what went wrong, without the name of the file or of the Java exception. */
  public static String reason(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "no such file";
    } else if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    String reason =
        failure instanceof FileSystemException named ? named.getReason() : failure.getMessage();
    return reason == null || reason.isEmpty()
        ? "input or output failed"
        : Character.toLowerCase(reason.charAt(0)) + reason.substring(1);
  }
}
