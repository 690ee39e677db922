package dev.tardy.experiment;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DesignTest {
  @ParameterizedTest
  @CsvSource({"L9,9,4", "L27,27,13"})
  void everyTwoColumnsHoldEveryTwoLevelsEquallyOften(Design design, int rows, int columns) {
    for (int factors = design == Design.L9 ? 2 : 3; factors <= columns; factors++) {
      Map<String, List<String>> levels = new LinkedHashMap<>(Map.of("fixed", List.of("x")));
      IntStream.range(0, factors).forEach(f -> levels.put("f" + f, List.of("a", "b", "c")));
      List<Map<String, String>> points = design.points(levels);
      assertThat(points)
          .hasSize(rows)
          .doesNotHaveDuplicates()
          .allMatch(point -> point.get("fixed").equals("x"));
      for (int i = 0; i < factors; i++) {
        for (int j = 0; j < i; j++) {
          String first = "f" + i;
          String second = "f" + j;
          Map<String, Long> counts =
              points.stream()
                  .collect(
                      Collectors.groupingBy(
                          point -> point.get(first) + point.get(second), Collectors.counting()));
          assertThat(counts.values()).hasSize(9).containsOnly(rows / 9L);
        }
      }
    }
  }

  @Test
  void l9IsTaguchisTable() {
    assertThat(
            Stream.of(Design.L9.array())
                .map(
                    row ->
                        Arrays.stream(row).mapToObj(level -> "" + (level + 1)).collect(joining())))
        .containsExactly("1111", "1222", "1333", "2123", "2231", "2312", "3132", "3213", "3321");
  }
}
