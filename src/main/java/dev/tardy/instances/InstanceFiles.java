package dev.tardy.instances;

import dev.tardy.model.InputException;
import dev.tardy.model.Instance;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a file of any known format, which its first words tell. */
public final class InstanceFiles {
  public static final int MAX_IDENTICAL_MACHINES = 1000;

  private static final Pattern TWO_NUMBERS = Pattern.compile("\\s*\\d+\\s+\\d+\\s*");
  private static final Pattern NUMBERS = Pattern.compile("\\s*\\d[\\d\\s]*+");

  /**
   * What to take from an OR-Library file, which holds many instances and no sizes.
   *
   * @param instances their numbers, as in {@code 1-9,14}; null for all
   * @param machines how many identical machines; null for one
   * @param jobs the size of an instance; null to take it from the file
   */
  public record Selection(
      @Nullable String instances, @Nullable Integer machines, @Nullable Integer jobs) {
    public static final Selection ALL = new Selection(null, null, null);

    public Selection {
      if (machines != null && (machines < 1 || machines > MAX_IDENTICAL_MACHINES)) {
        throw new InputException(
            "machines is " + machines + ". Use 1 to " + MAX_IDENTICAL_MACHINES + ".");
      }
    }
  }

  private InstanceFiles() {}

  public static List<Instance> read(TextFile file, Selection selection, Consumer<String> warnings) {
    List<String> head =
        file.text()
            .lines()
            .map(String::strip)
            .filter(line -> !line.isEmpty() && !line.startsWith("#"))
            .limit(2)
            .toList();
    String first = head.isEmpty() ? "" : head.get(0);
    boolean numeric =
        !head.isEmpty() && head.stream().allMatch(line -> NUMBERS.matcher(line).matches());
    boolean tanaka = numeric && TWO_NUMBERS.matcher(first).matches() && selection.jobs() == null;
    if (numeric && !tanaka) {
      return OrLibrary.read(file, selection);
    }
    if (!selection.equals(Selection.ALL)) {
      throw new InputException(
          file.name()
              + ": 'instance', 'machines' and 'jobs' are for OR-Library files, and this is not one. Leave them out.");
    }
    if (tanaka) {
      return List.of(Tanaka.read(file));
    }
    if (first.startsWith("Problem Instance:")) {
      return List.of(Wtsds.read(file));
    }
    if (first.startsWith("{") || file.name().toLowerCase(Locale.ROOT).endsWith(".json")) {
      return List.of(InstanceJson.read(file.stem(), file));
    }
    return List.of(InstanceCsv.read(file, warnings));
  }
}
