package dev.tardy.cli;

import static dev.tardy.cli.Reply.tardy;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class HelpTest {
  static Set<String> commands() {
    return Commands.all().getSubcommands().keySet();
  }

  @ParameterizedTest
  @MethodSource("commands")
  void eachOptionIsListedOnce(String command) {
    String help = tardy("help", command).out();
    assertThat(help).contains("Usage: tardy " + command);
    for (var option : Commands.all().getSubcommands().get(command).getCommandSpec().options()) {
      assertThat(help.lines())
          .filteredOn(line -> line.matches("  (-\\w,|   ) " + option.longestName() + "[= ].*"))
          .as(option.longestName())
          .hasSize(1);
    }
  }

  @Test
  void theCommonOptionsFitTheFirstScreen() {
    assertThat(String.join("\n", tardy("solve", "--help").out().lines().limit(24).toList()))
        .containsSubsequence("Common options:", "--out", "--gantt", "--time", "--objective");
    assertThat(tardy("solve", "-h").out())
        .containsSubsequence("Replanning:", "--freeze", "Working time:", "--hours", "Help:");
    assertThat(tardy("sweep", "-h").out())
        .startsWith("Usage: tardy sweep --out=DIR [OPTIONS] EXPERIMENT.yaml");
  }

  @Test
  void withoutSparkTheSameCommandsAreListedWithWhereToFindThem() {
    assertThat(Commands.of(false).getSubcommands().keySet()).isEqualTo(commands());
    assertThat(Commands.of(false).getUsageMessage())
        .containsSubsequence("solve", "need the full archive", "sweep");
    assertThat(tardy("--help").out()).containsSubsequence("solve", "on Spark", "sweep", "--jars");
  }
}
