package dev.tardy.report;

import static org.apache.spark.sql.functions.col;

import dev.tardy.files.Resources;
import dev.tardy.model.Objective;
import dev.tardy.store.Objectives;
import dev.tardy.store.ResultTable;
import dev.tardy.store.ResultsDir;
import dev.tardy.summary.Findings;
import dev.tardy.summary.LabelMeans;
import dev.tardy.summary.PrivateSession;
import dev.tardy.tuning.TuningLog;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * The report of a summarised folder. Its size is bounded, however many runs there are.
 *
 * @param headline the verdict in a few words
 * @param files the text of each file, by its path within the report's folder
 */
public record Report(String headline, Map<String, String> files) {
  /** The most labels that figures can tell apart, and that a table has room for. */
  public static final int MAX_SHOWN = 10;

  /**
   * Makes a page for each objective, and the CSV and LaTeX of its tables.
   *
   * @param labels those to show in figures and wide tables; none for the best
   * @param instance the one for the Gantt chart; null for one of a suitable size
   */
  public static Report of(
      SparkSession caller, ResultsDir dir, List<String> labels, @Nullable String instance)
      throws IOException {
    SparkSession spark = PrivateSession.beside(caller);
    Map<String, Dataset<Row>> tables = new HashMap<>();
    for (ResultTable table : ResultTable.values()) {
      tables.put(table.folder(), dir.read(spark, table));
    }
    Objectives objectives = new Objectives(spark, dir);
    List<String> names = new ArrayList<>(objectives.names());
    if (instance != null && names.size() > 1) { // its page is the first
      Dataset<Row> chosen =
          dir.read(spark, ResultTable.INSTANCES).where(col("instance").equalTo(instance));
      names.sort(Comparator.comparing(name -> objectives.only(name, chosen).isEmpty()));
    }
    if (!labels.isEmpty()) {
      PlottedLabel.check(dir.read(spark, ResultTable.INSTANCE_METRICS), labels);
    }
    Map<String, String> files = new LinkedHashMap<>();
    List<String> headlines = new ArrayList<>();
    TuningLog tuning = TuningLog.read(dir).orElse(null);
    boolean justTuned = tuning != null && tuning.edition().equals(dir.edition());
    for (String name : names) {
      tables.forEach((view, rows) -> objectives.only(name, rows).createOrReplaceTempView(view));
      Report one =
          under(
              name,
              names,
              spark,
              dir.lastName(),
              labels,
              headlines.isEmpty() ? instance : null,
              tuning,
              justTuned);
      files.putAll(one.files);
      headlines.add((names.size() > 1 ? "Under " + name + ": " : "") + one.headline);
    }
    return new Report(String.join(" ", headlines), files);
  }

