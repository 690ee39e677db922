package dev.tardy.summary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class StatisticsTest {
  private static List<Double> list(double... values) {
    return Arrays.stream(values).boxed().toList();
  }

  /**
   * The ten pairs of the usual textbook example, with one zero and one tie. The nine ranks are 1.5,
   * 1.5, 3, ..., 9, with sums 27 and 18. The variance is 9 x 10 x 19 / 24 - (8 - 2) / 48 = 71.125,
   * so z = (27 - 22.5 - 0.5) / 8.43356 = 0.474295.
   */
  @Test
  void signedRankWithTiesAndZeros() {
    Statistics.SignedRank test = Statistics.signedRank(list(15, -7, 5, 20, 0, -9, 17, -12, 5, -10));
    assertThat(List.of(test.wins(), test.ties(), test.losses())).containsExactly(4L, 1L, 5L);
    assertThat(test.pValue()).isCloseTo(0.63529, within(1e-5));
    assertThat(test.effectSize()).isCloseTo((18 - 27) / 45.0, within(1e-12));
  }

  @Test
  void signedRankIsExactOnSmallSamples() {
    // Of the 32 patterns of signs, 3 have a positive rank sum of 2 or less.
    assertThat(Statistics.signedRank(list(-1, 2, -3, -4, -5)).pValue())
        .isCloseTo(2 * 3 / 32.0, within(1e-12));
    assertThat(Statistics.signedRank(list(-4))).isEqualTo(new Statistics.SignedRank(1, 0, 0, 1, 1));
    assertThat(Statistics.signedRank(list(0, 0)))
        .isEqualTo(new Statistics.SignedRank(0, 2, 0, 1, 0));
    assertThat(Statistics.signedRank(list(1, -1)).pValue()).isEqualTo(1);
  }

  @Test
  void holmStepsDownAndNeverFalls() {
    assertThat(Statistics.holm(new double[] {0.01, 0.04, 0.03, 0.005}))
        .containsExactly(new double[] {0.03, 0.06, 0.06, 0.02}, within(1e-12));
    assertThat(Statistics.holm(new double[] {0.7, 0.8})).containsExactly(1, 1);
  }

  @Test
  void friedman() {
    // Four blocks that all rank three labels alike: 12 / 48 x (16 + 64 + 144) - 48 = 8.
    Statistics.Friedman test = Statistics.friedman(new double[] {4, 8, 12}, 4 * 14, 4);
    assertThat(test.statistic()).isEqualTo(8);
    assertThat(test.pValue()).isCloseTo(Math.exp(-4), within(1e-12));
    assertThat(Statistics.friedman(new double[] {3, 3}, 9, 2))
        .isEqualTo(new Statistics.Friedman(0, 1));
    assertThat(Statistics.friedman(new double[] {2}, 2, 2))
        .isEqualTo(new Statistics.Friedman(0, 1));
  }

  @Test
  void equalMeansAreEqual() {
    assertThat(Statistics.metrics(list(0.1, 0.2, 0.3)))
        .containsEntry("avg", 0.2)
        .containsEntry("std", 0.1);
    assertThat(Statistics.metrics(list(0.2, 0.2, 0.2)))
        .containsEntry("avg", 0.2)
        .containsEntry("std", 0.0);
  }
}
