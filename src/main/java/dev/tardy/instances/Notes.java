package dev.tardy.instances;

import java.util.function.Consumer;

/**
 * Where a reader tells what it did, so that it does nothing silently.
 *
 * @param facts how the file was understood, such as which columns were ignored
 * @param warnings what may well be wrong
 */
public record Notes(Consumer<String> facts, Consumer<String> warnings) {
  public static final Notes UNHEARD = new Notes(fact -> {}, warning -> {});

  void tell(String fact) {
    facts.accept(fact);
  }

  void warn(String warning) {
    warnings.accept(warning);
  }
}