  /** The session's views hold the rows of that objective alone. */
  private static Report under(
      String objective,
      List<String> all,
      SparkSession spark,
      String folder,
      List<String> labels,
      @Nullable String instance,
      @Nullable TuningLog tuning,
      boolean justTuned) {
    Standings standings = new Standings(spark, Objective.parse(objective));
    List<PlottedLabel> shown = PlottedLabel.of(standings, labels);
    Optional<BestSchedule> best = BestSchedule.of(spark, instance);
    spark
        .createDataset(shown.stream().map(PlottedLabel::label).toList(), Encoders.STRING())
        .toDF("label")
        .createOrReplaceTempView("shown");
    new LabelMeans(spark.sql("select * from instance_metrics left semi join shown using (label)"))
        .shared()
        .rows()
        .createOrReplaceTempView("shown_shared");
    spark.sql(Resources.text("report/blocks.sql")).createOrReplaceTempView("blocks");
    Findings findings = new Findings(spark.table("instance_metrics"), standings.means);
    Appendix appendix = new Appendix(spark);
    // The standings of a race are biased, so its own test gives the verdict until runs are added.
    Verdict verdict =
        tuning != null && justTuned
            ? new Verdict(tuning.judgement().headline(), List.of())
            : Verdict.of(standings);

    String ending = ending(objective, all);
    String stated =
        all.equals(List.of(Objectives.TARDINESS))
            ? ""
            : "The objective is "
                + objective
                + (objective.contains(",") ? ", and figures are of its first level." : ".");
    Page page = new Page(ending, stated);
    page.share("shown", shown.stream().map(s -> List.of(s.label(), s.brief())).toList());
    page.share("quantity", standings.quantity);
    if (tuning != null) {
      TuningSection.addTo(page, tuning);
    }
    page.section("verdict", "Verdict");
    if (!stated.isEmpty()) {
      page.paragraph(stated);
    }
    Map<String, String> others = new LinkedHashMap<>();
    all.stream()
        .filter(other -> !other.equals(objective))
        .forEach(other -> others.put(other, "index" + ending(other, all) + ".html"));
    if (!others.isEmpty()) {
      page.links("The folder's other objectives have pages of their own:", others);
    }
    for (List<String> sentences :
        List.of(verdict.sentences(), findings.sentences(), caveats(standings, appendix))) {
      if (!sentences.isEmpty()) {
        page.paragraph(String.join(" ", sentences));
      }
    }
    page.table(standings.sheet());
    page.table(GapTables.findings(findings));
    page.section("tables", "Tables");
    key(standings, shown).ifPresent(page::paragraph);
    new PaperTables(spark, standings, shown).addTo(page);
    page.section("intervals", "Intervals");
    page.table(GapTables.gaps(standings, shown));
    page.table(GapTables.differences(standings, shown));
    Figures figures = new Figures(spark, standings, page);
    figures.boxes();
    figures.profile();
    figures.convergence(best.map(run -> run.instance().name()).orElse(""));
    figures.gapBySize();
    figures.qualityByTime(shown);
    figures.ranks(shown);
    figures.effects();
    figures.paper();
    best.ifPresent(run -> run.addTo(page, standings.quantity));
    appendix.failures(page);
    appendix.experiment(page);

    Map<String, String> files = new LinkedHashMap<>();
    for (ReportTable sheet : page.sheets()) {
      files.put("tables/" + sheet.id() + ".csv", sheet.csv());
      files.put("tables/" + sheet.id() + ".tex", Latex.table(sheet));
    }
    files.put("tables" + ending + ".tex", Latex.document(page.sheets()));
    files.put("index" + ending + ".html", page.html(folder, verdict.headline()));
    return new Report(verdict.headline() + ".", files);
  }

  /** What sets the names of an objective's files apart from the first one's. */
  private static String ending(String objective, List<String> all) {
    return all.indexOf(objective) == 0 ? "" : "-" + (all.indexOf(objective) + 1);
  }

  private static List<String> caveats(Standings standings, Appendix appendix) {
    List<String> caveats = new ArrayList<>();
    long unverified = standings.entries.stream().mapToLong(LabelMeans.Entry::unverified).sum();
    if (unverified > 0) {
      caveats.add(
          String.format(
              Locale.ROOT,
              "Unverified runs: %,d. They were imported without a plan, and count as they were reported.",
              unverified));
    }
    if (appendix.failedRuns() > 0) {
      caveats.add(
          String.format(
              Locale.ROOT, "Failed runs: %,d. They are left out.", appendix.failedRuns()));
    }
    caveats.addAll(standings.means.caveats());
    if (appendix.budgetsDiffer()) {
      caveats.add("The labels have different budgets.");
    }
    return caveats;
  }

  private static Optional<String> key(Standings standings, List<PlottedLabel> shown) {
    List<String> notes = new ArrayList<>();
    if (shown.size() < standings.entries.size()) {
      notes.add(
          String.format(
              Locale.ROOT,
              "The tables and figures below show %d of the %,d labels; --label chooses others.",
              shown.size(),
              standings.entries.size()));
    }
    PlottedLabel.key(shown).ifPresent(notes::add);
    return Optional.of(String.join(" ", notes)).filter(text -> !text.isEmpty());
  }
}
