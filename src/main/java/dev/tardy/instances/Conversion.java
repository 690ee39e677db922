package dev.tardy.instances;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.tardy.files.InputFile;
import dev.tardy.files.Notes;
import dev.tardy.files.OutputFormat;
import dev.tardy.model.InputException;
import dev.tardy.model.Instance;
import dev.tardy.sheets.OutputSheet;
import dev.tardy.sheets.XlsxWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;

/**
 * An instance in the format of a file's name. It has been read back, so nothing is lost.
 *
 * @param files the content of the target, and of any further files beside it
 * @param options the options that name those further files
 */
public record Conversion(Map<Path, byte[]> files, ReadOptions options) {
  /** With {@code split}, what one table cannot hold goes into further CSV files. */
  public static Conversion of(Instance instance, Path target, boolean split) {
    OutputFormat format = OutputFormat.of(target);
    Map<Path, byte[]> files = new LinkedHashMap<>();
    ReadOptions options = ReadOptions.NONE;
    if (format == OutputFormat.JSON) {
      files.put(target, InstanceJsonWriter.write(instance, true).getBytes(UTF_8));
    } else if (format == OutputFormat.XLSX) {
      files.put(target, XlsxWriter.write(InstanceTables.of(instance)));
    } else {
      List<String> extras = InstanceCsv.lacks(instance);
      if (!split && !extras.isEmpty()) {
        throw new InputException(
            target
                + ": one table cannot hold the "
                + String.join(" and ", extras)
                + ". Write .xlsx or .json, or add --split to write them as further files.");
      }
      for (OutputSheet sheet : InstanceTables.of(instance)) {
        Path file = target;
        if (!files.isEmpty()) {
          String option =
              sheet.name().equals(InstanceTables.MACHINES)
                  ? "ready"
                  : sheet.name().toLowerCase(Locale.ROOT);
          file = Path.of(target.toString().replaceFirst("(\\.\\w+)?$", "-" + option + "$1"));
          options = options.with(option, file.toString());
        }
        files.put(file, sheet.csv(format.separator()).getBytes(UTF_8));
      }
    }

    Conversion conversion = new Conversion(files, options);
    conversion.verify(instance, target);
    return conversion;
  }

  private void verify(Instance instance, Path target) {
    Function<String, InputFile> open =
        name -> InputFile.of(name, requireNonNull(files.get(Path.of(name))));
    String reason = "a name would be read as something else, or a number has over 15 digits.";
    try {
      Instance back =
          InstanceFiles.read(open.apply(target.toString()), options, open, Notes.UNHEARD).get(0);
      if (back.fingerprint().equals(instance.fingerprint())) {
        return;
      }
    } catch (InputException e) {
      reason = "reading it back would fail. " + e.getMessage();
    }
    throw new InputException(target + " cannot hold this instance exactly, as JSON can: " + reason);
  }
}
