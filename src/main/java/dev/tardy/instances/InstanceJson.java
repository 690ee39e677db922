package dev.tardy.instances;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tardy.model.InputException;
import dev.tardy.model.Instance;
import dev.tardy.model.InstanceBuilder;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The whole model as JSON. The {@code instances} table stores its data in this form too. */
public final class InstanceJson {
  private static final ObjectMapper JSON =
      JsonMapper.builder()
          .enable(
              DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS,
              DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN)
          .build();

  private InstanceJson() {}

  public static String write(Instance instance) {
    ObjectNode root = JSON.createObjectNode();
    ArrayNode machines = root.putArray("machines");
    for (int m = 0; m < instance.machines(); m++) {
      ObjectNode machine =
          machines
              .addObject()
              .put("factory", instance.machine(m).factory())
              .put("name", instance.machine(m).name());
      if (instance.ready(m) != 0) {
        machine.put("ready", instance.toTime(instance.ready(m)));
      }
      if (instance.hasSetups()) {
        writeSetups(instance, m, machine);
      }
    }
    ArrayNode jobs = root.putArray("jobs");
    for (int j = 0; j < instance.jobs(); j++) {
      writeJob(instance, j, jobs.addObject());
    }
    try {
      return JSON.writeValueAsString(root);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Reads the text as an instance of the given name. */
  public static Instance read(String name, TextFile file) {
    try {
      JsonNode root = JSON.readTree(file.text());
      allowKeys(root, "machines", "jobs");
      InstanceBuilder builder = Instance.builder(name);
      forEach(
          root,
          "machines",
          (machine, m) -> {
            allowKeys(machine, "factory", "name", "ready", "first_setups", "setups");
            builder.machine(
                text(machine, "factory"),
                text(machine, "name"),
                number(machine, "ready", BigDecimal.ZERO));
          });
      forEach(root, "jobs", (job, j) -> readJob(job, builder));
      forEach(
          root,
          "machines",
          (machine, m) -> {
            readSetups(machine.path("first_setups"), m, null, builder);
            entries(machine.path("setups"))
                .forEach(from -> readSetups(from.getValue(), m, from.getKey(), builder));
          });
      return builder.build();
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation();
      throw new InputException(
          file.name()
              + (at == null ? "" : ", line " + at.getLineNr() + ", column " + at.getColumnNr())
              + ": not valid JSON. "
              + e.getOriginalMessage().replaceFirst(" \\(start marker.*", "")
              + ".");
    } catch (NumberFormatException e) {
      throw new InputException(file.name() + ": a number is out of range. " + e.getMessage());
    } catch (InputException e) {
      throw e.at(file.name());
    }
  }

  private static void writeJob(Instance instance, int j, ObjectNode job) {
    job.put("name", instance.jobName(j)).put("due", instance.toTime(instance.due(j)));
    BigDecimal weight = instance.toWeight(instance.weight(j));
    if (weight.compareTo(BigDecimal.ONE) != 0) {
      job.put("weight", weight);
    }
    if (instance.release(j) != 0) {
      job.put("release", instance.toTime(instance.release(j)));
    }
    if (!instance.family(j).equals(instance.jobName(j))) {
      job.put("family", instance.family(j));
    }
    ArrayNode times = job.putArray("times");
    for (int m = 0; m < instance.machines(); m++) {
      times.add(instance.allows(m, j) ? instance.toTime(instance.time(m, j)) : null);
    }
  }

  private static void writeSetups(Instance instance, int m, ObjectNode machine) {
    Map<String, Integer> jobOfFamily = new LinkedHashMap<>();
    IntStream.range(0, instance.jobs())
        .forEach(j -> jobOfFamily.putIfAbsent(instance.family(j), j));
    BiConsumer<Integer, ObjectNode> writeRow =
        (previous, row) ->
            jobOfFamily.forEach(
                (family, job) -> {
                  if (instance.setup(m, previous, job) != 0) {
                    row.put(family, instance.toTime(instance.setup(m, previous, job)));
                  }
                });
    writeRow.accept(Instance.NONE, machine.putObject("first_setups"));
    ObjectNode setups = machine.putObject("setups");
    jobOfFamily.forEach((family, job) -> writeRow.accept(job, setups.putObject(family)));
  }

  private static void readJob(JsonNode job, InstanceBuilder builder) {
    allowKeys(job, "name", "due", "weight", "release", "family", "times");
    List<@Nullable BigDecimal> times = new ArrayList<>();
    forEach(job, "times", (time, m) -> times.add(time.isNull() ? null : number(time, "the time")));
    builder.job(
        text(job, "name"),
        number(job.path("due"), "due"),
        number(job, "weight", BigDecimal.ONE),
        number(job, "release", BigDecimal.ZERO),
        text(job, job.hasNonNull("family") ? "family" : "name"),
        times);
  }

  private static void readSetups(
      JsonNode row, int machine, @Nullable String from, InstanceBuilder builder) {
    entries(row)
        .forEach(
            to ->
                builder.setup(
                    machine,
                    from,
                    to.getKey(),
                    number(to.getValue(), "the setup to '" + to.getKey() + "'")));
  }

  private static void forEach(JsonNode parent, String key, BiConsumer<JsonNode, Integer> reader) {
    JsonNode list = parent.path(key);
    expect(list.isArray(), key, list, "a list");
    for (int i = 0; i < list.size(); i++) {
      try {
        reader.accept(list.get(i), i);
      } catch (InputException e) {
        throw e.at(key + "[" + i + "]");
      }
    }
  }

  private static Set<Map.Entry<String, JsonNode>> entries(JsonNode node) {
    expect(
        node.isObject() || node.isMissingNode() || node.isNull(),
        "the setups",
        node,
        "an object keyed by family");
    return node.properties();
  }

  private static void allowKeys(JsonNode node, String... keys) {
    expect(node.isObject(), "the entry", node, "an object");
    List<String> valid = List.of(keys);
    for (Map.Entry<String, JsonNode> entry : node.properties()) {
      if (!valid.contains(entry.getKey())) {
        throw InputException.unknown("key", entry.getKey(), valid);
      }
    }
  }

  private static String text(JsonNode parent, String key) {
    JsonNode value = parent.path(key);
    expect(value.isTextual() || value.isIntegralNumber(), key, value, "a text");
    return value.asText();
  }

  private static BigDecimal number(JsonNode parent, String key, BigDecimal otherwise) {
    return parent.hasNonNull(key) ? number(parent.path(key), key) : otherwise;
  }

  private static BigDecimal number(JsonNode value, String what) {
    expect(value.isNumber(), what, value, "a number, without quotes");
    return value.decimalValue();
  }

  private static void expect(boolean met, String what, JsonNode value, String kind) {
    if (!met) {
      String found =
          value.isMissingNode()
              ? "missing"
              : value.isContainerNode()
                  ? "a " + (value.isArray() ? "list" : "JSON object")
                  : value.toString();
      throw new InputException(what + " is " + found + ". Give " + kind + ".");
    }
  }
}
