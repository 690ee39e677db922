package dev.tardy.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tardy.Examples;
import dev.tardy.files.InputFile;
import dev.tardy.files.Notes;
import dev.tardy.files.OutputFormat;
import dev.tardy.instances.ReadOptions;
import dev.tardy.plans.PlanReader;
import dev.tardy.plans.PlanWriter;
import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckerTest {
  private static final Instance SHOP =
      Examples.parse(
          """
      {"machines": [{"factory": "N", "name": "1", "ready": 2, "first_setups": {"a": 1}, "setups": {"a": {"b": 3}}},
                    {"factory": "S", "name": "1"}],
       "jobs": [{"name": "a", "due": 5, "weight": 2, "times": [4, null]},
                {"name": "b", "due": 10.5, "times": [2, 6]},
                {"name": "c", "due": 9, "release": 4, "times": [1, 3]}]}
      """);

  private static Checker.Verdict check(String lines) {
    return Checker.check(
        SHOP,
        PlanReader.read(
            new InputFile("plan.csv", "job,factory,machine,start,end\n" + lines.replace(" ", "\n")),
            SHOP,
            ReadOptions.NONE,
            Notes.UNHEARD));
  }

  @Test
  void aScheduleWorkedByHand() {
    // a waits for the machine and its setup: 3 to 7, 2 late, twice. b: 10 to 12, 1.5 late. c: 4 to
    // 7.
    Schedule schedule = new Schedule(new int[][] {{0, 1}, {2}});
    assertThat(PlanWriter.write(SHOP, schedule, OutputFormat.CSV))
        .asString(UTF_8)
        .isEqualTo(
            "job,factory,machine,start,end,due,tardiness\na,N,1,3,7,5,2\nb,N,1,10,12,10.5,1.5\nc,S,1,4,7,9,0\n");
    assertThat(Checker.check(SHOP, schedule.timetable(SHOP)))
        .isEqualTo(new Checker.Verdict(new BigDecimal("5.5"), 2, List.of()));
    assertThat(SHOP.toCost(schedule.cost(SHOP))).isEqualTo("5.5");
  }

  @Test
  void idleTimeAndAnyOrderOfLinesAreAllowed() {
    assertThat(check("c,S,1,6.25,9.25 b,N,1,10,12 a,N,1,3,7"))
        .isEqualTo(new Checker.Verdict(new BigDecimal("5.75"), 3, List.of()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      a,N,1,3,7 b,N,1,10,12 | job 'c' is missing
      a,N,1,3,7 b,N,1,10,12 c,S,1,4,7 c,S,1,7,10 | more than once
      a,N,1,3,7 b,N,1,10,12 c,S,1,4,7 d,S,1,7,10 | job 'd' on S/1 is not in the instance
      a,N,1,3,7 b,N,1,10,12 c,S,2,4,7 | a machine that is not in the instance
      a,S,1,0,4 b,N,1,10,12 c,S,1,4,7 | may not use
      a,N,1,3,7 b,N,1,10,13 c,S,1,4,7 | runs for 3 but takes 2
      a,N,1,3,7 b,N,1,10,12 c,S,1,3,6 | before its release at 4
      a,N,1,1,5 b,N,1,10,12 c,S,1,4,7 | before the machine is ready at 2
      a,N,1,2,6 b,N,1,10,12 c,S,1,4,7 | before its setup ends at 3
      a,N,1,3,7 b,N,1,9,11 c,S,1,4,7 | before its setup ends at 10
      a,N,1,3,7 b,S,1,0,6 c,S,1,5,8 | before job 'b' ends at 6
      """)
  void eachViolationIsNamed(String lines, String violation) {
    assertThat(check(lines).violations()).singleElement().asString().contains(violation);
    assertThat(check(lines).feasible()).isFalse();
  }

  @Test
  void aJobThatEndsAtItsDueDateIsNotLate() {
    assertThat(check("a,N,1,3,7 b,N,1,10,12 c,S,1,6,9").lateJobs()).isEqualTo(2);
  }

  @Test
  void aRunningJobThatEndsBeforeItsMachineIsReadyStillDecidesTheNextSetup() {
    Instance shop =
        Instance.builder("test")
            .machine("F", "M", BigDecimal.TEN)
            .job("a", 9, 3)
            .job("b", 9, 1)
            .fixedStart("a", BigDecimal.ONE.negate())
            .setup(0, "a", "b", BigDecimal.ONE)
            .build();
    Schedule early = new Schedule(new int[][] {{0, 1}}).startingAt(new long[] {-1, 10});
    assertThat(Checker.check(shop, early.timetable(shop)).violations())
        .containsExactly("job 'b' on F/M starts at 10, before its setup ends at 11");
  }

  @Test
  void movesAreNotCountedFromNoPlan() {
    assertThatThrownBy(
            () -> Checker.check(SHOP.withObjective(Objective.of(Measure.MOVES)), List.of()))
        .hasMessageContaining("--from");
  }

  @Test
  void aJobThatTakesNoTimeStillDecidesTheNextSetup() {
    Instance instance =
        Instance.builder("test")
            .machine("F", "M")
            .job("a", 9, 0)
            .job("b", 9, 1)
            .setup(0, "a", "b", BigDecimal.TEN)
            .build();
    Machine machine = instance.machine(0);
    List<Assignment> timetable =
        List.of(
            new Assignment("a", machine, BigDecimal.ZERO, BigDecimal.ZERO),
            new Assignment("b", machine, BigDecimal.ZERO, BigDecimal.ONE));
    assertThat(Checker.check(instance, timetable).violations())
        .singleElement()
        .asString()
        .contains("before its setup ends at 10");
  }
}
