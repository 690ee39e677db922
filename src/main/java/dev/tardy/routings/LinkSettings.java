package dev.tardy.routings;

import dev.tardy.files.Notes;
import dev.tardy.model.InputException;
import dev.tardy.model.InstanceBuilder;
import dev.tardy.model.Timeline.Unit;
import dev.tardy.sheets.Cell;
import dev.tardy.sheets.Row;
import dev.tardy.tables.Heading;
import dev.tardy.tables.ReadSettings;
import dev.tardy.tables.Table;
import dev.tardy.tables.TableMargins;
import dev.tardy.values.Values;
import dev.tardy.words.Term;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The transfer time and the setup crew, from an option or else from a row above the header. */
public final class LinkSettings {
  private LinkSettings() {}

  public static void addTo(
      InstanceBuilder builder, Table table, ReadSettings options, Values values, Notes notes) {
    Unit unit =
        table.titles().stream()
            .filter(row -> TableMargins.setting(row, Term.TRANSFER_SETTING).isPresent())
            .flatMap(Row::filled)
            .map(cell -> Heading.of(cell.text().split(":", 2)[0]))
            .filter(key -> key.says(Term.TRANSFER_SETTING))
            .findFirst()
            .map(Heading::unit)
            .orElse(null);
    Unit ofTransfer = options.all("transfer").isEmpty() ? unit : null;
    take(
        "transfer",
        TableMargins.setting(table, Term.TRANSFER_SETTING),
        cell -> builder.transfer(values.column(Stream.of(cell), ofTransfer).duration(cell)),
        table.sheet().place(),
        options,
        notes);
    take(
        "setup-crew",
        TableMargins.setting(table, Term.CREW_SETTING),
        cell -> builder.setupCrew(ToolCells.count(cell.text())),
        table.sheet().place(),
        options,
        notes);
  }

  private static void take(
      String option,
      Optional<Cell> stated,
      Consumer<Cell> use,
      String place,
      ReadSettings options,
      Notes notes) {
    List<String> given = options.all(option);
    String what = "the " + option.replace('-', ' ') + " above the header is ";
    try {
      if (!given.isEmpty()) {
        use.accept(Cell.of(given.get(0)));
      } else if (stated.isPresent()) {
        use.accept(stated.get());
        notes.tell(what + stated.get());
      }
    } catch (InputException e) {
      if (!given.isEmpty()) {
        throw e.at("--" + option);
      }
      // It may be a remark for people.
      notes.warn(place + ": " + what + "ignored: " + e.getMessage());
    }
  }
}
