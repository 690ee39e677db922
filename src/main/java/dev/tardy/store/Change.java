package dev.tardy.store;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;

/**
 * Adds and removes files of several tables as one step. New files are staged first; then a {@link
 * Journal} of the moves is published, and carried out. The next change finishes one that it finds.
 */
public final class Change implements AutoCloseable {
  private final ResultsDir dir;
  private final Lease lease;
  private final List<Journal.Move> moves = new ArrayList<>();

  /** Waits until no other change is open. Until this one closes, no file leaves a table. */
  public Change(ResultsDir dir) throws IOException, InterruptedException {
    this.dir = dir;
    lease = Lease.forChange(dir);
  }

  /**
   * A change that counts on no other sweep adding runs. A later sweep begins with a change of its
   * own, which waits for this one or takes its lease away.
   */
  public static Change during(Lease sweep) throws IOException, InterruptedException {
    Change change = new Change(sweep.dir);
    try {
      sweep.check();
    } catch (IOException e) {
      change.close();
      throw e;
    }
    return change;
  }

  /** A folder that tasks may write files into, for {@link #add(Table, Path)}. */
  public Path newFolder() {
    return new Path(lease.staging(), UUID.randomUUID().toString());
  }

  /** Returns the staged files, which can be read until the change is committed. */
  public List<FileStatus> add(ResultTable table, Dataset<Row> rows) throws IOException {
    Path folder = newFolder();
    rows.to(table.schema())
        .write()
        .option("parquet.block.size", ParquetFile.ROW_GROUP_BYTES)
        .parquet(folder.toString());
    List<FileStatus> files = dir.parquetFiles(folder);
    if (files.isEmpty()) { // Spark writes a file even for no rows
      throw lease.missingFile();
    }
    files.forEach(file -> add(table, file.getPath()));
    return files;
  }

  public void add(ResultTable table, List<Row> rows) throws IOException {
    Path file = new Path(newFolder(), "rows.parquet");
    try (ParquetFile out = new ParquetFile(file, table.schema(), dir.conf())) {
      for (Row row : rows) {
        out.write(row);
      }
    }
    add(table, file);
  }

  /** Adds a finished file from a {@link #newFolder}. */
  public void add(ResultTable table, Path staged) {
    moves.add(
        new Journal.Move(
            dir.relative(staged), table.folder() + "/part-" + UUID.randomUUID() + ".parquet"));
  }

  public void remove(List<FileStatus> files) {
    files.forEach(file -> moves.add(Journal.Move.removal(dir.relative(file.getPath()))));
  }

  /** Writes the runs table's files of these names again, without the rows that match. */
  public void removeRuns(SparkSession spark, Set<String> fileNames, Column match)
      throws IOException {
    List<FileStatus> files =
        dir.files(ResultTable.RUNS).stream()
            .filter(file -> fileNames.contains(file.getPath().getName()))
            .toList();
    if (!files.isEmpty()) {
      add(
          ResultTable.RUNS,
          ResultsDir.read(spark, ResultTable.RUNS, files).where(functions.not(match)));
      remove(files);
    }
  }

  public List<FileStatus> replace(ResultTable table, Dataset<Row> rows) throws IOException {
    remove(dir.files(table));
    return add(table, rows);
  }

  public void replace(ResultTable table, List<Row> rows) throws IOException {
    remove(dir.files(table));
    add(table, rows);
  }

  public void commit() throws IOException {
    if (moves.isEmpty()) {
      return;
    }
    Requests.forEach(
        dir.conf(),
        moves.stream().filter(move -> !move.removes()).toList(),
        addition -> {
          Path staged = new Path(dir.root, addition.from());
          if (!dir.storage.exists(staged)) {
            throw lease.missingFile();
          }
          dir.storage.flush(staged);
        });
    dir.migrate();
    lease.commit(new Journal(dir, moves));
    moves.clear();
  }

  @Override
  public void close() throws IOException {
    lease.close();
  }
}
