package dev.tardy.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tardy.model.InputException;
import dev.tardy.store.SimulatedStore.Kind;
import dev.tardy.store.SimulatedStore.Step;
import dev.tardy.store.SimulatedStore.Watcher;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Disturbs each step of each command in turn, on each kind of store, with a lock that keeps nobody
 * out. At no moment may a plain reader see a row twice, and the same command must then give an
 * undisturbed run's tables.
 */
class CommitProtocolTest {
  /** How many pairs of stalls are drawn for each case. */
  private static final int PAIRS = Integer.getInteger("tardy.stalls", 50);

  private static final String TABLE_FILES = "[a-z_]+/[^/]+\\.parquet";

  record Case(Kind kind, TextCommand command, boolean newFolder) {
    /** An old summary, a failed run, and an imported one that no sweep could make again. */
    SimulatedStore start() throws Exception {
      SimulatedStore store = new SimulatedStore(kind);
      if (!newFolder) {
        ResultsDir dir = store.open();
        dir.create();
        try (Change change = new Change(dir)) {
          TextCommand.add(dir, change, ResultTable.RUNS, List.of("a ok"));
          TextCommand.add(dir, change, ResultTable.RUNS, List.of("b failed", "imported ok"));
          for (ResultTable table :
              List.of(ResultTable.SETTINGS, ResultTable.RANKINGS, ResultTable.EFFECTS)) {
            TextCommand.add(dir, change, table, List.of("runs 0"));
          }
          change.commit();
        }
      }
      return store;
    }
  }

  private interface Disturbance {
    void apply(Trial trial, int step) throws Exception;
  }

  private interface Interlude {
    void run() throws Exception;
  }

  static Stream<Case> cases() {
    return Stream.of(Kind.values())
        .flatMap(
            kind ->
                Stream.concat(
                    Stream.of(new Case(kind, TextCommand.SWEEP, true)),
                    Stream.of(TextCommand.values())
                        .map(command -> new Case(kind, command, false))));
  }

