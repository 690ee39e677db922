package dev.tardy.cli.terminal;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The arguments of {@code tardy.cmd}, which come as one line in a variable. On Java's own command
 * line, Windows would turn each letter outside the system's code page into a question mark.
 */
public final class WindowsArguments {
  public static final String VARIABLE = "TARDY_ARGUMENTS";

  private static final Pattern PIECE =
      Pattern.compile(
          "\"(?<doubled>[^\"]*+(?:\"\"[^\"]*+)*+)\"?|(?<![^\\s=])'(?<single>[^'\"]*+)'(?!\\S)|\\S");

  private WindowsArguments() {}

  /**
   * Double quotes work as in cmd, and a backslash is only a backslash. Single quotes around a whole
   * value work too, since the manual and the messages write them. Any other is an apostrophe.
   */
  public static String[] split(String line) {
    List<StringBuilder> words = new ArrayList<>();
    Matcher piece = PIECE.matcher(line);
    for (int end = -1; piece.find(); end = piece.end()) {
      if (piece.start() != end) {
        words.add(new StringBuilder());
      }
      String doubled = piece.group("doubled");
      String single = piece.group("single");
      words
          .get(words.size() - 1)
          .append(
              doubled != null
                  ? doubled.replace("\"\"", "\"")
                  : single != null ? single : piece.group());
    }
    return words.stream().map(StringBuilder::toString).toArray(String[]::new);
  }
}
