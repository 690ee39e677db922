package dev.tardy.experiment;

import static java.util.stream.Collectors.joining;

import dev.tardy.files.InputFile;
import dev.tardy.files.Limits;
import dev.tardy.model.InputException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/** A part of a YAML file that knows its key and line. Every scalar is read as text. */
final class Node {
  private static final int MAX_DEPTH = 20;
  private static final int MAX_VALUES = 500_000;

  private final String file;
  private final String key;
  private final org.snakeyaml.engine.v2.nodes.Node node;

  private Node(String file, String key, org.snakeyaml.engine.v2.nodes.Node node) {
    this.file = file;
    this.key = key;
    this.node = node;
  }

  static Node parse(InputFile file) {
    LoadSettings settings = LoadSettings.builder().build();
    Limits.check(file.name(), file.text().length(), settings.getCodePointLimit(), "characters");
    try {
      int depth = 0;
      int values = 0;
      for (Event event : new Parse(settings).parseString(file.text())) {
        values += event instanceof NodeEvent ? 1 : 0;
        Limits.check(file.name(), values, MAX_VALUES, "keys and values");
        depth +=
            event instanceof CollectionStartEvent
                ? 1
                : event instanceof CollectionEndEvent ? -1 : 0;
        if (depth > MAX_DEPTH) {
          throw new InputException(
              place(file.name(), event.getStartMark())
                  + ": nested deeper than the limit of "
                  + MAX_DEPTH
                  + ". Check the brackets.");
        }
      }
      return new Node(
          file.name(),
          "the experiment",
          new Compose(settings)
              .composeString(file.text())
              .orElseThrow(
                  () ->
                      new InputException(
                          file.name()
                              + ": there are only comments. Add instances, algorithms and a budget.")));
    } catch (MarkedYamlEngineException e) {
      throw new InputException(
          place(file.name(), e.getProblemMark())
              + ": not valid YAML: "
              + e.getProblem()
              + ". Indent with spaces, and put quotes around values that start with * or contain ': '.");
    } catch (YamlEngineException e) {
      throw new InputException(file.name() + ": not valid YAML: " + e.getMessage());
    }
  }

  boolean isMap() {
    return node instanceof MappingNode;
  }

  /** The items of a list. Anything else counts as a list of one. */
  List<Node> items() {
    if (!(node instanceof SequenceNode list)) {
      return List.of(this);
    }
    if (list.getValue().isEmpty()) {
      throw fault(key + " is an empty list. Give at least one entry.");
    }
    return list.getValue().stream().map(item -> new Node(file, key, item)).toList();
  }

  /** The entries of a map, in order. Each key must be one of those given. */
  Map<String, Node> entries(String kind, List<String> valid) {
    if (!(node instanceof MappingNode map)) {
      throw fault(
          key
              + " must be a map of 'key: value', with keys from: "
              + String.join(", ", valid)
              + ".");
    }
    Set<String> known = Set.copyOf(valid);
    Map<String, Node> entries = new LinkedHashMap<>();
    for (NodeTuple entry : map.getValue()) {
      Node name = new Node(file, "a key", entry.getKeyNode());
      if (!known.contains(name.text())) {
        throw name.fault(
            String.valueOf(InputException.unknown(kind, name.text(), valid).getMessage()));
      }
      if (entries.put(name.text(), new Node(file, "'" + name.text() + "'", entry.getValueNode()))
          != null) {
        throw name.fault("'" + name.text() + "' appears twice. Remove one.");
      }
    }
    return entries;
  }

  /** The keys of a map. Anything else has none. */
  List<String> keys() {
    return node instanceof MappingNode map
        ? map.getValue().stream()
            .map(entry -> new Node(file, "a key", entry.getKeyNode()).text())
            .toList()
        : List.of();
  }

  /** A map's entries, each as {@code key=value}. */
  List<String> pairs() {
    return ((MappingNode) node)
        .getValue().stream()
            .map(
                entry ->
                    new Node(file, "a key", entry.getKeyNode()).text()
                        + "="
                        + new Node(file, key, entry.getValueNode()).text())
            .toList();
  }

  /** The same for a map with fixed keys. */
  Fields fields(String... valid) {
    return new Fields(this, entries("key", List.of(valid)));
  }

  String text() {
    if (!(node instanceof ScalarNode scalar)) {
      throw fault(key + " must be a single value, not a list or a map.");
    }
    if (scalar.getValue().isBlank()) {
      throw fault(key + " has no value. Give one, or remove it.");
    }
    return scalar.getValue().strip();
  }

  /** A value, or a list of them, joined with commas. */
  String joined() {
    return items().stream().map(Node::text).collect(joining(","));
  }

  long number(long min, long max) {
    String digits = text().replace("_", "");
    if (digits.matches("-?\\d{1,18}")
        && Long.parseLong(digits) >= min
        && Long.parseLong(digits) <= max) {
      return Long.parseLong(digits);
    }
    throw fault(
        key
            + " is '"
            + text()
            + "'. Use a whole number from "
            + min
            + " to the limit of "
            + max
            + ".");
  }

  int count(int max) {
    return (int) number(1, max);
  }

  /** Parses the text, and puts this node's line before any fault. */
  <T> T as(Function<String, T> parser) {
    String text = text();
    return placing(() -> parser.apply(text));
  }

  <T> T placing(Supplier<T> step) {
    try {
      return step.get();
    } catch (InputException e) {
      throw e.at(place(file, node.getStartMark()));
    }
  }

  InputException fault(String message) {
    return new InputException(message).at(place(file, node.getStartMark()));
  }

  private static String place(String file, Optional<Mark> mark) {
    return file + mark.map(at -> ", line " + (at.getLine() + 1)).orElse("");
  }

  /** The entries of a map with fixed keys. */
  record Fields(Node owner, Map<String, Node> entries) {
    Optional<Node> optional(String key) {
      return Optional.ofNullable(entries.get(key));
    }

    Node required(String key) {
      return optional(key).orElseThrow(() -> owner.fault("'" + key + "' is missing. Add it."));
    }
  }
}
