package dev.tardy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The manual's examples, for the tests that run them. */
public final class Manual {
  private Manual() {}

  /** The first block of code in that language. */
  public static String code(String page, String language) throws IOException {
    return match(page, "(?s)```" + language + "\n(.*?)```");
  }

  /** The pattern's first group. */
  public static String match(String page, String pattern) throws IOException {
    Matcher found = Pattern.compile(pattern).matcher(Files.readString(Path.of("docs", page)));
    if (!found.find()) {
      throw new AssertionError(page + " has no " + pattern);
    }
    return found.group(1);
  }
}
