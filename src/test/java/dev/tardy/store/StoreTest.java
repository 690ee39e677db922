package dev.tardy.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.tardy.Damage;
import dev.tardy.model.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Phaser;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordingFile;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class StoreTest {
  @TempDir Path temp;

  private ResultsDir created() throws IOException {
    ResultsDir dir = ResultsDir.openOrNew(temp.toString(), new Configuration());
    dir.create();
    return dir;
  }

  private List<Path> tree() throws IOException {
    try (Stream<Path> files = Files.walk(temp)) {
      return files.filter(Files::isRegularFile).sorted().toList();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "thesis.tex,x,other files",
    "tardy.json,{\"format\": 3},format version 3",
    "tardy.json,'',no format version",
    "tardy.json,x,no format version"
  })
  void aFolderThatIsNotOursIsRefusedUntouched(String file, String text, String message)
      throws IOException {
    Files.writeString(temp.resolve(file), text);
    assertThatThrownBy(this::created)
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
    assertThat(tree()).containsExactly(temp.resolve(file));
  }

  /** The flight recorder sees each request that a file outlast a power cut. */
  @Test
  void onADiskEachFileIsFlushedBeforeItIsPublished(@TempDir Path elsewhere) throws Exception {
    ResultsDir dir = created();
    Path events = elsewhere.resolve("events.jfr");
    try (Recording recording = new Recording()) {
      recording.enable("jdk.FileForce").withoutThreshold();
      recording.start();
      TextCommand.SWEEP.run(dir, 2);
      recording.dump(events);
    }
    assertThat(
            RecordingFile.readAllEvents(events).stream()
                .sorted(Comparator.comparing(RecordedEvent::getStartTime)))
        .map(
            event ->
                event
                    .getString("path")
                    .replaceFirst(".*/_staging/(\\w+)-.*(parquet|journal)$", "$1 $2"))
        .as("the settings before their journal, and then two tasks' runs")
        .containsSubsequence("change parquet", "change journal", "sweep parquet", "sweep parquet");
  }

  @ParameterizedTest
  @EnumSource(SimulatedStore.Kind.class)
  void aMigrationThatIsKilledAtAnyStepIsMadeAgain(SimulatedStore.Kind kind) throws Exception {
    boolean killed = true;
    for (int steps = 0; killed; steps++) {
      try (SimulatedStore store = new SimulatedStore(kind)) {
        ResultsDir old = store.open();
        old.create();
        var marker = new org.apache.hadoop.fs.Path(old.root, "tardy.json");
        old.storage.writeText(marker, "{\"format\": 1}");
        AtomicInteger left = new AtomicInteger(Integer.MAX_VALUE);
        ResultsDir dir =
            store.open(
                step -> {
                  if (left.decrementAndGet() < 0) {
                    throw new IOException("killed");
                  }
                });
        left.set(steps);
        killed = catchThrowable(dir::migrate) != null;
        assertThat(killed || steps > 1).isTrue();
        store.open().migrate();
        assertThat(old.storage.readText(marker)).isEqualTo("{\"format\": 2}\n");
      }
    }
  }

  @Test
  void ofSeveralSweepsAtOnceOneGoesOn() throws Exception {
    ExecutorService pool = Executors.newFixedThreadPool(3);
    Callable<Optional<Lease>> claim =
        () -> {
          try {
            return Optional.of(Lease.forSweep(created()));
          } catch (InputException e) {
            assertThat(e).hasMessageContaining("another sweep is running");
            return Optional.empty();
          }
        };
    List<Lease> holders = new ArrayList<>();
    for (Future<Optional<Lease>> result : pool.invokeAll(Collections.nCopies(3, claim))) {
      result.get().ifPresent(holders::add);
    }
    pool.shutdown();
    assertThat(holders).hasSize(1);
    holders.get(0).close();
    Lease.forSweep(created()).close();
    assertThat(tree()).containsExactly(temp.resolve("tardy.json"));
  }

  private static Configuration waiting(String timeout) {
    Configuration conf = SimulatedStore.configure(new Configuration(false));
    conf.set(FolderLock.TIMEOUT, timeout);
    return conf;
  }

  private static void publish(Lease lease, String name) throws IOException {
    try (Publisher publisher = new Publisher(lease, ResultTable.RUNS)) {
      publisher.publish(List.of(name));
    }
  }

  private static void stage(Lease lease, String name) throws IOException {
    lease.dir.storage.writeText(new org.apache.hadoop.fs.Path(lease.staging(), name), "");
  }

  @ParameterizedTest
  @EnumSource(SimulatedStore.Kind.class)
  void theSilentLockOfAnotherHostIsTakenOver(SimulatedStore.Kind kind) throws Exception {
    try (SimulatedStore store = new SimulatedStore(kind)) {
      ResultsDir dir = ResultsDir.openOrNew(store.connect(step -> {}), waiting("300ms"));
      dir.create();
      dir.storage.writeText(
          new org.apache.hadoop.fs.Path(dir.root, "_locks/sweep/elsewhere_1_x"), "");
      Lease.forSweep(dir).close();
      assertThat(store.files("_locks/.*")).isEmpty();
    }
  }

  @Test
  void aHeartbeatThatLandsAfterATakeoverGivesNoRightBack() throws Exception {
    CompletableFuture<Void> stalled = new CompletableFuture<>();
    CompletableFuture<Void> woken = new CompletableFuture<>();
    SimulatedStore.Watcher slowHeart =
        step -> {
          if (step.writes() && Thread.currentThread().getName().equals("tardy-heartbeat")) {
            stalled.complete(null);
            woken.join();
          }
        };
    try (SimulatedStore store = new SimulatedStore(SimulatedStore.Kind.S3A)) {
      store.open().create();
      try (Lease first = Lease.forSweep(store.open(slowHeart))) {
        stalled.join();
        Lease.forSweep(store.open()).close();
        woken.complete(null);
        while (store.files("_locks/sweep/.*").isEmpty()) {
          Thread.sleep(10);
        }
        stage(first, "a.parquet");
        assertThatThrownBy(() -> publish(first, "a.parquet")).hasMessageContaining("took over");
        assertThatThrownBy(() -> Change.during(first)).hasMessageContaining("took over");
      }
      assertThat(store.files(".*")).containsOnlyKeys("tardy.json");
    }
  }

  @Test
  void filesArePublishedSideBySideWithOneRenameEach() throws Exception {
    List<String> names = IntStream.range(0, 40).mapToObj(i -> i + ".parquet").toList();
    List<String> verbs = new CopyOnWriteArrayList<>();
    Phaser together = new Phaser(names.size());
    Configuration conf = waiting("0s");
    conf.unset(Requests.THREADS);
    try (SimulatedStore store = new SimulatedStore(SimulatedStore.Kind.HDFS)) {
      store.open().create();
      String folder =
          store.connect(
              step -> {
                if (!step.path().contains("_locks")) {
                  verbs.add(step.verb());
                }
                if (step.verb().equals("rename")) {
                  assertThatCode(
                          () ->
                              together.awaitAdvanceInterruptibly(
                                  together.arrive(), 60, TimeUnit.SECONDS))
                      .doesNotThrowAnyException();
                }
              });
      try (Lease lease = Lease.forSweep(ResultsDir.open(folder, conf))) {
        for (String name : names) {
          stage(lease, name);
        }
        try (Publisher publisher = new Publisher(lease, ResultTable.RUNS)) {
          verbs.clear();
          publisher.publish(names);
        }
        assertThat(verbs).filteredOn(verb -> !verb.equals("rename")).containsExactly("status");
      }
      assertThat(store.files("runs/.*")).hasSameSizeAs(names);
    }
  }

  @Test
  void aChangeThatIsNotCommittedLeavesNothing() throws Exception {
    ResultsDir dir = created();
    try (Change change = new Change(dir)) {
      change.add(ResultTable.BOUNDS, List.of());
    }
    assertThat(tree()).containsExactly(temp.resolve("tardy.json"));
  }

  @ParameterizedTest
  @CsvSource({"runs/new.parquet, 'needs _staging/change/x, which is gone'", "'', is damaged"})
  void aJournalThatCannotBeFinishedRemovesNothing(String target, String message) throws Exception {
    ResultsDir dir = created();
    Path old = Files.createFile(Files.createDirectory(temp.resolve("runs")).resolve("old.parquet"));
    Files.writeString(
        temp.resolve("_journal"), "runs/old.parquet\t-\n_staging/change/x\t" + target + "\n");
    assertThatThrownBy(() -> new Change(dir)).hasMessageContaining(message);
    assertThat(tree()).containsExactly(temp.resolve("_journal"), old, temp.resolve("tardy.json"));
  }

  @Test
  void aDamagedMarkerOrJournalIsReadOrRefused() throws Exception {
    created();
    Map<String, String> samples =
        Map.of(
            "tardy.json",
            Files.readString(temp.resolve("tardy.json")),
            "_journal",
            "runs/old.parquet\t-\n_staging/change/x\truns/new.parquet\n");
    Files.createFile(Files.createDirectories(temp.resolve("_staging/change")).resolve("x"));
    Configuration conf = new Configuration();
    for (String file : samples.keySet()) {
      int refused = 0;
      for (int seed = 0; seed < Damage.FILES; seed++) {
        String text = Damage.to(samples.get(file), new SplittableRandom(seed));
        Files.writeString(temp.resolve(file), text);
        try {
          ResultsDir.openOrNew(temp.toString(), conf).files(ResultTable.RUNS);
        } catch (InputException | IOException e) {
          assertThat(e.getMessage()).as(text).containsAnyOf(file, "format version");
          refused++;
        } catch (RuntimeException e) {
          throw new AssertionError(e + " from " + text, e);
        }
      }
      assertThat(refused).isBetween(1, Damage.FILES - 1);
      Files.writeString(temp.resolve(file), samples.get(file));
    }
  }

  @Test
  void aFileThatOnlyAnotherHostHasStopsAChange() throws Exception {
    ResultsDir dir = created();
    try (Change change = new Change(dir)) {
      change.add(ResultTable.BOUNDS, List.of());
      change.commit();
      change.remove(dir.files(ResultTable.BOUNDS));
      change.add(
          ResultTable.BOUNDS, new org.apache.hadoop.fs.Path(change.newFolder(), "elsewhere"));
      assertThatThrownBy(change::commit).hasMessageContaining("all hosts share");
    }
    assertThat(dir.files(ResultTable.BOUNDS)).hasSize(1);
  }

  @Test
  void aRunThatWasWrittenBeforeASummaryAndPublishedAfterItMakesItStale() throws Exception {
    ResultsDir dir = created();
    try (Lease lease = Lease.forSweep(dir)) {
      stage(lease, "a.parquet");
      dir.markSummarised(dir.edition());
      assertThat(dir.summaryIsStale()).isFalse();
      publish(lease, "a.parquet");
    }
    assertThat(dir.summaryIsStale()).isTrue();
  }
}
