package dev.tardy.summary;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.jspecify.annotations.Nullable;

/** The instances on which a run beats or contradicts the table of known values, in words. */
public final class Findings {
  /** An instance's least result of one kind, which is a value of the column {@code finding}. */
  public record Finding(
      String kind,
      String instance,
      String label,
      double value,
      double known,
      @Nullable Double knownBound,
      @Nullable Double provedBound) {
    private String text() {
      if (!kind.equals("contradiction")) {
        return "%s: %s by %s, against %s".formatted(instance, plain(value), label, plain(known));
      }
      return knownBound != null && value < knownBound
          ? "%s: %s by %s is below the proven %s"
              .formatted(instance, plain(value), label, plain(knownBound))
          : "%s: the known %s is below the bound %s that is proved here"
              .formatted(instance, plain(known), plain(Objects.requireNonNull(provedBound)));
    }
  }

  private static final int MAX_NAMED = 5;

  private final List<Finding> all = new ArrayList<>();

  /** From the rows of {@code instance_metrics}, and their means. */
  public Findings(Dataset<Row> metrics, LabelMeans means) {
    if (means.entries().stream().allMatch(entry -> entry.findings() == 0)) {
      return;
    }
    for (Row row :
        metrics
            .where("finding is not null")
            .selectExpr(
                "finding",
                "instance",
                "struct(min, label, known_value, known_bound, lower_bound) as least")
            .groupBy("finding", "instance")
            .agg(functions.min("least"))
            .orderBy("finding", "instance")
            .collectAsList()) {
      Row least = row.getStruct(2);
      all.add(
          new Finding(
              row.getString(0),
              row.getString(1),
              least.getString(1),
              least.getDouble(0),
              least.getDouble(2),
              (Double) least.get(3),
              (Double) least.get(4)));
    }
  }

  /** Contradictions first. */
  public List<Finding> all() {
    return List.copyOf(all);
  }

  public List<String> sentences() {
    List<String> sentences = new ArrayList<>();
    say(
        sentences,
        "contradiction",
        "The known values are contradicted on %s (%s). That is no record: check that they are of these instances, read in this way, and of this objective. They are not used there.");
    say(sentences, "record", "New record on %s (%s).");
    say(
        sentences,
        "unverified",
        "A run without a plan claims to beat the known value on %s (%s). Import its plan to make it a record.");
    return sentences;
  }

  private void say(List<String> sentences, String kind, String sentence) {
    List<Finding> found = all.stream().filter(finding -> finding.kind.equals(kind)).toList();
    if (!found.isEmpty()) {
      sentences.add(
          sentence.formatted(
              String.format(
                  Locale.ROOT, "%,d instance%s", found.size(), found.size() == 1 ? "" : "s"),
              found.stream().limit(MAX_NAMED).map(Finding::text).collect(Collectors.joining("; "))
                  + (found.size() > MAX_NAMED ? "; the rest are in instance_metrics" : "")));
    }
  }

  /** In full, without an exponent or trailing zeros. */
  public static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }
}
