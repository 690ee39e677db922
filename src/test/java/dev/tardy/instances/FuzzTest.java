package dev.tardy.instances;

import static dev.tardy.Damage.FILES;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tardy.Damage;
import dev.tardy.experiment.ExperimentFile;
import dev.tardy.experiment.Tuning;
import dev.tardy.experiment.TuningFile;
import dev.tardy.files.InputFile;
import dev.tardy.files.Notes;
import dev.tardy.files.OptionFile;
import dev.tardy.files.OptionFile.Takes;
import dev.tardy.model.Checker;
import dev.tardy.model.InputException;
import dev.tardy.model.Instance;
import dev.tardy.model.Schedule;
import dev.tardy.model.WarmStart;
import dev.tardy.plans.PlanReader;
import dev.tardy.summary.ResultsCsv;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Damaged files give a result or an {@link InputException}, and nothing else. The property {@code
 * tardy.fuzz} sets the number of files for each reader.
 */
class FuzzTest {
  private static final String WIDE =
      "start,2026-03-02 06:00~unit,hours~job,due,weight,release,family,Qty,N/Lathe,Mill (min)~"
          + "a,2026-03-03,2,,x,5,1:30,45~b,13.03.2026 14:00,1,2026-03-03,y,6,2.5,-~Total,,,,,11,4,45";

  private static final Instance SHOP = new Reading(WIDE).instance();
  private static final Instance LINKED_SHOP =
      new Reading(
              """
              {"start": "2026-03-02", "unit": "h", "transfer": 1, "setup_crew": 1, "machines": [{"factory": "N",
               "name": "M", "shifts": ["Mon-Fri 06:00-14:00"], "setups": {"a": {"c": 1}}}, "S/M"], "jobs": [
               {"name": "a", "due": 7, "tools": {"die": 1}, "times": [2, 2]}, {"name": "b", "due": 9, "after":
               ["a"], "times": [3, 4]}, {"name": "c", "due": 9, "tools": {"die": 1}, "times": [0.5, 1]}]}""")
          .instance();

