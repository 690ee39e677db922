package dev.tardy.store;

import dev.tardy.model.Fingerprint;
import dev.tardy.model.InputException;
import java.io.IOException;
import java.net.URI;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.execution.datasources.DataSource;
import org.apache.spark.sql.functions;

/**
 * A results folder: a marker with the format version, and a folder of Parquet files for each table.
 * Files are written under {@code _staging} and renamed into a table whole, and never altered there.
 */
public final class ResultsDir {
  static final int FORMAT = 2;

  private static final String MARKER = "tardy.json";
  private static final String MARKER_TEXT = "{\"format\": " + FORMAT + "}\n";
  private static final String MIGRATED = "_migrated";
  private static final String SUMMARISED = "_summarised";
  private static final Pattern VERSION = Pattern.compile("\"format\"\\s*:\\s*(\\d{1,9})\\b");

  final Storage storage;
  final Path root;
  private final Configuration conf;
  private final String name;
  private volatile int format = FORMAT;

  private ResultsDir(String name, Configuration conf) throws IOException {
    this.name = name;
    this.conf = conf;
    Path path = HadoopFiles.path(name);
    FileSystem fs = HadoopFiles.fileSystem(path, conf);
    storage = new Storage(fs);
    root = fs.makeQualified(path);
  }

  /** A folder that holds results already. */
  public static ResultsDir open(String name, Configuration conf) throws IOException {
    ResultsDir dir = openOrNew(name, conf);
    if (!dir.exists()) {
      throw new InputException(
          name + ": there are no results here. Check the path, or run 'tardy sweep' first.");
    }
    return dir;
  }

  /** A folder that holds results, is empty or is not there. Nothing is written yet. */
  public static ResultsDir openOrNew(String name, Configuration conf) throws IOException {
    ResultsDir dir = new ResultsDir(name, conf);
    if (dir.storage.find(dir.root).filter(FileStatus::isFile).isPresent()) {
      throw new InputException(name + ": this is a file. Name a folder for the results.");
    }
    // Listed before the marker is looked for: a sweep that is just starting writes that first.
    Optional<String> other =
        dir.storage.list(dir.root).stream()
            .map(file -> file.getPath().getName())
            .filter(file -> !file.startsWith("." + MARKER) && !file.equals(".DS_Store"))
            .findFirst();
    if (dir.exists()) {
      dir.checkFormat();
    } else if (other.isPresent()) {
      throw new InputException(
          name
              + ": the folder holds other files, such as '"
              + other.get()
              + "', and no "
              + MARKER
              + ". Name a folder of results, or a new or empty one.");
    }
    return dir;
  }

  /** Makes the folder and its marker, unless they are there. */
  public void create() throws IOException {
    if (!exists()) {
      Path draft = new Path(root, "." + MARKER + "." + UUID.randomUUID());
      try {
        storage.writeText(draft, MARKER_TEXT);
        storage.move(draft, new Path(root, MARKER));
      } catch (IOException e) {
        throw unwritable(e);
      }
      checkFormat(); // another process may have been first
    }
  }

  /**
   * Format 2 only adds to format 1, so the migration is to raise the number, which keeps the first
   * release from misreading what is written next. Not every store can swap a file in one step. So a
   * note comes first, and beside it a marker that was cut short still means format 1.
   */
  void migrate() throws IOException {
    if (format < FORMAT) {
      storage.writeText(new Path(root, MIGRATED), "from format " + format + "\n");
      storage.flush(new Path(root, MIGRATED));
      storage.writeText(new Path(root, MARKER), MARKER_TEXT);
      format = FORMAT;
    }
  }

  /**
   * The table's files. A change that was cut short, or is under way, counts as complete. One that
   * has ended by the time journals are looked for shows in the second listing.
   */
  public List<FileStatus> files(ResultTable table) throws IOException {
    Map<String, FileStatus> before = present(table);
    while (true) {
      List<Journal> journals = Journal.pending(this);
      Map<String, FileStatus> files = present(table);
      if (files.keySet().containsAll(before.keySet())) {
        for (Journal journal : journals) {
          journal.applyTo(table, files);
        }
        return List.copyOf(files.values());
      }
      before = files;
    }
  }

  /** The table with one more column, {@code file}: the name of the file that holds the row. */
  public Dataset<Row> readWithFile(SparkSession spark, ResultTable table) throws IOException {
    List<FileStatus> files = files(table);
    return read(spark, table, files)
        .withColumn(
            "file", files.isEmpty() ? functions.lit("") : functions.col("_metadata.file_name"));
  }

  public Dataset<Row> read(SparkSession spark, ResultTable table) throws IOException {
    return read(spark, table, files(table));
  }

