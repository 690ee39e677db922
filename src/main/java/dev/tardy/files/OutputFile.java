package dev.tardy.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.tardy.model.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.UUID;

/** Writes a file so that it is either whole or as it was before. */
public final class OutputFile {
  private OutputFile() {}

  /** Refuses a path that cannot take a file, or that is one of the others, before work is done. */
  public static void check(Path file, List<Path> others) {
    Path existing = file.toAbsolutePath();
    while (!Files.exists(existing) && existing.getParent() != null) { // a drive may be missing
      existing = existing.getParent();
    }
    for (Path other : others) {
      if (same(file, other)) {
        throw new InputException(
            file + " would overwrite " + other + ", which this command uses. Choose another name.");
      }
    }
    if (!Files.isWritable(existing) || Files.isDirectory(existing) == Files.exists(file)) {
      throw new InputException(file + " cannot be written as a file. Choose another path.");
    }
  }

  public static void write(Path file, String text) {
    write(file, text.getBytes(UTF_8));
  }

  public static void write(Path file, byte[] bytes) {
    Path target = file.toAbsolutePath();
    if (Files.isDirectory(target)) {
      throw new InputException(file + ": this is a folder. Name a file to write.");
    }
    try {
      if (Files.exists(target)) {
        if (!Files.isRegularFile(target)) { // a device or a pipe, which must not be replaced
          Files.write(target, bytes);
          return;
        }
        target = target.toRealPath();
      }
      Path folder = requireNonNull(target.getParent());
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      Path draft = folder.resolve(".tardy-" + UUID.randomUUID());
      try {
        Files.move(Files.write(draft, bytes), target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      throw new InputException(
          file
              + ": cannot be written ("
              + e
              + "). Close it if it is open elsewhere, or choose another path.");
    }
  }

  private static boolean same(Path file, Path other) {
    try {
      return Files.isSameFile(file, other);
    } catch (IOException oneIsMissing) {
      return file.toAbsolutePath().normalize().equals(other.toAbsolutePath().normalize());
    }
  }
}
