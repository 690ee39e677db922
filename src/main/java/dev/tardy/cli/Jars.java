package dev.tardy.cli;

import dev.tardy.model.InputException;
import dev.tardy.solver.Solver;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntSupplier;
import java.util.jar.JarFile;

/** The user's jars. They become the context class loader, where Spark looks for classes too. */
final class Jars extends URLClassLoader {
  private static final String SERVICES = "META-INF/services/" + Solver.class.getName();

  private final List<Path> files;

  private Jars(List<Path> files, List<URL> urls, ClassLoader parent) {
    super(urls.toArray(URL[]::new), parent);
    this.files = files;
  }

  /** Runs a command with the algorithms of these jars added. */
  static int with(List<Path> files, IntSupplier command) {
    if (files.isEmpty()) {
      return command.getAsInt();
    }
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    thread.setContextClassLoader(new Jars(files, checked(files), before));
    try {
      return command.getAsInt();
    } finally {
      thread.setContextClassLoader(before);
    }
  }

  /** The jars of the command that is running, for a cluster's executors. */
  static List<String> uris() {
    return Thread.currentThread().getContextClassLoader() instanceof Jars jars
        ? jars.files.stream().map(file -> file.toUri().toString()).toList()
        : List.of();
  }

  private static List<URL> checked(List<Path> files) {
    List<URL> urls = new ArrayList<>();
    boolean namesAlgorithm = false;
    for (Path file : files) {
      if (!Files.exists(file)) {
        throw new InputException("--jars " + file + ": no such file. Check the path.");
      }
      try (JarFile jar = new JarFile(file.toFile())) {
        namesAlgorithm |= jar.getEntry(SERVICES) != null;
        urls.add(file.toUri().toURL());
      } catch (IOException e) {
        throw new InputException(
            "--jars %s: not readable as a jar (%s). Pack the classes with 'jar cf'."
                .formatted(file, e.getMessage()));
      }
    }
    if (!namesAlgorithm) {
      throw new InputException(
          "--jars %s: no algorithm is named there. Add the file %s, which holds the name of its class."
              .formatted(files.get(0), SERVICES));
    }
    return urls;
  }
}
