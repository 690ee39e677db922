package dev.tardy.tuning;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import dev.tardy.model.InputException;
import dev.tardy.store.ResultsDir;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What a finished tuning leaves in its folder, beside the runs.
 *
 * @param edition of the folder's tables when it ended
 * @param elites their values, the winner's first
 * @param label the winner's
 */
public record TuningLog(
    String edition,
    String algorithm,
    String label,
    Map<String, String> defaults,
    List<Map<String, String>> elites,
    List<Batch> batches,
    List<Influence> influences,
    Judgement judgement) {
  /** A batch of runs, and how its race stood after it. */
  public record Batch(int race, int runs, int blocks, int settings, int survivors, String leader) {}

  private static final String LOG = "race.json";
  private static final String WINNER = "tuned.json";

  /** Refuses what only a damaged file can hold. */
  public TuningLog {
    Stream.of(edition, algorithm, label, defaults, judgement).forEach(Objects::requireNonNull);
    elites = List.copyOf(elites);
    batches = List.copyOf(batches);
    influences = List.copyOf(influences);
    if (elites.isEmpty()
        || batches.isEmpty()
        || batches.stream().anyMatch(it -> it.leader() == null)) {
      throw new IllegalArgumentException("a race has a winner, and batches with a leader");
    }
  }

  public static Optional<TuningLog> read(ResultsDir dir) throws IOException {
    Optional<String> text = dir.readText(LOG);
    try {
      return text.isEmpty()
          ? Optional.empty()
          : Optional.ofNullable(new ObjectMapper().readValue(text.get(), TuningLog.class));
    } catch (JsonProcessingException e) {
      throw new InputException(
          dir
              + ": "
              + LOG
              + " is damaged. Run 'tardy tune' again, which repeats no run, or delete the file.");
    }
  }

  /** So that no earlier winner is taken for that of a tuning which did not end. */
  static void clear(ResultsDir dir) throws IOException {
    dir.delete(WINNER);
    dir.delete(LOG);
  }

  /** The winner as an entry of {@code algorithms}, in JSON. */
  public String entry() {
    ObjectNode entry = new ObjectMapper().createObjectNode().put("name", algorithm);
    ObjectNode parameters = entry.putObject("parameters");
    elites
        .get(0)
        .forEach(
            (name, value) -> {
              if (value.matches("true|false|-?(0|[1-9]\\d*)(\\.\\d+)?")) {
                parameters.putRawValue(name, new RawValue(value));
              } else {
                parameters.put(name, value);
              }
            });
    return entry.toString();
  }

  void write(ResultsDir dir) throws IOException {
    dir.writeText(LOG, new ObjectMapper().writeValueAsString(this) + "\n");
    dir.writeText(WINNER, entry() + "\n");
  }
}