  public static Dataset<Row> read(SparkSession spark, ResultTable table, List<FileStatus> files) {
    if (files.isEmpty()) { // Spark would warn that all paths were ignored
      return spark.createDataFrame(List.<Row>of(), table.schema());
    }
    return spark
        .read()
        .schema(table.schema())
        // Else Spark takes each path for a pattern, and Hadoop's patterns cannot hold a colon.
        .option(DataSource.GLOB_PATHS_KEY(), false)
        // Where a cluster turns these on, merging files would drop the rows of an unread one.
        .option("ignoreCorruptFiles", false)
        .option("ignoreMissingFiles", false)
        .parquet(files.stream().map(file -> file.getPath().toString()).toArray(String[]::new));
  }

  /** Whether the stored tables have other files than those that the last summary was made of. */
  public boolean summaryIsStale() throws IOException {
    Path note = new Path(root, SUMMARISED);
    return !storage.exists(note) || !storage.readText(note).equals(edition());
  }

  /** Whether the summary is from an earlier version, which made fewer columns by other rules. */
  public boolean summaryIsOlder() throws IOException {
    List<FileStatus> files = files(ResultTable.RANKINGS);
    if (files.isEmpty()) {
      return false;
    }
    try (ParquetFileReader file =
        ParquetFileReader.open(HadoopInputFile.fromStatus(files.get(0), conf))) {
      return file.getFileMetaData().getSchema().getFieldCount()
          < ResultTable.RANKINGS.schema().size();
    }
  }

  /**
   * A hash of the names of the stored tables' files, which are never used twice. Their times would
   * not do: a rename keeps a file's time, and a copy does not.
   */
  public String edition() throws IOException {
    Fingerprint hash = new Fingerprint();
    for (ResultTable table : ResultTable.SUMMARISED) {
      files(table).stream().map(file -> file.getPath().getName()).sorted().forEach(hash::add);
    }
    return hash.hex();
  }

  /** Notes the {@link #edition} from before a summary read the tables. */
  public void markSummarised(String edition) throws IOException {
    storage.writeText(new Path(root, SUMMARISED), edition);
  }

  /**
   * Writes the files of the folder {@code report}, and removes the tables of an earlier one.
   * Returns that folder's address.
   */
  public URI writeReport(Map<String, String> files) throws IOException {
    Path folder = new Path(root, "report");
    try {
      storage.delete(new Path(folder, "tables"));
      for (Map.Entry<String, String> file : files.entrySet()) {
        storage.writeText(new Path(folder, file.getKey()), file.getValue());
      }
    } catch (IOException e) {
      throw unwritable(e);
    }
    return folder.toUri();
  }

  /** A small file beside the tables, if it is there. */
  public Optional<String> readText(String file) throws IOException {
    Path path = new Path(root, file);
    return storage.exists(path) ? Optional.of(storage.readText(path)) : Optional.empty();
  }

  /** Writes such a file, which appears whole. */
  public void writeText(String file, String text) throws IOException {
    Path draft = new Path(root, "." + file);
    storage.writeText(draft, text);
    delete(file);
    storage.move(draft, new Path(root, file));
  }

  public void delete(String file) throws IOException {
    storage.delete(new Path(root, file));
  }

  /** The folder's own name, without the path to it. */
  public String lastName() {
    return root.getName();
  }

  public Configuration conf() {
    return conf;
  }

  @Override
  public String toString() {
    return name;
  }

  Path folder(ResultTable table) {
    return new Path(root, table.folder());
  }

  /** A file's path below this folder. */
  String relative(Path path) {
    return path.toUri().getPath().substring(root.toUri().getPath().length()).replaceFirst("^/", "");
  }

  List<FileStatus> parquetFiles(Path folder) throws IOException {
    return storage.list(folder).stream()
        .filter(file -> file.getPath().getName().matches("[^._].*\\.parquet"))
        .toList();
  }

  InputException unwritable(IOException e) {
    return new InputException(
        name + ": cannot be written (" + e.getMessage() + "). Use a folder that you may write to.");
  }

  private Map<String, FileStatus> present(ResultTable table) throws IOException {
    Map<String, FileStatus> files = new LinkedHashMap<>();
    parquetFiles(folder(table)).forEach(file -> files.put(relative(file.getPath()), file));
    return files;
  }

  private boolean exists() throws IOException {
    return storage.exists(new Path(root, MARKER));
  }

  private void checkFormat() throws IOException {
    String text = storage.readText(new Path(root, MARKER));
    boolean partial = MARKER_TEXT.startsWith(text) && !MARKER_TEXT.equals(text);
    if (partial && storage.exists(new Path(root, MIGRATED))) {
      format = 1;
      return;
    }
    Matcher version = VERSION.matcher(text);
    if (!version.find()) {
      throw new InputException(
          name + ": " + MARKER + " gives no format version. Restore it, or name another folder.");
    }
    format = Integer.parseInt(version.group(1));
    if (format < 1 || format > FORMAT) {
      throw new InputException(
          name
              + ": the results have format version "
              + version.group(1)
              + ", and this Tardy reads versions 1 to "
              + FORMAT
              + ". Use a newer Tardy.");
    }
  }
}
