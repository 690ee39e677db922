package dev.tardy;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.Pattern;

/** Cuts, repeats and replaces words of a text. */
public final class Damage {
  /** How many damaged texts each reader gets. */
  public static final int FILES = Integer.getInteger("tardy.fuzz", 300);

  private static final Pattern TOKEN = Pattern.compile("[\\p{L}\\d.]+|(?s).");
  private static final String[] PIECES =
      """
      |,|;|\t|\r|~|"|'|/|-|:|{|}|[|]|<|>|&|*|#|\0|\uFEFF|\u00a0|😀|0|-1|1.200|1,5|1e9|1e-99|1e999|1E2147483648\
      |0.0000001|999999999999|99999999999999999999|46084|20260230|1:30|99999999:00|2 days|03/04/2026\
      |0000-01-01|9999-12-31|2026-03-02T06:00+99|2026-03-02T06:00Z|n/a|#REF!|null|true|NaN|[]|{}|job|due\
      |machine|factory|time|start|unit|from|to|ready|family|weight|release|Total|times|setups|(h)|A/B|/|&a|*a\
      """
          .split("\\|", -1);

  private Damage() {}

  public static String to(String text, SplittableRandom random) {
    List<String> tokens =
        new ArrayList<>(TOKEN.matcher(text).results().map(m -> m.group()).toList());
    for (int changes = random.nextInt(1, 4); changes > 0 && !tokens.isEmpty(); changes--) {
      int at = random.nextInt(tokens.size());
      int to = Math.min(tokens.size(), at + random.nextInt(1, 12));
      switch (random.nextInt(10)) {
        case 0 -> tokens.subList(at, tokens.size()).clear();
        case 1 -> tokens.subList(at, to).clear();
        case 2 -> tokens.addAll(at, List.copyOf(tokens.subList(at, to)));
        case 3 -> tokens.set(at, tokens.get(random.nextInt(tokens.size())));
        case 4 -> tokens.add(at, PIECES[random.nextInt(PIECES.length)]);
        default -> tokens.set(at, PIECES[random.nextInt(PIECES.length)]);
      }
    }
    return String.join("", tokens);
  }
}
