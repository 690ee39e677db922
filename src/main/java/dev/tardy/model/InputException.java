package dev.tardy.model;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;

/** A fault in what the user gave. Its message is complete, and is shown without a stack trace. */
@Supported
public final class InputException extends RuntimeException {
  public InputException(String message) {
    super(message);
  }

  /** The same fault, with the file or place where it was found in front. */
  public InputException at(String place) {
    return new InputException(place + ": " + getMessage());
  }

  /** A word that is not one of the valid ones. The message names the nearest. */
  public static InputException unknown(String kind, String word, Collection<String> valid) {
    String start = "unknown " + kind + " " + Names.quote(word) + ". ";
    String lower = Names.shown(word).toLowerCase(Locale.ROOT);
    return new InputException(
        valid.stream()
            .min(Comparator.comparingInt(candidate -> Names.distance(lower, candidate)))
            .map(
                nearest ->
                    start
                        + "Did you mean '"
                        + nearest
                        + "'? Valid: "
                        + String.join(", ", valid)
                        + ".")
            .orElse(start + "There are none here: remove it."));
  }
}
