package dev.tardy.cli;

import dev.tardy.cli.terminal.HelpText;
import dev.tardy.model.InputException;
import dev.tardy.sweep.SparkVersion;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;

/** The commands. Where there is no Spark, those that need it only say where to find them. */
public final class Commands {
  private static final List<Class<?>> WITHOUT_SPARK =
      List.of(
          SolveCommand.class,
          CheckCommand.class,
          TemplateCommand.class,
          ConvertCommand.class,
          GenerateCommand.class,
          AlgorithmsCommand.class,
          CompletionCommand.class,
          CommandLine.HelpCommand.class);

  private static final List<Class<?>> WITH_SPARK =
      List.of(
          SweepCommand.class,
          TuneCommand.class,
          ReportCommand.class,
          SqlCommand.class,
          SummarizeCommand.class,
          ImportCommand.class);

  private Commands() {}

  public static CommandLine all() {
    return of(SparkVersion.find().isPresent());
  }

  static CommandLine of(boolean hasSpark) {
    CommandLine tardy = new CommandLine(new Main());
    WITHOUT_SPARK.forEach(tardy::addSubcommand);
    WITH_SPARK.forEach(type -> tardy.addSubcommand(hasSpark ? type : standIn(type)));
    HelpText.install(
        tardy,
        hasSpark ? "Experiments, on Spark" : "Experiments, which need " + fullArchive(),
        WITH_SPARK.stream().map(type -> type.getAnnotation(Command.class).name()).toList());
    return tardy.setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
  }

  /** A class's annotation can be read without Spark. Its fields and methods cannot. */
  private static CommandLine standIn(Class<?> type) {
    Command real = type.getAnnotation(Command.class);
    String refusal =
        "'tardy %s' needs Spark, which the planner's archive leaves out. Use %s."
            .formatted(real.name(), fullArchive());
    Callable<Integer> refuse =
        () -> {
          throw new InputException(refusal);
        };
    CommandSpec spec = CommandSpec.wrapWithoutInspection(refuse).name(real.name());
    spec.usageMessage().description(real.description()).footer("%n" + refusal);
    return new CommandLine(spec).setUnmatchedArgumentsAllowed(true);
  }

  private static String fullArchive() {
    return "the full archive, tardy-" + Main.Version.number().orElse("VERSION") + ".tar.gz";
  }
}
