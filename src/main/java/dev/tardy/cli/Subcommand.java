package dev.tardy.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.tardy.model.InputException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command with its two output streams. It returns its exit status. */
abstract class Subcommand implements Callable<Integer> {
  @SuppressWarnings("NullAway.Init")
  @Spec
  private CommandSpec spec;

  final PrintWriter out() {
    return spec.commandLine().getOut();
  }

  final PrintWriter err() {
    return spec.commandLine().getErr();
  }

  final void warn(String message) {
    err().println("warning: " + message);
  }

  /** Prints an object on one line. Jackson's mapper would take longer to start than solve does. */
  final void printJson(Map<String, ?> object) throws IOException {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
      json.enable(JsonGenerator.Feature.WRITE_BIGDECIMAL_AS_PLAIN).writeStartObject();
      for (Map.Entry<String, ?> field : object.entrySet()) {
        json.writeFieldName(field.getKey());
        if (field.getValue() instanceof List<?> texts) {
          json.writeArray(texts.toArray(new String[0]), 0, texts.size());
        } else {
          json.writeObject(field.getValue());
        }
      }
      json.writeEndObject();
    }
    out().println(text);
  }

  /** Names the option in any fault that parsing its value finds. */
  static <T> T option(String name, Supplier<T> parser) {
    try {
      return parser.get();
    } catch (InputException e) {
      throw e.at(name);
    }
  }
}
