package dev.tardy.sheets;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.filter.FilteringParserDelegate;
import com.fasterxml.jackson.core.filter.JsonPointerBasedFilter;
import com.fasterxml.jackson.core.filter.TokenFilter;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tardy.files.InputFile;
import dev.tardy.files.Limits;
import dev.tardy.model.InputException;
import dev.tardy.model.Timeline;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** JSON text to and from a tree. It does without Jackson's mapper, which is slow to start. */
public final class JsonText {
  private static final int MAX_DEPTH = 20;
  private static final int MOST_SHARED = 100_000;
  private static final Pattern START = Pattern.compile("\\s*+(\\{|\\[\\s*+[\\[{\\]]|/[/*])");
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN)
          .build();

  public interface Content {
    void writeTo(JsonGenerator json) throws IOException;
  }

  private interface Pass<T> {
    T over(JsonParser parser) throws IOException;
  }

  private JsonText() {}

  public static boolean isJson(InputFile file) {
    return file.name().toLowerCase(Locale.ROOT).endsWith(".json")
        || START.matcher(file.text()).lookingAt();
  }

  /** A user's file, whose size is checked before its tree is built. */
  public static JsonNode parseFile(InputFile file) {
    pass(
        file,
        parser -> {
          long values = 0;
          long containers = 0;
          for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
            values += token.isScalarValue() ? 1 : 0;
            containers += token.isStructStart() ? 1 : 0;
            Limits.check(file.name(), values, RowCollector.MAX_CELLS, "values");
            Limits.check(file.name(), containers, RowCollector.MAX_ROWS, "objects and lists");
            limitDepth(file, parser);
          }
          return values;
        });
    return parse(file);
  }

  public static JsonNode parse(InputFile file) {
    return pass(
        file,
        parser -> {
          if (parser.nextToken() == null) {
            throw new JsonParseException(parser, "There are only comments");
          }
          JsonNode root = tree(file, parser, new HashMap<>());
          if (parser.nextToken() != null) {
            throw new JsonParseException(parser, "More follows the first value");
          }
          return root;
        });
  }

  /** The file, line and column of the value at a JSON pointer, such as {@code /jobs/3/due}. */
  public static String place(InputFile file, String pointer) {
    return pass(
        file,
        parser -> {
          JsonParser found =
              pointer.isEmpty()
                  ? parser
                  : new FilteringParserDelegate(
                      parser,
                      new JsonPointerBasedFilter(pointer),
                      TokenFilter.Inclusion.ONLY_INCLUDE_ALL,
                      false);
          return found.nextToken() == null
              ? file.name()
              : place(file, parser.currentTokenLocation());
        });
  }

  public static Cell cell(JsonNode value) {
    if (value.isNumber()) {
      return Cell.of(value.decimalValue());
    } else if (value.isContainerNode()) {
      return Cell.of(value.isArray() ? "[...]" : "{...}");
    }
    return value.isNull() ? Cell.EMPTY : Cell.of(value.asText());
  }

  /** With {@code lines}, each entry of the outermost lists has a line of its own. */
  public static String write(boolean lines, Content content) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = JSON.createGenerator(text)) {
      content.writeTo(lines ? json.setPrettyPrinter(new EntryPerLine()) : json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text + (lines ? "\n" : "");
  }

  public static void field(JsonGenerator json, String key, Object value) throws IOException {
    json.writeFieldName(key);
    value(json, value);
  }

  /** A number as a number, and anything else as text. */
  public static void value(JsonGenerator json, Object value) throws IOException {
    if (value instanceof BigDecimal number) {
      json.writeNumber(number);
    } else {
      json.writeString(
          value instanceof LocalDateTime moment ? Timeline.format(moment) : value.toString());
    }
  }

  /** Names come many times over, as predecessors do, so equal texts share a node. */
  private static JsonNode tree(InputFile file, JsonParser parser, Map<String, JsonNode> texts)
      throws IOException {
    limitDepth(file, parser);
    switch (parser.currentToken()) {
      case START_OBJECT -> {
        ObjectNode object = NODES.objectNode();
        while (parser.nextToken() != JsonToken.END_OBJECT) {
          String key = parser.currentName();
          parser.nextToken();
          object.set(key, tree(file, parser, texts));
        }
        return object;
      }
      case START_ARRAY -> {
        ArrayNode array = NODES.arrayNode();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          array.add(tree(file, parser, texts));
        }
        return array;
      }
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> {
        if (parser.isNaN() || Math.abs(parser.getDecimalValue().scale()) > 1000) {
          return NODES.textNode(parser.getText());
        }
        return parser.getNumberType() == JsonParser.NumberType.INT
            ? NODES.numberNode(parser.getIntValue())
            : DecimalNode.valueOf(parser.getDecimalValue());
      }
      case VALUE_NULL -> {
        return NODES.nullNode();
      }
      default -> {
        if (texts.size() == MOST_SHARED) {
          texts.clear();
        }
        return texts.computeIfAbsent(parser.getText(), NODES::textNode);
      }
    }
  }

  private static void limitDepth(InputFile file, JsonParser parser) {
    if (parser.getParsingContext().getNestingDepth() > MAX_DEPTH) {
      throw new InputException(
          place(file, parser.currentTokenLocation())
              + ": nested deeper than the limit of "
              + MAX_DEPTH
              + ". Check the brackets.");
    }
  }

  private static <T> T pass(InputFile file, Pass<T> pass) {
    try (JsonParser parser = JSON.createParser(file.text())) {
      try {
        return pass.over(parser);
      } catch (JsonProcessingException e) {
        throw new InputException(
            place(file, parser.currentLocation())
                + ": not valid JSON. "
                + e.getOriginalMessage().replaceFirst("(?s) \\((start marker|for \\w+ start).*", "")
                + ". Correct it there, or check whether the file is cut short.");
      } catch (NumberFormatException e) {
        throw new InputException(
            place(file, parser.currentTokenLocation())
                + ": the number is out of range. Correct it.");
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String place(InputFile file, JsonLocation at) {
    return file.name() + ", line " + at.getLineNr() + ", column " + at.getColumnNr();
  }

  private static final class EntryPerLine extends MinimalPrettyPrinter {
    @Override
    public void writeStartObject(JsonGenerator json) throws IOException {
      json.writeRaw(json.getOutputContext().getNestingDepth() == 3 ? "\n  {" : "{");
    }
  }
}
