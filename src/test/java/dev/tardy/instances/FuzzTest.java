package dev.tardy.instances;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tardy.experiment.ExperimentFile;
import dev.tardy.files.InputFile;
import dev.tardy.files.Notes;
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
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Damaged files give a result or an {@link InputException}, and nothing else. The property {@code
 * tardy.fuzz} sets the number of files for each reader.
 */
class FuzzTest {
  private static final int FILES = Integer.getInteger("tardy.fuzz", 400);
  private static final Pattern TOKEN = Pattern.compile("[\\p{L}\\d.]+|(?s).");
  private static final String[] PIECES =
      """
      |,|;|\t|\r|~|"|'|/|-|:|{|}|[|]|<|>|&|*|#|\0|\uFEFF|\u00a0|😀|0|-1|1.200|1,5|1e9|1e-99|1e999|1E2147483648\
      |0.0000001|999999999999|99999999999999999999|46084|20260230|1:30|99999999:00|2 days|03/04/2026\
      |0000-01-01|9999-12-31|2026-03-02T06:00+99|2026-03-02T06:00Z|n/a|#REF!|null|true|NaN|[]|{}|job|due\
      |machine|factory|time|start|unit|from|to|ready|family|weight|release|Total|times|setups|(h)|A/B|/|&a|*a\
      """
          .split("\\|", -1);

  private static final String WIDE =
      "start,2026-03-02 06:00~unit,hours~job,due,weight,release,family,Qty,N/Lathe,Mill (min)~"
          + "a,2026-03-03,2,,x,5,1:30,45~b,13.03.2026 14:00,1,2026-03-03,y,6,2.5,-~Total,,,,,11,4,45";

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
      String text = damage(reader.sample, new SplittableRandom(seed));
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
        damaged.put(part, damage(parts.get(part), random));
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
      case READY -> store(new Reading(WIDE).with("ready", text));
      case OR_LIBRARY -> store(new Reading(text).with("--jobs 2"));
      case WORKBOOK ->
          store(new Reading(Workbooks.zip(Workbooks.parts("", text))).with("--start 2026-03-02"));
      case ODS -> store(new Reading(Workbooks.ods(text)).with("--start 2026-03-02"));
      case RESULTS -> ResultsCsv.read(file, warning -> {});
      case PLAN -> {
        Instance instance = new Reading(WIDE).instance();
        var plan = PlanReader.read(file, instance, ReadOptions.NONE, Notes.UNHEARD);
        Checker.check(instance, plan);
        Schedule start = WarmStart.of(instance, plan).schedule();
        assertThat(Checker.check(instance, start.timetable(instance)).violations()).isEmpty();
      }
      case EXPERIMENT ->
          ExperimentFile.read(
              file, name -> Stream.of(new InputFile(name, WIDE.replace('~', '\n'))), warning -> {});
      default -> store(new Reading(text));
    }
  }

  /** Whatever is read must come back the same from a results folder. */
  private static void store(Reading reading) {
    Instance instance = reading.instance();
    String json = InstanceJsonWriter.write(instance);
    assertThat(InstanceJsonReader.read("stored", json).fingerprint())
        .as(json)
        .isEqualTo(instance.fingerprint());
  }

  private static String damage(String text, SplittableRandom random) {
    List<String> tokens =
        new ArrayList<>(TOKEN.matcher(text).results().map(m -> m.group()).toList());
    for (int changes = random.nextInt(1, 4); changes > 0 && !tokens.isEmpty(); changes--) {
      int at = random.nextInt(tokens.size());
      int to = Math.min(tokens.size(), at + random.nextInt(1, 12));
      switch (random.nextInt(10)) {
        case 0 -> tokens.subList(at, tokens.size()).clear();
        case 1 -> tokens.subList(at, to).clear();
        case 2 -> tokens.addAll(at, List.copyOf(tokens.subList(at, to)));
        case 3 -> tokens.set(at, tokens.get(random.nextInt(tokens.size())));
        case 4 -> tokens.add(at, PIECES[random.nextInt(PIECES.length)]);
        default -> tokens.set(at, PIECES[random.nextInt(PIECES.length)]);
      }
    }
    return String.join("", tokens);
  }
}