  enum Reader {
    WIDE_TABLE(WIDE),
    LONG_TABLE("job;factory;machine;time;due~a;N;M;1,5;7~a;S;M;2;7~b;N;M;1.200;-3"),
    FIXED_WORK(
        "start,2026-03-02 06:00~unit,hours~job,due,Deadline,Status,Actual start,Locked,Start,No split,Machine,M1,M2~"
            + "a,2026-03-03,,Running,2026-03-02 05:00,,,,M1,2,3~b,2026-03-03,2026-03-04,,,x,2026-03-02 09:00,yes,M2,1,1"),
    STEPS(
        "transfer,2~setup crew,1~Order,Step,Machine,Time,Due,After,Tool~A,10,Saw,3,,,die~A,20,N/Mill,2,9,,die; jig~B,10,Mill,1,8,A,jig"),
    STAGES("Order,Due,Cutting,Welding,Painting,Total hours~A,9,1,2,3,6~B,8,0.5,,2,2.5"),
    ROUTINGS(
        "Product,Step,Machine,Run (min/pc),Setup (min),Tool~p,10,Saw,1,5,~,20,Mill,2,0,jig~q,10,Saw,0.5,5,jig"),
    TOOLS("tool,count~clamp,3~die,1"),
    JOB_SHOP("2 2 1.5~2 2 1 3 2 5 1 2 2~2 1 1 2 1 2 4"),
    PROLOG(
        "test( 't1', 5, [], ['r1'], 'f', 1 ).~test( 't2', 4, ['m2'], ['r1'], 'f', 1 ).~embedded_board( 'm1').~embedded_board( 'm2').~resource( 'r1', 1)."),
    LINKED_MODEL(
        """
        {"tools": {"clamp": 3}, "transfer": 2, "setup_crew": 1, "machines": ["N/M", "S/M"], "jobs":
         [{"name": "a", "order": "o", "tools": {"clamp": 2, "die": 1}, "times": [1, 2]}, {"name": "b",
         "due": 4, "after": ["a"], "times": [3, 4]}]}"""),
    SETUP_LIST("factory,machine,from,to,time~N,Lathe,x,y,1~,,y,x,0:30~,Mill,,x,2~,Mill,*,y,never"),
    SETUP_MATRIX(",x,y~x,-,1~y,2,0~start,1,1"),
    SHIFTS("machine,day,from,to,break~Lathe,Mon-Fri,6:00,2pm,9:00-9:15~,Sa,22,06:00,"),
    WEEKDAYS("machine,start,Mon,Tue~Lathe,6:00,8,06:00-14:00~Mill,7,1:30,-"),
    DOWNTIME("machine,from,to,duration~Lathe,2026-03-02 08:00,2026-03-03,~,2026-03-05,,2 days"),
    READY("factory,machine,ready~N,Lathe,2026-03-02 08:00~S,Mill,"),
    MACHINES(
        "factory,machine,Speed,Efficiency,Mounted,Cost per hour,Shifts~N,Lathe,2,80%,x,12.5,Mon-Fri 6-14~S,Mill,1,,,9,"),
    PLAN_IN_JSON(
        """
        {"unit": "hours", "schedule": [{"job": "a", "factory": "N", "machine": "Lathe", "start":
         "2026-03-02 06:00", "end": "2026-03-02 07:30"}]}"""),
    PROGRAMS_PLAN("job,factory,machine,start~a,N,M,6~b,S,M,16~c,N,M,13.5"),
    PLAN(
        "job,factory,machine,start,end~a,N,Lathe,2026-03-02 06:00,2026-03-02 07:30~"
            + "b,N,Lathe,2026-03-03 00:00,2026-03-03 02:30"),
    MODEL(
        """
        {"start": "2026-03-02", "unit": "h", "machines": [{"factory": "N", "name": "M", "ready": 1,
         "first_setups": {"x": 1}, "setups": {"x": {"b": 2}}}, "S/M"], "jobs": [{"name": "a", "due":
         "2026-03-03", "family": "x", "weight": 2, "times": [1, null]}, {"name": "b", "due":
         "2026-03-04 10:00", "release": 1, "times": {"S/M": "1:30"}}]}"""),
    RULED_MODEL(
        """
        {"start": "2026-03-02", "unit": "h", "zone": "Europe/Berlin", "setups_wait": true, "machines":
         [{"name": "M", "shifts": ["Mon-Fri 06:00-14:00"], "closed": [[30, 31]], "setups": {"a": {"b":
         null}}}, "N"], "jobs": [{"name": "a", "deadline": "2026-03-03", "unbroken": true, "times":
         [1, 2]}, {"name": "b", "fixed_machine": "N", "fixed_start": -1, "times": [3, 4]}]}"""),
    RECORDS(
        """
        {"unit": "h", "jobs": [{"job": "a", "due": 5, "times": {"M1": 1, "M2": 2}}, {"job": "b",
         "due": 1, "M1": 3}], "setups": [{"from": "a", "to": "b", "time": 1}]}"""),
    WORKBOOK(
        Workbooks.HEADER
            + "<row r='3'><c r='A3' s='5'><v>7</v></c><c r='B3' s='2'><v>46084.5</v></c>"
            + "<c r='C3' s='3' t='n'><f>1/2</f><v>0.5</v></c></row>"),
    ODS(
        "<table-row number-rows-repeated='1'><table-cell><p>a<s c='2'/>b</p></table-cell>"
            + "<table-cell number-rows-spanned='2' value-type='date' date-value='2026-03-03'/><table-cell value-type='time' time-value='PT1H'/></table-row>"),
    WEB_PAGE(
        "<html><meta charset='utf-8'><table><tr><th>job<th>due<th colspan='1'>F/M<tr><td>a<td rowspan='2'>1<td>2</td></tr>"
            + "<tr><td>b<td><table><tr><td>3</table></table>"),
    REPORT("List 1~-------~|job|due|F/M|~|---+---|~|a | 1| 2|~-------~List 2~-------~|b | 1| 2|"),
    RESULTS("instance,label,seed,objective,seconds,schedule~a,x,1,12.5,0.5,~a,x,2,13,,p.csv"),
    OR_LIBRARY("3 4 1 2 5 9~6 7 3 4 11 13"),
    TANAKA("2 2~1 8 20~2 5 7"),
    COMPLETION("4 2~1 2 3 4~5 6 7 8~9 8 7 6"),
    VALLADA("2 2 1~2~0 5 1 6~0 7 1 8~SSD~M0~0 1~2 0~M1~0 3~4 0"),
    MAKESPAN("3~2~1 2~3 4~5 6"),
    WTSDS(
        "Problem Instance: 1~Problem Size: 2~Process Times:~5~7~Weights:~0~3~Duedates:~4~9~"
            + "Setup Times:~-1 0 1~-1 1 2~0 1 3~1 0 4"),
    KNOWN_VALUES("name,value,proven,lower_bound,objective~a,12.5,no,10,tardiness~b,3,yes,,flow"),
    STUDY(
        """
        instances: [{files: a.csv, objective: 'flow+0.5*busy,late', group: {pattern: '^(a)'}, known: k.csv},
          {benchmark: wide, jobs: 4, replicas: 1, group: size}]
        algorithms: [{name: hica, design: L9, parameters: {population: [20, 30, 40], revolution: [0, 0.5, 1]}}]
        bound: {time: 1s}
        budget: {evaluations: 100}"""),
    TUNING(
        """
        instances: [{benchmark: paper, combinations: 1-2, replicas: 1}]
        test: [{benchmark: wide, jobs: 5, replicas: 1, seed: 2}]
        tune: {algorithm: hica, runs: 500, seed: 3, parameters: {population: {from: 10, to: 300, scale: log},
          revolution: {from: 0, to: 1, type: real}, keep_retained: [true, false]}}
        budget: {time: 2s}"""),
    EXPERIMENT(
        """
        instances: [{benchmark: paper, combinations: 73-74, replicas: 2}, {benchmark: wide, jobs: 5},
          {files: a.csv, unit: hours, column: {due: due}, ignore-columns: [Qty]}]
        algorithms: [edd, {name: hica, label: x, parameters: {population: [20, 30], revolution: 0.5}}]
        runs: 2
        budget: {time: 2s, evaluations: 100}""");

