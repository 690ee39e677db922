package dev.tardy.generators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.tardy.Examples;
import dev.tardy.instances.InstanceJsonReader;
import dev.tardy.instances.InstanceJsonWriter;
import dev.tardy.model.Instance;
import dev.tardy.model.links.Links;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class GeneratorTest {
  /** Stored runs are found by their instance's fingerprint. */
  @ParameterizedTest
  @CsvSource({
    "wide,b32ab469aed0560d10dd1e2ab3a7f57c",
    "spread,8abc0b996590607e90068e90da4d74d6",
    "releases,6f2c16721dc59e8ccf11f381dec26d5f",
    "setups,d1f9f35e5bdb5a1ba8210c9e0b02afe8",
    "barred,2d7813b1d8421dfa3f45e5f8ca97deb5",
    "correlated,3e992a140d0fea847db8d612ed9f0019",
    "plant,8cf3e538b1175f17beccfc703da56f4d",
    "lines,8e734be22b180e1ff5f20b09b138192e",
    "batches,e5031d62ace1c6ff2d2f3ec6b74bbbc6",
    "cells,2a6a3c98627df93d1cf593d9267c7168",
    "variety,760be2e4859b60118e409d4a8b7e9faf",
    "backlog,4c3fbef6554b7f8ac82eef823f70932d"
  })
  void aSeedAlwaysGivesTheSameInstance(String family, String fingerprint) {
    assertThat(Generator.named(family).generate(40, 7, 2, 3).fingerprint()).isEqualTo(fingerprint);
  }

  @ParameterizedTest
  @CsvSource({
    "plant,30,25,0.95,12,true",
    "lines,4,100,1,20,false",
    "batches,25,100,0.85,12,true",
    "cells,10,50,0.9,3,true",
    "variety,100,5,1.05,12,true",
    "backlog,40,50,1.15,12,false"
  })
  void aPlantIsAsTheManualSays(
      String name, int families, double setup, double load, int eligible, boolean arrivals) {
    Instance plant = Generator.named(name).generate(2000, 20, 1, 1);
    assertThat(jobs(plant).mapToObj(plant::family).distinct()).hasSize(families);
    assertThat(jobs(plant).map(j -> plant.machinesFor(j).length)).containsOnly(eligible);
    assertThat(plant.hasReleases()).isEqualTo(arrivals);
    assertThat(plant.setup(0, 0, families)).as("within a family").isZero();
    assertThat(
            IntStream.range(0, families * families)
                .filter(pair -> pair / families != pair % families)
                .mapToLong(pair -> plant.setup(0, pair / families, pair % families))
                .average()
                .orElseThrow())
        .isCloseTo(setup, withinPercentage(15));
    // Machines that share a job by their speeds each spend the harmonic mean of its times on it.
    double work =
        jobs(plant)
            .mapToDouble(
                j ->
                    eligible
                        / Arrays.stream(plant.machinesFor(j))
                            .mapToDouble(m -> 1.0 / (double) plant.time(m, j))
                            .sum())
            .sum();
    long horizon =
        jobs(plant).mapToLong(arrivals ? plant::release : plant::due).max().orElseThrow();
    assertThat(work / 20 / (double) horizon).isCloseTo(load, withinPercentage(2));
  }

  @ParameterizedTest
  @EnumSource(Generator.class)
  void everySizeSurvivesItsFile(Generator family) {
    for (int[] size : new int[][] {{1, 1}, {2, 9}, {150, 4}}) {
      Instance instance = family.generate(size[0], size[1], 1, 1);
      assertThat(InstanceJsonReader.read("file", InstanceJsonWriter.write(instance)).fingerprint())
          .isEqualTo(instance.fingerprint());
    }
  }

  @Test
  void aFlowShopsOrdersPassTheSameStagesInTurn() {
    Instance shop = Generator.FLOWSHOP.generate(2000, 100, 1, 1);
    Links links = Links.of(shop);
    assertThat(shop.jobs()).isEqualTo(10_000);
    assertThat(shop.factories()).isEqualTo(5);
    assertThat(links.transfer()).isEqualTo(20);
    assertThat(jobs(shop).limit(5).flatMap(j -> Arrays.stream(shop.machinesFor(j))))
        .hasSize(100)
        .doesNotHaveDuplicates();
    for (int j = 0; j < shop.jobs(); j++) {
      assertThat(shop.machinesFor(j)).hasSize(20).isEqualTo(shop.machinesFor(j % 5));
      assertThat(links.before(j)).isEqualTo(j % 5 == 0 ? new int[0] : new int[] {j - 1});
      assertThat(links.order(j)).contains("J" + (j / 5 + 1));
      assertThat(shop.hasDue(j)).isEqualTo(j % 5 == 4);
    }
  }

  @ParameterizedTest
  @CsvSource({"1,1", "1,100", "6,7", "20,10", "30,100", "100,10"})
  void aGoodPlanOfAFlowShopIsStillLate(int orders, int machines) {
    Instance shop = Generator.FLOWSHOP.generate(orders, machines, 1, 1);
    assertThat(Examples.solve("anneal", shop, 20_000, 1).objective())
        .isGreaterThan(BigDecimal.valueOf(10L * orders));
  }

  private static IntStream jobs(Instance instance) {
    return IntStream.range(0, instance.jobs());
  }
}
