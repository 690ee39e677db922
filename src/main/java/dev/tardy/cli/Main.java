package dev.tardy.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tardy.cli.terminal.Listed;
import dev.tardy.cli.terminal.Listed.Under;
import dev.tardy.cli.terminal.WindowsArguments;
import dev.tardy.model.InputException;
import dev.tardy.model.NoPlanException;
import dev.tardy.programs.ProgramFailure;
import dev.tardy.sweep.SparkVersion;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Results go to standard output, all else to standard error. Exit 2 is for bad input or usage. */
@Command(
    name = "tardy",
    description =
        "Plans jobs on unrelated parallel machines, for least tardiness or another objective.",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    scope = CommandLine.ScopeType.INHERIT)
public final class Main {
  private static final String OUT_OF_MEMORY =
      "error: out of memory. Give Java more, as in TARDY_JAVA_OPTS=-Xmx8g.";

  @Listed(Under.OWN_ALGORITHMS)
  @Option(
      names = "--jars",
      split = ",",
      paramLabel = "JAR",
      scope = CommandLine.ScopeType.INHERIT,
      description = "Jars with algorithms of your own, and their libraries.")
  private List<Path> jars = new ArrayList<>();

  Main() {}

  public static void main(String[] given) {
    String line = System.getenv(WindowsArguments.VARIABLE);
    String[] args = given.length == 0 && line != null ? WindowsArguments.split(line) : given;
    if (Thread.getDefaultUncaughtExceptionHandler() == null) {
      Thread.setDefaultUncaughtExceptionHandler(Main::uncaught);
    }
    PrintWriter out = new PrintWriter(System.out, false, UTF_8);
    int status =
        System.getProperty(YarnDriver.APPLICATION) == null
            ? run(out, new PrintWriter(System.err, true, UTF_8), args)
            : YarnDriver.run(err -> run(out, err, args));
    // A pipe's reader may leave early, as head does. A file that is cut short is a fault.
    if (System.out.checkError() && Files.isRegularFile(Path.of("/dev/stdout"))) {
      System.err.println("error: the output could not be written in full. Is the disk full?");
      status = Math.max(1, status);
    }
    if (status != 0) { // YARN takes any call of exit in the driver for a failure
      System.exit(status);
    }
  }

  static int run(PrintWriter out, PrintWriter err, String... args) {
    try {
      CommandLine tardy = Commands.all();
      Main main = tardy.getCommand();
      return tardy
          .setOut(out)
          .setErr(err)
          .setParameterExceptionHandler((e, unused) -> usageError(e, err))
          .setExecutionExceptionHandler((e, command, parsed) -> failure(e, err))
          .setExecutionStrategy(
              parsed -> {
                try {
                  return Jars.with(
                      main.jars,
                      () ->
                          ProgramOptions.with(
                              parsed, () -> new CommandLine.RunLast().execute(parsed)));
                } catch (InputException | NoPlanException | LinkageError e) {
                  return failure(e, err);
                }
              })
          .execute(args);
    } catch (OutOfMemoryError e) {
      err.println(OUT_OF_MEMORY);
      return 1;
    } catch (NoClassDefFoundError e) {
      if (SparkVersion.find().isPresent()) {
        return failure(e, err);
      }
      err.println(
          "error: this jar holds no Spark and no Jackson, so java alone cannot run it. Use submit/tardy, or spark-submit.");
      return 2;
    } finally {
      out.flush();
      err.flush();
    }
  }

  /** Spark waits for ever for a result that one of its threads had no memory for. */
  private static void uncaught(Thread thread, Throwable e) {
    if (e instanceof OutOfMemoryError) {
      System.err.println(OUT_OF_MEMORY);
      System.exit(1);
    } else {
      e.printStackTrace(System.err);
    }
  }

  private static int usageError(CommandLine.ParameterException e, PrintWriter err) {
    err.println("error: " + e.getMessage());
    CommandLine.UnmatchedArgumentException.printSuggestions(e, err);
    err.println("See '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
    return 2;
  }

  private static int failure(Throwable e, PrintWriter err) {
    if (e instanceof InputException
        || e instanceof NoPlanException
        || e instanceof ProgramFailure) {
      err.println("error: " + e.getMessage());
      return e instanceof InputException ? 2 : 1;
    }
    if (System.getenv("TARDY_DEBUG") != null) {
      e.printStackTrace(err);
    }
    err.println(
        "error: "
            + (e instanceof LinkageError ? e : reason(e))
            + " (set TARDY_DEBUG=1 for details)");
    return 1;
  }

  /** The first line of the deepest cause, which is the one that says what happened. */
  static String reason(Throwable e) {
    Throwable cause = e;
    while (cause.getCause() != null) {
      cause = cause.getCause();
    }
    return Objects.toString(cause.getMessage(), "")
        .strip()
        .lines()
        .findFirst()
        .orElse(cause.toString());
  }

  /** The version in the jar's manifest. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"tardy " + number().orElse("(unpackaged)")};
    }

    static Optional<String> number() {
      return Optional.ofNullable(Main.class.getPackage().getImplementationVersion());
    }
  }
}