    private final String sample;

    Reader(String sample) {
      this.sample = sample;
    }
  }

  @ParameterizedTest
  @EnumSource
  void everyInputGivesAResultOrAClearError(Reader reader) throws IOException {
    read(reader, reader.sample);
    int refused = 0;
    for (int seed = 0; seed < FILES; seed++) {
      String text = Damage.to(reader.sample, new SplittableRandom(seed));
      try {
        read(reader, text);
      } catch (InputException e) {
        refused++;
        assertThat(e.getMessage())
            .as(text)
            .containsPattern("^(orders|setups|ready|shifts|downtime|routings|tools|plan)\\b");
      } catch (RuntimeException e) {
        throw new AssertionError(e + " from " + text, e);
      }
    }
    assertThat(refused).isBetween(1, FILES - 1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"datasets/examples/machine-shop.xlsx", "src/test/resources/workbooks/cells.ods"})
  void soDoesDamageToAnyPartOrByteOfAWorkbook(Path example) throws IOException {
    Map<String, String> parts = Workbooks.unzip(example);
    for (int seed = 0; seed < FILES / 2; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      byte[] bytes = Files.readAllBytes(example);
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
      if (seed % 2 == 0) {
        Map<String, String> damaged = new TreeMap<>(parts);
        String part = List.copyOf(parts.keySet()).get(random.nextInt(parts.size()));
        damaged.put(part, Damage.to(parts.get(part), random));
        bytes = Workbooks.zip(damaged);
      }
      assertThat(new Reading(bytes).fault()).as("seed %d", seed).matches("(?s)no fault|orders.*");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"cells.xls", "machine-shop.xls"})
  void andDamageToTheBytesOfAnXlsFile(String name) throws IOException {
    int refused = 0;
    for (int seed = 0; seed < FILES; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      byte[] bytes = Files.readAllBytes(Path.of("src/test/resources/workbooks", name));
      for (int changes = random.nextInt(1, 9); changes > 0; changes--) {
        bytes[random.nextInt(seed % 4 == 0 ? 1024 : bytes.length)] =
            (byte) (random.nextBoolean() ? random.nextInt() : -1);
      }
      String fault = new Reading(bytes).fault();
      assertThat(fault).as("seed %d", seed).matches("(?s)no fault|orders.*");
      refused += fault.startsWith("orders") ? 1 : 0;
    }
    assertThat(refused).isBetween(1, FILES - 1);
  }

  @Test
  void andDamageToAFileOfOptionsInAnyEncoding(@TempDir Path folder) throws IOException {
    String sample =
        """
        tardy solve --start '2026-03-02 06:00' --unit hours --zone Europe/Berlin ^
        --hours “Mon-Fri 6:00-14:00” --day-start 6:00 --column due=due # é
        --objective tardiness+0.2*flow,late --transfer 1:30 --setup-crew 2 --date-order dmy""";
    Map<String, Takes> options = new TreeMap<>();
    ReadOptions.NAMES.forEach(name -> options.put("--" + name, Takes.ONE_VALUE));
    Path file = folder.resolve("options");
    int refused = 0;
    for (int seed = 0; seed < FILES; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      String text = seed == 0 ? sample : Damage.to(sample, random);
      byte[] bytes = text.getBytes(List.of("UTF-8", "UTF-16", "windows-1252").get(seed % 3));
      if (seed % 5 == 1 && bytes.length > 0) {
        bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
      }
      try {
        List<String> words =
            OptionFile.expand(
                "solve", List.of("@" + Files.write(file, bytes)), options, warning -> {});
        Reading reading = new Reading("job,due,N/Lathe,S/Mill~a,03/04/2026,1,2");
        for (int i = 0; i + 1 < words.size() && options.containsKey(words.get(i)); i += 2) {
          reading.with(words.get(i) + " " + words.get(i + 1).replace(" --", " "));
        }
        store(reading);
      } catch (InputException e) {
        assertThat(seed).as(e.getMessage()).isPositive();
        refused++;
      } catch (RuntimeException e) {
        throw new AssertionError(e + " from " + text, e);
      }
    }
    assertThat(refused).isPositive();
  }

