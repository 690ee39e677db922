package dev.tardy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The manual's examples, for the tests that run them. */
public final class Manual {
  private Manual() {}

  public static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(Path.of("docs"))) {
      return Stream.concat(
              Stream.of(Path.of("README.md"), Path.of("datasets/README.md")),
              docs.filter(page -> page.toString().endsWith(".md")).sorted())
          .toList();
    }
  }

  /** The page without its blocks of code. */
  public static String prose(Path page) throws IOException {
    return Files.readString(page).replaceAll("(?s)```.*?```", "");
  }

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