  /** A kill before a step that only reads leaves what a kill before the next write does. */
  @ParameterizedTest
  @MethodSource("cases")
  void aDriverIsKilledAtAnyStep(Case test) throws Exception {
    atEachStep(
        test,
        Step::writes,
        (trial, step) -> trial.run(test.command, 1, failing(step, Integer.MAX_VALUE)));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void anyOneStepFails(Case test) throws Exception {
    atEachStep(test, any -> true, (trial, step) -> trial.run(test.command, 1, failing(step, step)));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void anyOneWriteHappensButItsAnswerIsLost(Case test) throws Exception {
    atEachStep(
        test, Step::writes, (trial, step) -> trial.run(test.command, 1, losingTheAnswer(step)));
  }

  /** The second driver packs its tasks otherwise, and its merge retires the first one's files. */
  @ParameterizedTest
  @MethodSource("cases")
  void aDriverStallsAtAnyStepWhileASecondDoesTheWork(Case test) throws Exception {
    atEachStep(
        test,
        any -> true,
        (trial, step) ->
            trial.run(
                test.command,
                1,
                trial.stalling(
                    step,
                    () -> {
                      test.command.run(trial.open(next -> {}), 3);
                      TextCommand.MERGE.run(trial.open(next -> {}), 3);
                    })));
  }

  /** The first wakes while the second is stalled, and may die soon after. */
  @ParameterizedTest
  @MethodSource("cases")
  void twoDriversOvertakeEachOther(Case test) throws Exception {
    Random random = new Random(1);
    Trial calm = Trial.calm(test);
    for (int pair = 0; pair < PAIRS; pair++) {
      int first = random.nextInt(calm.steps.size());
      int second = random.nextInt(calm.steps.size() + 30);
      int firstDies = random.nextBoolean() ? Integer.MAX_VALUE : first + 1 + random.nextInt(10);
      TextCommand other = test.newFolder || random.nextBoolean() ? test.command : TextCommand.MERGE;
      overtake(calm, first, firstDies, other, second);
    }
  }

  /** The first commits just as the second is at any step of taking over, and then dies. */
  @ParameterizedTest
  @EnumSource(Kind.class)
  void aJournalIsPublishedDuringATakeover(Kind kind) throws Exception {
    Trial calm = Trial.calm(new Case(kind, TextCommand.MERGE, false));
    int commit = 0;
    while (!calm.steps.get(commit).writes()
        || !calm.steps.get(commit).path().contains("/_journal")) {
      commit++;
    }
    for (int second = 0; second < calm.steps.size(); second++) {
      overtake(calm, commit, commit + 1, TextCommand.MERGE, second);
    }
  }

  /** A folder is deleted file by file, so its holder can add one that the deletion misses. */
  @ParameterizedTest
  @EnumSource(Kind.class)
  void aFileThatItsHolderMayPublishDoesNotOutlastATakeover(Kind kind) throws Exception {
    int permitted = 0;
    for (int step = 0; step < 60; step++) {
      Trial trial = new Trial(new Case(kind, TextCommand.SWEEP, false));
      try (Lease first = Lease.forSweep(trial.store.open())) {
        Path file = new Path(first.staging(), "late.parquet");
        AtomicBoolean mayPublish = new AtomicBoolean();
        Interlude stage =
            () -> {
              first.dir.storage.writeText(file, "c ok");
              first.check();
              mayPublish.set(true);
            };
        try (Lease second = Lease.forSweep(trial.open(trial.stalling(step, stage)))) {
          if (mayPublish.get()) {
            permitted++;
            assertThat(first.dir.storage.exists(file)).as("staged at step " + step).isFalse();
          }

          second.check();
        }
      }
      trial.store.close();
    }
    assertThat(permitted).as("the steps cover the takeover").isBetween(5, 40);
  }

  /** One driver stalls, another runs until it stalls, the first goes on, and then the other. */
  private static void overtake(Trial calm, int first, int firstDies, TextCommand other, int second)
      throws Exception {
    Trial trial = new Trial(calm.test);
    CompletableFuture<Void> stalled = new CompletableFuture<>();
    CompletableFuture<Void> woken = new CompletableFuture<>();
    Watcher secondStall =
        trial.stalling(
            second,
            () -> {
              stalled.complete(null);
              woken.join();
            });
    Thread rival =
        new Thread(
            () -> {
              trial.run(other, 3, secondStall);
              stalled.complete(null);
            });
    Watcher firstStall =
        trial.stalling(
            first,
            () -> {
              rival.start();
              stalled.join();
            });
    Watcher death = failing(firstDies, Integer.MAX_VALUE);
    trial.run(
        calm.test.command,
        1,
        step -> {
          death.before(step);
          firstStall.before(step);
        });
    woken.complete(null);
    rival.join();
    trial.finish(
        calm,
        "a stall at %d, death at %d, %s stalled at %d".formatted(first, firstDies, other, second));
  }

  private static void atEachStep(Case test, Predicate<Step> which, Disturbance disturbance)
      throws Exception {
    Trial calm = Trial.calm(test);
    assertThat(calm.steps).hasSizeGreaterThan(30);
    for (int step = 0; step < calm.steps.size(); step++) {
      if (which.test(calm.steps.get(step))) {
        Trial trial = new Trial(test);
        disturbance.apply(trial, step);
        trial.finish(calm, "step " + step + ", " + calm.steps.get(step));
      }
    }
  }

  private static Watcher failing(int first, int last) {
    AtomicInteger count = new AtomicInteger();
    return step -> {
      int number = count.getAndIncrement();
      if (number >= first && number <= last) {
        throw new IOException("disturbed");
      }
    };
  }

  private static Watcher losingTheAnswer(int at) {
    AtomicInteger begun = new AtomicInteger();
    return new Watcher() {
      @Override
      public void before(Step step) {
        begun.incrementAndGet();
      }

      @Override
      public void after(Step step) throws IOException {
        if (begun.get() == at + 1) {
          throw new IOException("disturbed");
        }
      }
    };
  }

  /** One folder, and what went wrong in it on any thread. */
  private static final class Trial {
    private final Case test;
    private final SimulatedStore store;
    private final List<Step> steps = new CopyOnWriteArrayList<>();
    private final List<String> faults = new CopyOnWriteArrayList<>();

    Trial(Case test) throws Exception {
      this.test = test;
      store = test.start();
    }

    static Trial calm(Case test) throws Exception {
      Trial calm = new Trial(test);
      test.command.run(calm.open(calm.steps::add), 1);
      calm.store.close();
      return calm;
    }

    ResultsDir open(Watcher watcher) throws IOException {
      return store.open(
          new Watcher() {
            @Override
            public void before(Step step) throws IOException {
              watcher.before(step);
            }

            @Override
            public void after(Step step) throws IOException {
              if (step.writes() && !step.path().startsWith("/results/_")) {
                Set<String> keys = new HashSet<>();
                plainRows().stream()
                    .filter(row -> !keys.add(row.replaceFirst(" \\w+$", "")))
                    .forEach(row -> faults.add(row + " is there twice after " + step));
              }
              watcher.after(step);
            }
          });
    }

    /** A disturbed command may fail, as long as it does so with a message. */
    void run(TextCommand command, int runsPerTask, Watcher watcher) {
      try {
        command.run(open(watcher), runsPerTask);
      } catch (IOException | InputException expected) {
        // What it leaves behind is what matters.
      } catch (InterruptedException | RuntimeException e) {
        faults.add(e.toString());
      }
    }

    Watcher stalling(int at, Interlude interlude) {
      AtomicInteger count = new AtomicInteger();
      return step -> {
        if (count.getAndIncrement() == at) {
          try {
            interlude.run();
          } catch (Exception e) {
            faults.add("the second driver failed: " + e);
          }
        }
      };
    }

    void finish(Trial calm, String what) throws Exception {
      if (!test.newFolder) {
        ResultsDir dir = store.open();
        assertThat(TextCommand.rows(dir, dir.files(ResultTable.RUNS)))
            .as("Tardy's own reading after " + what)
            .contains("a ok", "imported ok")
            .doesNotHaveDuplicates();
        assertThat(TextCommand.rows(dir, dir.files(ResultTable.RANKINGS)))
            .as(what)
            .hasSize(1)
            .isEqualTo(TextCommand.rows(dir, dir.files(ResultTable.EFFECTS)));
      }
      test.command.run(open(step -> {}), 2);
      assertThat(faults).as(what).isEmpty();
      assertThat(plainRows()).as(what).isEqualTo(calm.plainRows());
      assertThat(store.files("_(journal|staging|locks).*").keySet()).as(what).isEmpty();
      assertThat(store.open().summaryIsStale())
          .as(what)
          .isEqualTo(test.command != TextCommand.SUMMARY);
      store.close();
    }

    private List<String> plainRows() {
      List<String> rows = new ArrayList<>();
      store
          .files(TABLE_FILES)
          .forEach(
              (path, bytes) ->
                  new String(bytes, UTF_8)
                      .lines()
                      .forEach(row -> rows.add(path.substring(0, path.indexOf('/') + 1) + row)));
      return rows.stream().sorted().toList();
    }
  }
}
