package dev.tardy.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tardy.files.InputFile;
import dev.tardy.model.InputException;
import dev.tardy.model.Instance;
import dev.tardy.model.links.Links;
import dev.tardy.solver.Budget;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExperimentFileTest {
  private static final String START =
      "instances: [{benchmark: paper, combinations: 73}]\nbudget: {evaluations: 100}\n";

  private static Experiment read(String yaml) {
    return ExperimentFile.read(
        new InputFile("e.yaml", yaml),
        pattern -> Stream.of(new InputFile(pattern, "job,due,F/M\na,1,2")),
        warning -> {});
  }

  @Test
  void listsMakeAGridAndLabelsNameWhatVaries() {
    Experiment experiment =
        read(
            START
                + """
        runs: 3
        algorithms:
          - hica
          - {name: hica, label: tuned, parameters: {population: [80, 120], imperialists: [5, 7], beta: 2}}
          - {name: hica, parameters: {revolution: .50, population: 100}}
          - {name: hica, budget: {time: 500ms}}
        """);
    assertThat(experiment.settings())
        .extracting(Setting::label)
        .containsExactly(
            "hica",
            "tuned[population=80,imperialists=5]",
            "tuned[population=80,imperialists=7]",
            "tuned[population=120,imperialists=5]",
            "tuned[population=120,imperialists=7]",
            "hica[revolution=0.5]",
            "hica[time=0.5s]");
    assertThat(experiment.settings()).extracting(Setting::fingerprint).doesNotHaveDuplicates();
    assertThat(experiment.settings().get(2).parameters())
        .containsEntry("beta", "2")
        .containsEntry("zeta", "0.1");
    assertThat(experiment.settings().get(6).budget()).isEqualTo(Budget.ofSeconds(0.5));
    assertThat(experiment.size()).isEqualTo(5 * 7 * 3);
  }

  @Test
  void filesOfOneNameAreToldApartAndRepeatsCountOnce() {
    Experiment experiment =
        read(
            "instances: [{files: [/x/may/a.csv, /x/june/a.csv]}, {files: /x/may/a.csv}]\nalgorithms: edd\nbudget: {time: 1s}");
    assertThat(experiment.instances())
        .extracting(source -> source.load().name())
        .containsExactly("a", "june/a.csv");
  }

  @Test
  void anEntryTakesTheOptionsForStepsToolsAndACrew() {
    Map<String, String> files =
        Map.of(
            "orders.csv", "Order,Product,Qty,Due,Tool\nA,Shaft,2,9,clamp\nB,Shaft,1,9,clamp",
            "routings.csv", "Product,Step,Machine,Run (min/pc)\nShaft,10,Saw,1\nShaft,20,Lathe,3",
            "tools.csv", "tool,count\nclamp,2",
            "stages.csv", "Order,Due,Saw,Mill\nW,9,1,2");
    List<Instance> instances =
        ExperimentFile.read(
                new InputFile(
                    "e.yaml",
                    """
                instances:
                  - {files: orders.csv, routings: routings.csv, tools: tools.csv, transfer: 5, setup-crew: 1}
                  - {files: stages.csv, stage-columns: 'Mill,Saw'}
                algorithms: edd
                budget: {time: 1s}
                """),
                name -> Stream.of(new InputFile(name, files.get(name))),
                warning -> {})
            .instances()
            .stream()
            .map(source -> source.load())
            .toList();
    Links routed = Links.of(instances.get(0));
    assertThat(instances.get(0).jobName(routed.before(1)[0])).isEqualTo("A/10");
    assertThat(routed.stock(0)).isEqualTo(2);
    assertThat(routed.transfer()).isEqualTo(5);
    assertThat(routed.crew()).isEqualTo(1);
    assertThat(instances.get(1).jobName(Links.of(instances.get(1)).before(1)[0]))
        .isEqualTo("W/Mill");
  }

  @Test
  void anInstanceCountsOnceUnderEachObjective() {
    Experiment experiment =
        read(
            """
        instances:
          - {files: a.csv}
          - {files: a.csv, objective: Tardiness}
          - {files: a.csv, objective: 'late + 0.50*flow'}
          - {benchmark: wide, replicas: 1}
          - {benchmark: wide, replicas: 1, objective: tardiness}
          - {benchmark: wide, replicas: 1, objective: makespan}
        algorithms: edd
        budget: {time: 1s}
        """);
    assertThat(experiment.instances())
        .extracting(source -> source.load().objective().toString())
        .containsExactly("tardiness", "late+0.5*flow", "tardiness", "makespan");
    Map.of(
            "files: a.csv, objective: moves",
            "a sweep has none",
            "benchmark: paper, objective: 'late,moves'",
            "a sweep has none",
            "benchmark: wide, objective: cost",
            "needs the machines' rates",
            "files: a.csv, objective: [late, flow]",
            "an entry of its own",
            "benchmark: paper, objective: makspan",
            "Did you mean 'makespan'")
        .forEach(
            (entry, fault) ->
                assertThatThrownBy(
                        () ->
                            read(
                                "{instances: {%s}, algorithms: edd, budget: {time: 1s}}"
                                    .formatted(entry)))
                    .hasMessageContainingAll("e.yaml, line 1", fault));
  }

  @Test
  void filesTakeTheOptionsOfSolveAsKeys() {
    Map<String, String> files =
        Map.of(
            "a.csv", "Ref,due,Heat,F/M\na,03/04/2026,7,2\nb,03/04/2026,7,2",
            "s.csv", "from,to,time\na,b,0:30");
    Function<String, Experiment> read =
        keys ->
            ExperimentFile.read(
                new InputFile(
                    "e.yaml",
                    "instances: [{files: a.csv, column: {job: Ref}, ignore-columns: [Heat], setups: s.csv, unit: hours, %s}]\nalgorithms: edd\nbudget: {time: 1s}"
                        .formatted(keys)),
                name -> Stream.of(new InputFile(name, files.get(name))),
                warning -> {});
    Instance instance = read.apply("start: 2026-03-04, date-order: mdy").instances().get(0).load();
    assertThat(instance.toTime(instance.due(0))).isEqualTo("24");
    assertThat(instance.toTime(instance.setup(0, 0, 1))).isEqualTo("0.5");
    assertThatThrownBy(() -> read.apply("start: 2026-03-04"))
        .hasMessageContaining("the key 'date-order'");
    assertThatThrownBy(() -> read.apply("start: now")).hasMessageContaining("Give a date");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      algorithm: [hica] | line 3: unknown key 'algorithm'. Did you mean 'algorithms'?
      algorithms:~  - hica~  - PS0 | line 5: unknown algorithm 'PS0'. Did you mean 'pso'?
      algorithms:~  - name: hica~    parameters: {populaton: 5} | line 5: unknown hica parameter 'populaton'. Did you mean 'population'?
      algorithms: [{name: hica, parameters: {revolution: 2}}] | line 3: parameter 'revolution' is '2'. Use a number from 0 to 1
      algorithms: [{name: hica, parameters: {population: 6}}] | line 3: imperialists is 6
      algorithms: [{name: hica, budget: {time: 2}}] | line 3: time is '2'
      algorithms: [{name: hica, design: L9, parameters: {beta: [1, 2]}}] | line 3: L9 needs 2 to 4 lists
      algorithms: [hica, hica] | line 3: the label 'hica' is used twice
      algorithms: [] | line 3: 'algorithms' is an empty list
      algorithms: hica~runs: 0 | line 4: 'runs' is '0'
      algorithms: hica~runs: 9999999 | line 4: 5 instances x 1 settings x 9,999,999 seeds
      algorithms: hica~budget: {time: 1s} | line 4: 'budget' appears twice
      algorithms: [hica | not valid YAML
      algorithms: [[[[[[[[[[[[[[[[[[[[[[hica]]]]]]]]]]]]]]]]]]]]]] | nested deeper
      runs: 2 | 'algorithms' is missing
      """)
  void faultsNameTheLineAndTheFix(String rest, String message) {
    assertThatThrownBy(() -> read(START + rest.replace('~', '\n')))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("e.yaml, line")
        .hasMessageContaining(message);
  }
}
