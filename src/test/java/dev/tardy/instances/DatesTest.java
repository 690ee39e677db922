package dev.tardy.instances;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every plan here starts at 06:00 on 2 March 2026, and counts in hours. */
class DatesTest {
  private static final String START = "--start 2026-03-02 06:00 --unit hours";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      2026-03-02 14:30 | 8.5
      2026-03-02T14:30:00.000 | 8.5
      2026-03-02 | 18
      2026-03-02 24:00 | 18
      2026-02-27 | -54
      2026/3/3 | 42
      2026年3月3日 | 42
      3.3.26 | 42
      04.03.2026 | 66
      13/03/2026 | 282
      3/13/2026 12:30 AM | 258.5
      3/3/2026 2:00 pm | 32
      Tue, 3 Mar 2026 | 42
      03-Mar-26 | 42
      March 3rd, 2026 | 42
      20260303 | 42
      46084 | 42
      46084.5 | 30
      120 | 120
      50000 | 50000
      """)
  void dueDates(String cell, String hours) {
    assertThat(new Reading("job\tdue\tF/M~a\t" + cell + "\t1").with(START).jobs())
        .isEqualTo("F/M~a," + hours + ",1");
  }

  @ParameterizedTest
  @CsvSource({
    "1:30,1.5",
    "36:15:00,36.25",
    "90 min,1.5",
    "1h 30m,1.5",
    "2 days,48",
    "0:20,0.333333"
  })
  void durations(String cell, String hours) {
    assertThat(new Reading("job,due,F/M~a,9," + cell).with(START).jobs())
        .isEqualTo("F/M~a,9," + hours);
  }

  @Test
  void aReleaseWithoutATimeIsTheStartOfItsDayAndNeverBeforeThePlan() {
    assertThat(
            new Reading("job,due,release,F/M~a,2026-03-03,2026-03-03,1~b,2026-03-03,2026-01-01,1")
                .with(START)
                .jobs())
        .isEqualTo("F/M~a,42,1 r18~b,42,1 r0");
  }

  @Test
  void theOrderOfDayAndMonthComesFromTheFileOrAnOption() {
    String unclear = "job,due,F/M~a,03/04/2026,1";
    assertThat(new Reading(unclear).with(START).fault())
        .contains("row 2, column B", "'03/04/2026'", "--date-order dmy or --date-order mdy");
    assertThat(new Reading(unclear).with(START + " --date-order mdy").jobs()).contains("a,66,");
    assertThat(new Reading(unclear + "~b,3/13/2026,1").with(START).jobs()).contains("a,66,");
    assertThat(new Reading(unclear + "~b,13/3/2026,1").with(START).jobs()).contains("a,786,");
    assertThat(new Reading(unclear + "~b,13/3/2026,1~c,3/13/2026,1").with(START).fault())
        .contains("row 4", "with the day first");
  }

  @Test
  void theFileMayGiveTheStartAndTheUnit() {
    Reading reading =
        new Reading("Plan start:,2026-03-02 06:00~job,due,F/M (h),F/N (min)~a,2026-03-02,2,30");
    assertThat(reading.jobs()).isEqualTo("F/M,F/N~a,1080,120,30");
    assertThat(reading.notes()).contains("times in minutes from 2026-03-02 06:00");
  }

  @Test
  void numbersAreReadAsDatesOnlyWithAWarning() {
    Reading days = new Reading("job,due,F/M~a,46084,1").with(START);
    days.instance();
    assertThat(days.notes()).contains("'46084' is 2026-03-03", "'Due (min)'");
    assertThat(new Reading("job,due (h),F/M~a,46084,1").with(START).jobs()).contains("a,46084,");
    Reading plain = new Reading("job,due date,F/M~a,46084,1");
    assertThat(plain.jobs()).contains("a,46084,");
    assertThat(plain.notes()).contains("If they are dates, give --start");
  }

  @Test
  void offsetsFromUtcAreTakenToThatOfTheStart() {
    Reading reading = new Reading("job,due,F/M~a,2026-03-02T12:00Z,1");
    assertThat(reading.with("--start 2026-03-02T06:00+01:00 --unit h").jobs()).contains("a,7,");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      a,2026-03-03,1:00 | | the plan needs a start
      a,2026-03-03,1 | --start 2026-03-02 | Give --unit
      a,90,1:00 | | Give --unit
      a,2026-02-30,1:00 | --start 2026-03-02 | '2026-02-30' is not a day and time that exists
      a,2026-03-03,1:00~b,17,1:00 | --start 2026-03-02 | row 3, column B 'due': '17' is not a date
      a,26-03-04,1:00 | --start 2026-03-02 | may have the year first or last
      a,14:00,1:00 | --start 2026-03-02 | '14:00' has no day
      a,2026-03-03T12:00Z,1:00 | --start 2026-03-02 | has an offset from UTC
      a,1,1 | --start Monday | --start is 'Monday'
      """)
  void whatIsLackingIsAskedFor(String rows, String options, String message) {
    assertThat(new Reading("job,due,F/M~" + rows).with(options).fault()).contains(message);
  }
}
