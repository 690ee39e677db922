package dev.tardy.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tardy.Damage;
import dev.tardy.model.InputException;
import dev.tardy.store.ResultsDir;
import dev.tardy.tuning.TuningLog;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TuningSectionTest {
  private static final String LOG =
      """
      {"edition":"e","algorithm":"a","label":"b","defaults":{"p":"1"},"elites":[{"p":"2"},{"p":"3"}],\
      "batches":[{"race":1,"runs":9,"blocks":3,"settings":3,"survivors":2,"leader":"b"}],\
      "influences":[{"parameter":"p","share":0.5,"p":0.01,"best":"2"}],\
      "judgement":{"headline":"h","detail":"d"}}""";

  @Test
  void aDamagedLogIsShownOrCalledDamaged(@TempDir Path folder) throws IOException {
    ResultsDir dir = ResultsDir.openOrNew(folder.toString(), new Configuration());
    dir.create();
    int refused = 0;
    for (int seed = 0; seed < Damage.FILES; seed++) {
      String text = seed == 0 ? "{}" : Damage.to(LOG, new SplittableRandom(seed));
      Files.writeString(folder.resolve("race.json"), text);
      try {
        TuningSection.addTo(new Page("", ""), TuningLog.read(dir).orElseThrow());
      } catch (InputException e) {
        assertThat(e).hasMessageContaining("race.json is damaged");
        refused++;
      } catch (RuntimeException e) {
        throw new AssertionError(e + " from " + text, e);
      }
    }
    assertThat(refused).isBetween(2, Damage.FILES - 1);
  }
}
