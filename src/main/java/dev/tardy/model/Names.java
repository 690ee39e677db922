package dev.tardy.model;

import java.text.Normalizer;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The names of jobs, machines and columns: how they are kept, found and shown. */
public final class Names {
  private static final int MAX_SHOWN = 60;
  private static final int MAX_LISTED = 12;

  private Names() {}

  /** Without spaces of any kind at the ends, and with each accent joined to its letter. */
  public static String clean(String name) {
    int from = 0;
    int to = name.length();
    while (from < to && blank(name.charAt(from))) {
      from++;
    }
    while (from < to && blank(name.charAt(to - 1))) {
      to--;
    }
    String text = name.substring(from, to);
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) >= 0x300) {
        return Normalizer.normalize(text, Normalizer.Form.NFC);
      }
    }
    return text;
  }

  /** Each job's number, by its name. The caller may change the map. */
  public static Map<String, Integer> jobNumbers(Instance instance) {
    return numbers(instance.jobs(), instance::jobName);
  }

  public static Map<Machine, Integer> machineNumbers(Instance instance) {
    return numbers(instance.machines(), instance::machine);
  }

  private static <T> Map<T, Integer> numbers(int count, IntFunction<T> name) {
    Map<T, Integer> numbers = new HashMap<>();
    IntStream.range(0, count).forEach(i -> numbers.put(name.apply(i), i));
    return numbers;
  }

  /** On one short line, with nothing that a terminal would obey. */
  public static String shown(String text) {
    boolean cut = text.codePointCount(0, text.length()) > MAX_SHOWN;
    return (cut ? text.substring(0, text.offsetByCodePoints(0, MAX_SHOWN)) + "..." : text)
        .replaceAll("\\p{Cc}", " ");
  }

  public static String quote(Object name) {
    return "'" + shown(name.toString()) + "'";
  }

  /** The first few names in quotes, and how many more there are. */
  public static String list(Collection<?> names) {
    return names.stream().limit(MAX_LISTED).map(Names::quote).collect(Collectors.joining(", "))
        + (names.size() > MAX_LISTED ? " and " + (names.size() - MAX_LISTED) + " more" : "");
  }

  /** How many characters must be added, dropped or replaced to turn one into the other. */
  public static int distance(String a, String b) {
    int[] row = IntStream.rangeClosed(0, b.length()).toArray();
    for (int i = 0; i < a.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 0; j < b.length(); j++) {
        int replaced = diagonal + (a.charAt(i) == b.charAt(j) ? 0 : 1);
        diagonal = row[j + 1];
        row[j + 1] = Math.min(replaced, Math.min(row[j], row[j + 1]) + 1);
      }
    }
    return row[b.length()];
  }

  private static boolean blank(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == 0x200B || c == 0xFEFF;
  }

  /** With ASCII for the full-width characters of East Asian keyboards. */
  public static String narrow(String text) {
    char[] characters = text.toCharArray();
    for (int i = 0; i < characters.length; i++) {
      if (characters[i] >= '！' && characters[i] <= '～') {
        characters[i] = (char) (characters[i] - '！' + '!');
      }
    }
    return new String(characters);
  }
}
