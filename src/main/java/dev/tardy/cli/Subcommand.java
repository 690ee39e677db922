package dev.tardy.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tardy.model.InputException;
import java.io.IOException;
import java.io.PrintWriter;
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

  /** Prints an object on one line, with decimals written out in full. */
  final void printJson(Map<String, ?> object) throws IOException {
    out()
        .println(
            new ObjectMapper()
                .enable(JsonGenerator.Feature.WRITE_BIGDECIMAL_AS_PLAIN)
                .writeValueAsString(object));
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
