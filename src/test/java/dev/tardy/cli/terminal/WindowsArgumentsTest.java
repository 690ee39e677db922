package dev.tardy.cli.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class WindowsArgumentsTest {
  @Test
  void doubleQuotesHoldAWordTogetherAndBackslashesStay() {
    assertThat(WindowsArguments.split(" solve  \"C:\\R&D (100%)!\\订单.csv\" --out=\"a b\\\"\t\"\" "))
        .containsExactly("solve", "C:\\R&D (100%)!\\订单.csv", "--out=a b\\", "");
    assertThat(WindowsArguments.split("\"12\"\" pipe\" \\\\host\\a tardiness+0.2*cost \"open end"))
        .containsExactly("12\" pipe", "\\\\host\\a", "tardiness+0.2*cost", "open end");
    assertThat(WindowsArguments.split(" ")).isEmpty();
  }

  @Test
  void singleQuotesCountOnlyAroundAWholeValue() {
    assertThat(WindowsArguments.split("--hours 'Mon-Fri 06:00-14:00' --column due='Ship on'"))
        .containsExactly("--hours", "Mon-Fri 06:00-14:00", "--column", "due=Ship on");
    assertThat(WindowsArguments.split("l'atelier.csv 't-Hof.csv O'Brien.csv \"'a b'\""))
        .containsExactly("l'atelier.csv", "'t-Hof.csv", "O'Brien.csv", "'a b'");
  }
}
