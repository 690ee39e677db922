package dev.tardy.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tardy.Examples;
import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InstanceTest {
  private static InstanceBuilder oneMachine() {
    return Instance.builder("test").machine("F", "M");
  }

  private static List<BigDecimal> time(String value) {
    return List.of(new BigDecimal(value));
  }

  @Test
  void decimalsBecomeExactTicks() {
    Instance instance =
        Examples.parse("job,due,weight,F/M", "a,0.1,1.5,0.1", "b,0.3,2,0.2", "c,0.25,0.5,1");
    assertThat(instance.time(0, 2)).isEqualTo(100);
    assertThat(instance.weight(0)).isEqualTo(15);
    // b ends at 0.1 + 0.2, exactly on time; c ends at 1.3 and costs 0.5 x 1.05.
    assertThat(instance.toCost(new Schedule(new int[][] {{0, 1, 2}}).cost(instance)))
        .isEqualTo("0.525");
  }

  @Test
  void theFingerprintFollowsContentAndNotSpellingOrName() {
    String fingerprint =
        oneMachine().job("a", new BigDecimal("5"), time("2")).build().fingerprint();
    assertThat(Examples.parse("job,due,weight,F/M", "a,5.00,1,2.0").fingerprint())
        .isEqualTo(fingerprint);
    assertThat(Examples.parse("job,due,F/M", "a,0.5,0.2").fingerprint()).isNotEqualTo(fingerprint);
    assertThat(Examples.parse("job,due,F/M", "b,5,2").fingerprint()).isNotEqualTo(fingerprint);
  }

  @Test
  void aCostThatCouldOverflowIsRefused() {
    InstanceBuilder builder =
        oneMachine()
            .job(
                "a",
                new BigDecimal("0.000001"),
                new BigDecimal("1e9"),
                BigDecimal.ZERO,
                "a",
                time("1e9"));
    assertThatThrownBy(builder::build)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("too large");
  }

  @Test
  void setupsCountTowardTheWorstCost() {
    // Each of two jobs of weight 10^6 can end after two setups, and 2^61 is 2.3 x 10^18.
    InstanceBuilder builder = oneMachine();
    for (String job : List.of("a", "b")) {
      builder.job(job, BigDecimal.ZERO, new BigDecimal("1e6"), BigDecimal.ZERO, "f", time("1"));
    }
    assertThat(builder.setup(0, "f", "f", new BigDecimal("5e11")).build().hasSetups()).isTrue();
    assertThatThrownBy(builder.setup(0, "f", "f", new BigDecimal("6e11"))::build)
        .hasMessageContaining("too large");
  }

  @Test
  void tooManySetupsAreRefusedBeforeTheyAreStored() {
    InstanceBuilder builder = oneMachine().machine("F", "N");
    for (int j = 0; j < 3162; j++) { // 3,163 x 3,162 x 2 is just over 20 million
      builder.job("j" + j, 0, 1, 1);
    }
    assertThatThrownBy(() -> builder.setup(0, "j1", "j2", BigDecimal.ONE))
        .hasMessageContaining("setup times");
  }

  @ParameterizedTest
  @CsvSource({"aneal,anneal", "HICA_1,hica1", "exakt,exact", "p,pso"})
  void anUnknownWordGetsTheNearestValidOne(String word, String nearest) {
    assertThat(
            InputException.unknown(
                "algorithm", word, List.of("hica2", "anneal", "hica1", "exact", "pso")))
        .hasMessageContaining("Did you mean '" + nearest + "'?");
  }

  @ParameterizedTest
  @CsvSource({
    "-1,negative",
    "0.0000001,decimals",
    "1e13,beyond",
    "1e999999999,beyond",
    "1e-999999999,decimals"
  })
  void badTimesAreRefused(String value, String word) {
    assertThatThrownBy(() -> oneMachine().job("a", BigDecimal.ONE, time(value)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(word);
  }
}
