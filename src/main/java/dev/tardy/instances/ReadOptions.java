package dev.tardy.instances;

import dev.tardy.model.InputException;
import dev.tardy.model.InstanceBuilder;
import dev.tardy.model.Names;
import dev.tardy.model.Supported;
import dev.tardy.model.Timeline.Unit;
import java.nio.charset.Charset;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the user says about an instance file. The names are those of the command line's options,
 * without the dashes, and of an experiment's keys. Immutable.
 */
@Supported
public final class ReadOptions {
  public static final ReadOptions NONE = new ReadOptions(Map.of());

  /** Every option's name. */
  public static final List<String> NAMES =
      List.of(
          "start",
          "unit",
          "date-order",
          "decimal",
          "encoding",
          "sheet",
          "column",
          "machine-columns",
          "ignore-columns",
          "setups",
          "ready",
          "instance",
          "machines",
          "jobs");

  private static final List<String> REPEATABLE =
      List.of("column", "machine-columns", "ignore-columns", "setups", "instance");
  private static final List<Role> ROLES =
      List.of(
          Role.JOB,
          Role.DUE,
          Role.WEIGHT,
          Role.RELEASE,
          Role.FAMILY,
          Role.FACTORY,
          Role.MACHINE,
          Role.TIME);

  private final Map<String, List<String>> values;

  private ReadOptions(Map<String, List<String>> values) {
    this.values = values;
  }

  /** These options and one more, as in {@code with("unit", "hours")}. */
  public ReadOptions with(String name, String value) {
    if (!NAMES.contains(name)) {
      throw InputException.unknown("option", name, NAMES);
    }
    if (values.containsKey(name) && !REPEATABLE.contains(name)) {
      throw new InputException("--" + name + " is given twice. Give it once.");
    }
    Map<String, List<String>> more = new HashMap<>(values);
    List<String> list = new ArrayList<>(all(name));
    list.add(value.strip());
    more.put(name, List.copyOf(list));
    ReadOptions options = new ReadOptions(more);
    options.check();
    return options;
  }

  /** The values that were given for an option. */
  public List<String> all(String name) {
    return values.getOrDefault(name, List.of());
  }

  ReadOptions without(String name) {
    Map<String, List<String>> fewer = new HashMap<>(values);
    fewer.remove(name);
    return new ReadOptions(fewer);
  }

  /** Refuses those of the named options that were given, as they do not fit this file. */
  void refuse(String file, String fitting, String... names) {
    for (String name : names) {
      if (values.containsKey(name)) {
        throw new InputException(
            file + ": --" + name + " is for " + fitting + ", and this is not one. Leave it out.");
      }
    }
  }

  Scale scale() {
    return new Scale(
        parsed("start", "a date and time, as in 2026-03-02 06:00, or now", this::start), unit());
  }

  @Nullable Boolean dayFirst() {
    return choice("date-order", "dmy or mdy", Map.of("dmy", true, "mdy", false));
  }

  @Nullable Character decimalMark() {
    return choice(
        "decimal", "point or comma", Map.of("point", '.', ".", '.', "comma", ',', ",", ','));
  }

  @Nullable Charset codePage() {
    return parsed(
        "encoding",
        "a code page's name, such as windows-1250",
        name ->
            name.matches("\\p{Alnum}[\\w.:-]*") && Charset.isSupported(name)
                ? Charset.forName(name)
                : null);
  }

  /** The heading that the user gave for each role. */
  Map<Role, String> columns() {
    Map<Role, String> columns = new EnumMap<>(Role.class);
    for (String pair : all("column")) {
      String[] parts = pair.split("=", 2);
      String name = parts[0].strip();
      if (parts.length < 2 || parts[1].isBlank()) {
        throw new InputException(
            "--column is " + Names.quote(pair) + ". Write it like --column 'due=Ship by'.");
      }
      columns.put(
          ROLES.stream()
              .filter(role -> role.toString().equalsIgnoreCase(name))
              .findFirst()
              .orElseThrow(
                  () ->
                      InputException.unknown(
                          "--column", name, ROLES.stream().map(Role::toString).toList())),
          Names.clean(parts[1]));
    }
    return columns;
  }

  /** Which instances of an OR-Library file, as in {@code 1-9,14}. */
  @Nullable String instances() {
    return values.containsKey("instance") ? String.join(",", all("instance")) : null;
  }

  /** How many identical machines an OR-Library instance is put on. */
  @Nullable Integer machines() {
    return count("machines", InstanceFiles.MAX_IDENTICAL_MACHINES);
  }

  /** The size of an OR-Library file's instances. */
  @Nullable Integer jobs() {
    return count("jobs", InstanceBuilder.MAX_CELLS);
  }

  /** The start is left for later, as it may need a date order that is still to come. */
  private void check() {
    Stream.<Runnable>of(
            this::unit,
            this::dayFirst,
            this::decimalMark,
            this::codePage,
            this::columns,
            this::machines,
            this::jobs)
        .forEach(Runnable::run);
  }

  private @Nullable Integer count(String name, int max) {
    return parsed(
        name,
        "a whole number from 1 to " + max,
        text ->
            text.matches("[1-9]\\d{0,8}") && Integer.parseInt(text) <= max
                ? Integer.valueOf(text)
                : null);
  }

  private @Nullable Unit unit() {
    return parsed("unit", "seconds, minutes, hours or days", Durations::unit);
  }

  private Dates.@Nullable Stamp start(String text) {
    if (text.equalsIgnoreCase("now")) {
      return new Dates.Stamp(
          LocalDateTime.now(ZoneId.systemDefault()).truncatedTo(ChronoUnit.MINUTES), true, null);
    }
    try {
      return new Dates(dayFirst()).parse(text);
    } catch (InputException e) {
      throw e.at("--start");
    }
  }

  private <T> @Nullable T choice(String name, String expected, Map<String, T> choices) {
    return parsed(name, expected, text -> choices.get(text.toLowerCase(Locale.ROOT)));
  }

  private <T> @Nullable T parsed(String name, String expected, Parser<T> parser) {
    if (!values.containsKey(name)) {
      return null;
    }
    String text = all(name).get(0);
    T value = parser.parse(text);
    if (value == null) {
      throw new InputException(
          "--" + name + " is " + Names.quote(text) + ". Use " + expected + ".");
    }
    return value;
  }

  private interface Parser<T> {
    @Nullable T parse(String text);
  }
}
