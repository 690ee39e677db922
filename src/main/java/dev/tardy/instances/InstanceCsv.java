package dev.tardy.instances;

import dev.tardy.model.InputException;
import dev.tardy.model.Instance;
import dev.tardy.model.InstanceBuilder;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The instance table: {@code job, due}, optionally {@code weight, release}, and a column a machine.
 */
public final class InstanceCsv {
  private static final List<String> JOB_COLUMNS = List.of("job", "due", "weight", "release");

  private InstanceCsv() {}

  static Instance read(TextFile file, Consumer<String> warnings) {
    CsvTable table = new CsvTable(file, List.of("job", "due"));
    int job = table.column("job");
    int due = table.column("due");
    int weight = table.column("weight");
    int release = table.column("release");
    InstanceBuilder builder = Instance.builder(file.stem());
    List<Integer> machines = readMachines(table, builder);
    Decimals decimals =
        table.decimals(Stream.concat(Stream.of(due, weight, release), machines.stream()).toList());
    Function<String, BigDecimal> amount =
        cell -> {
          BigDecimal value = decimals.parse(cell);
          if (value.signum() < 0) {
            throw new InputException("'" + cell + "' is negative. Use 0 or more.");
          }
          return value;
        };
    table.forEachRow(
        line -> {
          List<@Nullable BigDecimal> times = new ArrayList<>();
          for (int column : machines) {
            times.add(line.text(column).isEmpty() ? null : table.cell(line, column, amount));
          }
          builder.job(
              line.text(job),
              table.cell(line, due, decimals::parse),
              line.text(weight).isEmpty() ? BigDecimal.ONE : table.cell(line, weight, amount),
              line.text(release).isEmpty() ? BigDecimal.ZERO : table.cell(line, release, amount),
              line.text(job),
              times);
        });
    if (decimals.rounded() > 0) {
      warnings.accept(
          file.name()
              + ": numbers rounded to "
              + InstanceBuilder.MAX_DECIMALS
              + " decimals: "
              + decimals.rounded());
    }
    try {
      return builder.build();
    } catch (InputException e) {
      throw e.at(file.name());
    }
  }

  /** Whether this format holds all of the instance. It has no place for setups or ready times. */
  public static boolean holds(Instance instance) {
    return !instance.hasSetups()
        && IntStream.range(0, instance.machines()).allMatch(m -> instance.ready(m) == 0)
        && IntStream.range(0, instance.jobs())
            .allMatch(j -> instance.family(j).equals(instance.jobName(j)));
  }

  public static String write(Instance instance) {
    if (!holds(instance)) {
      throw new InputException(
          instance.name() + ": CSV cannot hold setups, families or ready times. Use JSON.");
    }
    boolean extras =
        instance.hasReleases()
            || IntStream.range(0, instance.jobs())
                .anyMatch(
                    j -> instance.toWeight(instance.weight(j)).compareTo(BigDecimal.ONE) != 0);
    List<Object> header = new ArrayList<>(JOB_COLUMNS.subList(0, extras ? 4 : 2));
    IntStream.range(0, instance.machines()).forEach(m -> header.add(instance.machine(m)));
    StringBuilder text = new StringBuilder(CsvText.row(header));
    for (int j = 0; j < instance.jobs(); j++) {
      List<Object> row =
          new ArrayList<>(List.of(instance.jobName(j), instance.toTime(instance.due(j))));
      if (extras) {
        row.add(instance.toWeight(instance.weight(j)));
        row.add(instance.toTime(instance.release(j)));
      }
      for (int m = 0; m < instance.machines(); m++) {
        row.add(instance.allows(m, j) ? instance.toTime(instance.time(m, j)) : "");
      }
      text.append(CsvText.row(row));
    }
    return text.toString();
  }

  /** Adds the header's machines to the builder, and returns their columns. */
  private static List<Integer> readMachines(CsvTable table, InstanceBuilder builder) {
    List<Integer> columns = new ArrayList<>();
    List<String> names = table.header().cells();
    try {
      for (int c = 0; c < names.size(); c++) {
        String name = names.get(c);
        int slash = name.indexOf('/');
        if (slash >= 0) {
          builder.machine(name.substring(0, slash), name.substring(slash + 1));
          columns.add(c);
        } else if (!name.isEmpty() && !JOB_COLUMNS.contains(name.toLowerCase(Locale.ROOT))) {
          throw new InputException(
              "column '"
                  + name
                  + "' is not one of "
                  + String.join(", ", JOB_COLUMNS)
                  + ". If it is a machine, name it factory/machine, as in 'North/"
                  + name
                  + "'. Otherwise remove it.");
        }
      }
      if (columns.isEmpty()) {
        throw new InputException(
            "there is no machine. Add a column of times named factory/machine, as in North/Lathe.");
      }
    } catch (InputException e) {
      throw e.at(table.place(table.header()));
    }
    return columns;
  }
}
