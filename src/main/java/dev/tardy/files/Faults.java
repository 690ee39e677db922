package dev.tardy.files;

import dev.tardy.model.InputException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Gathers the faults of a file, so that the user can mend them in one go. */
public final class Faults {
  private static final int MAX = 20;

  private final List<String> messages = new ArrayList<>();

  public void add(String place, String message) {
    if (messages.size() == MAX) {
      throw new InputException(
          text()
              + "\nThese are the first "
              + Set.copyOf(messages).size()
              + " faults. More follow.");
    }
    messages.add(place + ": " + message);
  }

  /** The step's result, or null if it found a fault. */
  public <T> @Nullable T attempt(Supplier<String> place, Supplier<T> step) {
    try {
      return step.get();
    } catch (InputException e) {
      add(place.get(), String.valueOf(e.getMessage()));
      return null;
    }
  }

  /** The faults so far, and a last one after which reading cannot go on. */
  public InputException endingWith(String place, String message) {
    messages.add(place + ": " + message);
    return new InputException(text());
  }

  public int count() {
    return messages.size();
  }

  public void throwIfAny() {
    if (!messages.isEmpty()) {
      throw new InputException(text());
    }
  }

  /** A routing's row serves many orders, and its fault is told once. */
  private String text() {
    return String.join("\n", new LinkedHashSet<>(messages));
  }
}