  private static void read(Reader reader, String text) throws IOException {
    InputFile file = InputFile.of("plan", text.replace('~', '\n').getBytes(UTF_8));
    switch (reader) {
      case SETUP_LIST, SETUP_MATRIX -> store(new Reading(WIDE).with("setups", text));
      case SHIFTS, WEEKDAYS -> store(new Reading(WIDE).with("shifts", text));
      case DOWNTIME -> store(new Reading(WIDE).with("downtime", text));
      case ROUTINGS ->
          store(new Reading("Order,Product,Qty,Due~A,p,10,90~B,q,4,50").with("routings", text));
      case TOOLS ->
          store(
              new Reading("Job,Tool,Due,M1,M2~a,2 x clamp,9,1,1~b,die,9,1,1").with("tools", text));
      case MACHINES ->
          store(
              new Reading(WIDE)
                  .with("--column rate=Speed --column efficiency=Efficiency")
                  .with("ready", text));
      case READY -> store(new Reading(WIDE).with("ready", text));
      case OR_LIBRARY -> store(new Reading(text).with("--jobs 2"));
      case WORKBOOK ->
          store(new Reading(Workbooks.zip(Workbooks.parts("", text))).with("--start 2026-03-02"));
      case ODS -> store(new Reading(Workbooks.ods(text)).with("--start 2026-03-02"));
      case RESULTS -> ResultsCsv.read(file, warning -> {});
      case PLAN, PLAN_IN_JSON -> {
        var plan = PlanReader.read(file, SHOP, ReadOptions.NONE, Notes.UNHEARD);
        Checker.check(SHOP, plan);
        Schedule start = WarmStart.of(SHOP, plan).schedule();
        assertThat(Checker.check(SHOP, start.timetable(SHOP)).violations()).isEmpty();
      }
      case PROGRAMS_PLAN -> {
        var plan = PlanReader.read(file, LINKED_SHOP, ReadOptions.NONE, Notes.UNHEARD);
        Checker.Verdict written = Checker.check(LINKED_SHOP, plan);
        assertThat(written.feasible() || !text.equals(reader.sample)).as("%s", written).isTrue();
        if (written.feasible()) {
          var kept =
              Checker.check(LINKED_SHOP, Schedule.of(LINKED_SHOP, plan).timetable(LINKED_SHOP));
          assertThat(kept.violations()).as(text).isEmpty();
          assertThat(kept.cost()).as(text).isLessThanOrEqualTo(written.cost());
        }
      }
      case KNOWN_VALUES ->
          ExperimentFile.read(
              new InputFile(
                  "plan",
                  "{instances: [{files: a.csv, known: k.csv}], algorithms: [edd], budget: {time: 1s}}"),
              finder(text),
              warning -> {});
      case STUDY -> ExperimentFile.read(file, finder("name,value~a,1"), warning -> {});
      case TUNING -> {
        Tuning tuning = TuningFile.read(file, finder(""), warning -> {});
        assertThat(tuning.valuesAt(dimension -> 1)).isNotEmpty();
      }
      case EXPERIMENT -> ExperimentFile.read(file, finder(""), warning -> {});
      default -> store(new Reading(text));
    }
  }

  /** The file k.csv has that text, and any other is an order list. */
  private static ExperimentFile.FileFinder finder(String known) {
    return name ->
        Stream.of(new InputFile(name, (name.equals("k.csv") ? known : WIDE).replace('~', '\n')));
  }

  /** Whatever is read must come back the same from a results folder. */
  private static void store(Reading reading) {
    Instance instance = reading.instance();
    String json = InstanceJsonWriter.write(instance);
    assertThat(InstanceJsonReader.read("stored", json).fingerprint())
        .as(json)
        .isEqualTo(instance.fingerprint());
  }
}
