package dev.tardy.instances;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tardy.model.Instance;
import dev.tardy.model.Objective;
import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OrderListTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "JOB;Due;Weight;North/Lathe;Süd/Mill\r\n007;1.120,5;2;31;\r\nA-2;90;1;38;44",
        "sep=;~job;due;weight;North/Lathe;Süd/Mill~=\"007\";1120.5;2;31;~A-2;90;1;38;44",
        "Orders, week 3~~due,job,weight,North / Lathe,Süd/Mill,~\"1,120.50\", 007 ,2,31,,~,,,,,~9E1,A-2,,38,44,~~",
        "job\tdue\tweight\tNorth/Lathe\tSüd/Mill\r007\t1\u00a0120,5\t2\t31\t\rA-2\t90\t1\t38\t44\r",
        "Order,Customer,Qty,Due date,Priority,North/Lathe,Süd/Mill~007,17,5,1120.5,2,31,-~A-2,4,8,90,1,38,44~Total,,13,,,69,44",
        "Order no.|DUE_DATE|Prio|North/Lathe|Süd/Mill~007|1120.5|2|31|n/a~A-2|90|1|38|44~Total|1210.5|3|69|44~~Printed on Monday",
        ",job,due,weight,North/Lathe,Süd/Mill~0,007,1120.5,2.0,31.0,~1,A-2,90.0,1.0,38.0,44.0",
        "job,due,weight,North,Süd~,,,Lathe,Mill~007,1120.5,2,31,~A-2,90,1,38,44",
        ",,,North,Süd~job,due,weight,Lathe,Mill~007,1120.5,2,31,~A-2,90,1,38,44~,,,69,44",
        "job,due,weight,North/Lathe,Süd/Mill~007,1120.5,2,31,~job,due,weight,North/Lathe,Süd/Mill~A-2,90,1,38,44",
        "job,factory,machine,time,due,weight~007,North,Lathe,31,1120.5,2~A-2,Süd,Mill,44,90,~A-2,north,lathe,38,90,1",
        "Work order;Plant;Resource;Duration;Deadline;Priority~007;North;Lathe;31;1120,5;2~A-2;North;Lathe;38;90;1~;Süd;Mill;44;;",
        "[{\"job\": \"007\", \"due\": 1120.5, \"weight\": 2, \"North/Lathe\": 31}, {\"job\": \"A-2\", \"due\": \"90\", \"North/Lathe\": 38, \"Süd/Mill\": 44},]",
        "{\"machines\": [\"North/Lathe\", \"Süd/Mill\"], \"jobs\": [{\"name\": \"007\", \"due\": 1120.5, \"weight\": 2, \"times\": {\"Lathe\": 31}}, {\"name\": \"A-2\", \"due\": 90, \"times\": [38, 44]}]}"
      })
  void filesAsPeopleSaveThem(String lines) {
    String text = lines.replace('~', '\n');
    for (byte[] bytes :
        List.of(
            text.getBytes(UTF_8),
            ("\uFEFF" + text).getBytes(UTF_8),
            text.getBytes(UTF_16),
            text.getBytes(UTF_16LE),
            text.getBytes(Charset.forName("windows-1252")))) {
      assertThat(new Reading(bytes).jobs())
          .isEqualTo("North/Lathe,Süd/Mill~007,1120.5,31, w2~A-2,90,38,44 w1");
    }
  }

  @Test
  void aCodePageIsNeverGuessedSilently() {
    Reading western = new Reading("job,due,Fräse\na,1,2".getBytes(Charset.forName("windows-1252")));
    assertThat(western.jobs()).isEqualTo("Main/Fräse~a,1,2");
    assertThat(western.notes()).contains("windows-1252", "'Fräse'", "--encoding");

    byte[] russian = "job,due,F/M\nВал,1,2".getBytes(Charset.forName("windows-1251"));
    assertThat(new Reading(russian).fault())
        .contains("line 2", "--encoding", "windows-1251 gives 'Вал'");
    assertThat(new Reading(russian).with("--encoding cp1251").jobs()).isEqualTo("F/M~Вал,1,2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      job,due,Customer,Quantity,Lathe,M2~a,1,7,8,2,3 | | Main/Lathe,Main/M2~a,1,2,3 | columns ignored in planning: 'Customer', 'Quantity'
      job,due,Price/unit,Weight (kg),F/M~a,1,7,8,2 | | F/M~a,1,2 | columns ignored in planning: 'Price/unit', 'Weight (kg)'
      job,due,Alpha,Beta~a,1,2,3 | | Main/Alpha,Main/Beta~a,1,2,3 | because they hold numbers: 'Alpha', 'Beta'
      job,due,Alpha,Beta~a,1,2,3 | --machine-columns beta | Main/Beta~a,1,3 | columns ignored in planning: 'Alpha'
      job,due,Gamma,F/M~a,1,2,3 | --ignore-columns Gamma | F/M~a,1,3 | columns ignored in planning: 'Gamma'
      job,due,Lathe,Mill~a,1,2,- | | Main/Lathe,Main/Mill~a,1,2, | ""
      Ref,Ship on,F/M~a,1,2 | --column job=Ref --column due=ship on | F/M~a,1,2 | job 'Ref', due 'Ship on'
      订单,交期,北厂/车床~轴,１２,２ | | 北厂/车床~轴,12,2 | job '订单'
      job,due,Priority,F/M~a,1,High,2~b,1,,2 | | F/M~a,1,2 w3~b,1,2 w1 | high 3
      job,due,F/M~a,5,2~Total,7,3 | | F/M~a,5,2~Total,7,3 | 'Total' was read as a job
      job,due,F/M~a,5,2~Total,,2~Average,,2 | | F/M~a,5,2 | '3: Total', '4: Average'
      job,due,F/M,F/N~a,5,0,2 | | F/M,F/N~a,5,0,2 | To bar a machine, empty its cell
      job,due,F/M~a,0.30000000000000004,1 | | F/M~a,0.3,1 | numbers rounded to 6 decimals: 1
      job;due;F/M~a;1.200;2 | --decimal comma | F/M~a,1200,2 | ""
      job,step,machine,time,due~a,10,M,1,5~a,20,N,2,5 | --ignore-columns step | Main/M,Main/N~a,5,1,2 | columns ignored in planning: 'step'
      """)
  void theReaderTellsWhatItMadeOfEachColumn(String text, String options, String jobs, String note) {
    Reading reading = new Reading(text).with(options);
    assertThat(reading.jobs()).isEqualTo(jobs);
    assertThat(reading.notes()).contains(note);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      job,due,F/M~a,soon,1 | row 2, column B 'due': 'soon' is not a number
      job,due,F/M~,1,1 | row 2, column A 'job': the cell is empty
      job,due,F/M~a,1,-2 | row 2, column C 'F/M': '-2' is negative
      job,due,Lathe~a,1,2~b,1,3O | row 3, column C 'Lathe': '3O' is not a number
      job,due,Priority,F/M~a,1,x,2 | row 2, column C 'Priority': 'x' is not a number
      job,due,F/M~a,1,#REF! | row 2, column C 'F/M': '#REF!' is a spreadsheet's error
      job,due,F/M~a,1,1e99 | row 2, column C 'F/M': '1e99' is beyond
      job,due,F/M~a,1,2~~a,1,2 | row 4, column A 'job': job 'a' appears twice, first in row 2
      job,due,F/M,F/M~a,1,2,3 | row 1, column D 'F/M': machine 'F/M' appears twice
      job,due,F/M~a,1,n/a | row 2, column C 'F/M': job 'a' can run on no machine
      job,due,F/M,F/N~a,1,2 | row 2, column D 'F/N': the row ends before this column
      job,due,F/M,note~a,1,2,"oops~b,1,2,fine | row 2: not readable as CSV
      F/M,due,job~2,1,a~2,1,"b | row 3: not readable as CSV
      job,due,F/M~a,1,2,5 | row 2, column D: '5' stands beyond
      job;due;F/M~a;1.200;2 | --decimal point or --decimal comma
      job;due;F/M~a;1.5;2,5 | one decimal mark throughout
      job,due,Gamma,F/M~a,1,2,3 | --machine-columns Gamma,F/M
      job,due,Lathe,Lathe cost~a,1,2,3 | 'Lathe cost': it is unclear whether this column is a machine
      job,due,due date,F/M~a,1,2,3 | --column 'due=due date'
      job,due,Customer~a,1,b | there is no machine
      job,machine,time,due~a,M,1,5~a,M,2,5 | row 3, column B 'machine': this job and machine
      job,machine,time,due~a,M,1,5~a,N,2,6 | row 3, column D 'due': '6' differs from '5' in row 2
      job,F/M~a,1 | the header has 'job', 'F/M', but no column for 'due'
      job,due,F/M | there are no jobs
      `~ ~` | the file is empty
      %PDF-1.7 | this is a PDF file
      <html><table> | this is a web page
      {"machines": [], "jbos": []} | These keys are unknown: 'jbos'
      {"machines": ["M"],~"jobs": [{"name": "a", "dew": 1, "times": [1]}]} | line 2, column 10, jobs[0].due: it is missing
      {"machines": ["M", "M"], "jobs": []} | line 1, column 20, machines[1]: machine 'Main/M' appears twice
      {"machines": [ | not valid JSON
      [[[[[[[[[[[[[[[[[[[[[[[ | nested deeper than the limit of 20
      """)
  void faultsNameTheFileThePlaceAndTheValue(String text, String message) {
    assertThat(new Reading(text).fault()).startsWith("orders").contains(message);
  }

  @Test
  void severalFaultsComeTogetherUpToTwenty() {
    assertThat(new Reading("job,due,F/M,F/N~a,x1,-1,2~a,1,2,2~c,1,,~b,1,2").fault().lines())
        .hasSize(5);
    assertThat(new Reading("job,due,F/M" + "~a,1,-1".repeat(50)).fault().lines())
        .hasSize(21)
        .endsWith("These are the first 20 faults. More follow.");
  }

  @Test
  void otherColumnsAreCarriedAsTextAndChangeNothingElse() {
    Instance plain =
        new Reading("job,due,machine,time (min/pc),qty~a,9,Saw,2,3~b,9,Saw,2,4").instance();
    Instance carried =
        new Reading(
                "job,Customer,due,machine,time (min/pc),qty,Note,Note~a,ACME,9,Saw,2,3,n,"
                    + "z".repeat(300)
                    + "~b,,9,Saw,2,4,,")
            .instance();
    assertThat(carried.fingerprint()).isEqualTo(plain.fingerprint());
    assertThat(InstanceJsonWriter.write(carried)).isEqualTo(InstanceJsonWriter.write(plain));
    Instance copy = carried.toBuilder().build().withObjective(Objective.TARDINESS);
    assertThat(copy.details()).containsExactly("Customer", "qty", "Note", "H: Note");
    assertThat(copy.details().stream().map(heading -> copy.detail(0, heading)))
        .containsExactly("ACME", "3", "n", "z".repeat(249) + "…");
    assertThat(copy.detail(1, "Customer")).isEmpty();
  }
}
