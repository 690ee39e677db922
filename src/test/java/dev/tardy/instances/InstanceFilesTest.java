package dev.tardy.instances;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tardy.Examples;
import dev.tardy.model.InputException;
import dev.tardy.model.Instance;
import dev.tardy.model.InstanceBuilder;
import dev.tardy.model.Schedule;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class InstanceFilesTest {
  private static final String ORDERS =
      "job,due,weight,release,North/Lathe 1,Süd/Mill\n007,1120.5,2,0,31,\nA-2,90,1,15,38,44\n";

  private static List<Instance> read(String name, String text, InstanceFiles.Selection selection) {
    return InstanceFiles.read(new TextFile(name, text), selection, warning -> {});
  }

  private static TextFile decode(byte[] bytes) throws IOException {
    return TextFile.read("orders.csv", bytes.length, new ByteArrayInputStream(bytes));
  }

  @Test
  void anInstanceWrittenAndReadBackIsIdentical() {
    for (int seed = 0; seed < 4 * Examples.MIXES; seed++) {
      Instance instance = Examples.random(seed, 6, 3, seed / 4);
      assertThat(Examples.parse(InstanceJson.write(instance)).fingerprint())
          .isEqualTo(instance.fingerprint());
      if (InstanceCsv.holds(instance)) {
        assertThat(Examples.parse(InstanceCsv.write(instance)).fingerprint())
            .isEqualTo(instance.fingerprint());
      }
    }
    assertThat(InstanceCsv.write(Examples.parse(ORDERS))).isEqualTo(ORDERS);
  }

  @Test
  void namesStayText() {
    InstanceBuilder builder = Instance.builder("test").machine("=F", "a/b");
    List.of("=1+1", "'=1", "-5", "a,\"b\"\nc", "'x", "#1")
        .forEach(name -> builder.job(name, BigDecimal.valueOf(-3), List.of(BigDecimal.ONE)));
    String csv = InstanceCsv.write(builder.build());
    assertThat(csv).startsWith("job,due,'=F/a/b\n'=1+1,-3,1\n''=1,-3,1\n'-5,-3,1\n");
    assertThat(Examples.parse(csv).fingerprint()).isEqualTo(builder.build().fingerprint());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "JOB;Due;Weight;Release;North/Lathe 1;Süd/Mill\r\n007;1.120,5;2;0;31;\r\nA-2;90;1;15;38;44",
        "sep=;\njob;due;weight;release;North/Lathe 1;Süd/Mill\n007;1120.5;2;0;31;\nA-2;90;1;15;38;44",
        "Orders, week 3\n\nrelease,due,job,weight,North / Lathe 1,Süd/Mill,\n,\"1,120.50\", 007 ,2,31,,\n,,,,,,\n15,9E1,A-2,,38,44,\n\n",
        "job\tdue\tweight\trelease\tNorth/Lathe 1\tSüd/Mill\r007\t1\u00a0120,5\t2\t0\t31\t\rA-2\t90\t1\t15\t38\t44\r"
      })
  void filesAsPeopleSaveThem(String text) throws IOException {
    for (byte[] bytes :
        List.of(
            text.getBytes(UTF_8),
            ("\uFEFF" + text).getBytes(UTF_8),
            text.getBytes(StandardCharsets.UTF_16),
            text.getBytes(StandardCharsets.UTF_16LE))) {
      assertThat(InstanceCsv.write(Examples.parse(decode(bytes).text()))).isEqualTo(ORDERS);
    }
  }

  @Test
  void roundingIsReported() {
    List<String> warnings = new ArrayList<>();
    Instance instance =
        InstanceFiles.read(
                new TextFile("a.csv", "job,due,F/M\na,0.30000000000000004,1"),
                InstanceFiles.Selection.ALL,
                warnings::add)
            .get(0);
    assertThat(instance.toTime(instance.due(0))).isEqualTo("0.3");
    assertThat(warnings).containsExactly("a.csv: numbers rounded to 6 decimals: 1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      job,due,F/M~a,soon,1 | row 2, column B 'due': 'soon' is not a number
      job,due,F/M~a,1,-2~b,,2 | row 3, column B 'due': the cell is empty
      job,due,F/M~a,1,-2~b,,2 | row 2, column C 'F/M': '-2' is negative
      job,due,F/M~a,1,2~a,1,2 | row 3, column A 'job': job 'a' appears twice, first in row 2
      job,due,F/M~a,1, | row 2, column C 'F/M': job 'a' can run on no machine
      job,due,F/M,F/N~a,1,2 | row 2, column D 'F/N': the row ends before this column
      job,due,F/M~a,1,2,5 | row 2, column D: '5' stands beyond
      job,due,F/M,F/M~a,1,2,3 | row 1, column D 'F/M': machine 'F/M' appears twice
      job;due;F/M~a;1.200;2 | '1.200' may have decimals or a thousands separator
      job,F/M~a,1 | no header row has the columns 'job', 'due'
      job,due,F/M | there are no jobs
      {"machines": [], "jbos": []} | These keys are unknown: 'jbos'
      {"machines": [{"factory": "F", "name": "M"}], "jobs": [{"name": "a", "times": [1]}]} | line 1, column 56, jobs[0].due: it is missing
      {"machines": [ | not valid JSON
      1 2 3~4 5 6~7 x | line 3: 'x' is not a whole number
      2 1~1 5 9 | the file ends where a job's number should follow
      """)
  void faultsNameTheFileThePlaceAndTheValue(String text, String message) {
    assertThatThrownBy(() -> Examples.parse(text.split("~", -1)))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("test.csv")
        .hasMessageContaining(message);
  }

  @Test
  void orLibraryInstancesOnSeveralMachines() {
    String text = "3 4 1 2 5 9\n 6 7 3 4 11 13\n";
    assertThat(read("wt2.txt", text, InstanceFiles.Selection.ALL))
        .extracting(Instance::name)
        .containsExactly("wt2-1", "wt2-2");
    Instance second = read("mine.txt", text, new InstanceFiles.Selection("2", 2, 2)).get(0);
    assertThat(second.name()).isEqualTo("mine-2m-2");
    assertThat(InstanceCsv.write(second))
        .isEqualTo("job,due,weight,release,F1/M1,F1/M2\nJ1,5,3,0,6,6\nJ2,6,4,0,7,7\n");
    assertThatThrownBy(() -> read("wt2.txt", text + "1", InstanceFiles.Selection.ALL))
        .hasMessageContaining("cut short");
    assertThatThrownBy(() -> read("wt2.txt", text, new InstanceFiles.Selection("3", null, null)))
        .hasMessageContaining("1 to 2");
  }

  @Test
  void tanakaFormat() {
    assertThat(InstanceCsv.write(Examples.parse("# sizes", " 2  2", "# jobs", " 1 8 20", " 2 5 7")))
        .isEqualTo("job,due,F1/M1,F1/M2\nJ1,20,8,8\nJ2,7,5,5\n");
  }

  @Test
  void wtsdsFormat() {
    Instance instance =
        Examples.parse(
            "Problem Instance: 1",
            "Problem Size: 2",
            "Process Times:",
            "5",
            "7",
            "Weights:",
            "0",
            "3",
            "Duedates:",
            "4",
            "9",
            "Setup Times:",
            "-1 0 1",
            "-1 1 2",
            "0 1 3",
            "1 0 4",
            "End Problem Specification");
    assertThat(new Schedule(new int[][] {{0, 1}}).cost(instance))
        .isEqualTo(3 * (1 + 5 + 3 + 7 - 9));
    assertThat(new Schedule(new int[][] {{1, 0}}).cost(instance)).isZero();
  }
}
