package dev.tardy.instances;

import dev.tardy.sheets.OutputSheet;
import dev.tardy.sheets.XlsxWriter;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;

/**
 * A workbook to fill in, with a note on each column. Only the jobs have examples, so that nothing
 * is left behind on the other sheets when those are replaced.
 */
public final class ShopTemplate {
  private static final String TIME =
      "One column for each machine, named Factory/Machine. Rename it, and add more. It holds the job's whole time on that machine. Leave it empty where the job may not run.";

  private ShopTemplate() {}

  /** Its plan starts on the morning of that day. */
  public static byte[] workbook(LocalDate day) {
    return XlsxWriter.write(List.of(jobs(day), machines(), setups(), shifts(), downtime()));
  }

  private static OutputSheet jobs(LocalDate day) {
    return new OutputSheet(
        "Jobs",
        2,
        List.of(
            List.of("start", day.atTime(6, 0)),
            List.of("unit", "hours"),
            List.of(
                "job",
                "due",
                "weight",
                "release",
                "family",
                "North/Lathe",
                "North/Mill",
                "South/Lathe"),
            List.of(
                "Example 1",
                day.atTime(14, 0),
                number("2"),
                "",
                "steel",
                number("4"),
                number("6"),
                number("5")),
            List.of("Example 2", day, number("1"), "", "steel", number("2.5"), "", number("3")),
            List.of(
                "Example 3",
                day.plusDays(1),
                number("1"),
                day.atTime(12, 0),
                "brass",
                "",
                number("8"),
                "")),
        Map.of(
            "start", "When the plan starts. Change it for each new plan.",
            "unit", "What a plain number means as a time: seconds, minutes, hours or days.",
            "job", "The order's name or number. One row for each job. Replace the examples.",
            "due", "When it should be finished. A date without a time means the end of that day.",
            "weight", "How much its lateness counts: 2 is twice as much as 1. Empty means 1.",
            "release", "The earliest that it may start. Empty means at once.",
            "family", "Jobs of one family share their setups, on the sheet Setups. May be empty.",
            "North/Lathe", TIME,
            "North/Mill", TIME,
            "South/Lathe", TIME));
  }

  private static OutputSheet machines() {
    return new OutputSheet(
        InstanceTables.MACHINES,
        0,
        List.of(List.of("factory", "machine", "ready")),
        Map.of(
            "factory", "The part before the / in the machine's column, such as North.",
            "machine",
                "The part after the /, such as Lathe. List only machines that are still busy at the start.",
            "ready", "The date and time at which the machine is free."));
  }

  private static OutputSheet setups() {
    return new OutputSheet(
        InstanceTables.SETUPS,
        0,
        List.of(List.of("factory", "machine", "from", "to", "time")),
        Map.of(
            "factory", "The machine's factory, such as North. May be empty.",
            "machine", "The machine, such as Lathe. Empty means every machine.",
            "from", "The family of the job before. Empty means the machine's first job.",
            "to", "The family of the next job.",
            "time", "How long the setup takes. One that is not listed takes no time."));
  }

  private static OutputSheet shifts() {
    return new OutputSheet(
        InstanceTables.SHIFTS,
        0,
        List.of(List.of("factory", "machine", "day", "from", "to", "break")),
        Map.of(
            "factory",
            "The factory, such as North. Empty means every factory.",
            "machine",
            "The machine, such as Lathe. Empty means every machine. One without shifts works around the clock.",
            "day",
            "The days on which the shift begins, such as Mon-Fri or Sat.",
            "from",
            "When it begins, such as 06:00.",
            "to",
            "When it ends, such as 14:00. An earlier time is on the next day.",
            "break",
            "Any breaks, such as 09:00-09:15, 12:00-12:30."));
  }

  private static OutputSheet downtime() {
    return new OutputSheet(
        InstanceTables.DOWNTIME,
        0,
        List.of(List.of("factory", "machine", "from", "to")),
        Map.of(
            "factory",
            "The factory, such as North. Empty means every factory.",
            "machine",
            "The machine, such as Lathe. Empty means every machine, as for a holiday.",
            "from",
            "The date and time at which it stops. A date alone is that whole day.",
            "to",
            "The date and time at which it can work again. A date alone is the last day that is closed."));
  }

  private static BigDecimal number(String digits) {
    return new BigDecimal(digits);
  }
}
