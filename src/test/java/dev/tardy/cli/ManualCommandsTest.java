package dev.tardy.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import dev.tardy.Manual;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

/** Keeps the manual's command lines and their outputs true, without starting Spark. */
class ManualCommandsTest {
  private static final Pattern SCRIPT =
      Pattern.compile("(?s)```(?:sh|bash)\n(.*?)```\n(?:\n```text\n(.*?)```)?");
  private static final Pattern WORD = Pattern.compile("'([^']*)'|\"([^\"]*)\"|\\S+|\n");
  private static final Pattern TARDY = Pattern.compile("(submit/)?tardy|\\$TARDY|.*/tardy\\.jar");
  private static final Pattern OPTION = Pattern.compile("(?<![\\w-])--[a-z][a-z-]*");

  /** Those of spark-submit, of Java, and of a user's program. */
  private static final Set<String> OTHERS_OPTIONS =
      Set.of(
          "--add-opens --conf --deploy-mode --files --keytab --load-spark-defaults --packages --principal --properties-file --seconds"
              .split(" ", -1));

  @TempDir Path temp;

  @ParameterizedTest
  @MethodSource("dev.tardy.Manual#pages")
  void everyCommandLineParses(Path page) throws IOException {
    String text = Files.readString(page);
    for (MatchResult script : SCRIPT.matcher(text).results().toList()) {
      commands(script.group(1)).forEach(command -> parse(command, true));
    }
    for (MatchResult span :
        Pattern.compile("`([^`]+)`").matcher(Manual.prose(page)).results().toList()) {
      commands(span.group(1).replace('\n', ' ')).forEach(command -> parse(command, false));
    }
  }

  @Test
  void theManualNamesEveryOptionAndNoOther() throws IOException {
    Set<String> named = new HashSet<>();
    for (Path page : Manual.pages()) {
      OPTION.matcher(Files.readString(page)).results().forEach(option -> named.add(option.group()));
    }
    named.removeAll(OTHERS_OPTIONS);
    Set<String> real = new HashSet<>();
    for (CommandLine command : Commands.all().getSubcommands().values()) {
      command.getCommandSpec().options().forEach(option -> real.add(option.longestName()));
    }
    assertThat(named).containsExactlyInAnyOrderElementsOf(real);
  }

  /** A page's examples run in order, since one may read what another wrote. */
  @ParameterizedTest
  @MethodSource("dev.tardy.Manual#pages")
  void theExamplesWithoutSparkRunAndPrintWhatIsShown(Path page) throws IOException {
    String text = Files.readString(page);
    String rewritten = text;
    for (MatchResult script : SCRIPT.matcher(text).results().toList()) {
      // Only the examples that spell out the launcher's path are on the files that we ship.
      if (!script.group(1).matches("(?s)submit/tardy (solve|check|convert) .*")) {
        continue;
      }
      String shown = script.group(2);
      StringBuilder printed = new StringBuilder();
      commands(script.group(1)).forEach(command -> printed.append(run(command, shown != null)));
      if (shown != null) {
        String real = excerpt(printed.toString(), shown);
        if ("write".equals(System.getProperty("tardy.manual"))) {
          rewritten = rewritten.replace(script.group(), script.group().replace(shown, real));
          Files.writeString(page, rewritten);
        } else {
          assertThat(untimed(real))
              .as("%s, which -Dtardy.manual=write brings up to date", page)
              .isEqualTo(untimed(shown));
        }
      }
    }
  }

  @Test
  void theQuestionIsAskedAsShown() throws IOException {
    Path orders =
        Files.writeString(
            temp.resolve("orders.csv"),
            "Order,Due,Lathe,Mill\nA,10,4,0\nB,12,3,0\nC,9,0,4\nD,20,0,5\nE,20,2,5\n");
    assertThat(Reply.tardy("solve", orders).err()).endsWith(Manual.code("lists.md", "text"));
  }

  /** The arguments of each call of Tardy in a script, without any file of options. */
  private static List<List<String>> commands(String script) {
    List<List<String>> commands = new ArrayList<>();
    List<String> words = new ArrayList<>();
    for (MatchResult found : WORD.matcher(script.replace("\\\n", " ")).results().toList()) {
      String word = found.group(found.group(1) != null ? 1 : found.group(2) != null ? 2 : 0);
      if (found.group().matches("[\n#>|]")) {
        words = new ArrayList<>();
      } else if (TARDY.matcher(word).matches()) {
        words = new ArrayList<>();
        commands.add(words);
      } else if (!word.startsWith("@")) {
        words.add(word);
      }
    }
    return commands;
  }

  /** A sentence may name a command without the arguments that it needs. */
  private static void parse(List<String> command, boolean whole) {
    try {
      Commands.all().parseArgs(command.toArray(String[]::new));

    } catch (CommandLine.ParameterException e) {
      if (whole || !(e instanceof CommandLine.MissingParameterException)) {
        fail("tardy %s: %s", String.join(" ", command), e.getMessage());
      }
    }
  }

  /** Bare file names go to a scratch folder, and evaluations stand in for the default time. */
  private String run(List<String> command, boolean shown) {
    List<Object> words = new ArrayList<>();
    command.forEach(
        word -> words.add(word.matches("[\\w-]+\\.[a-z]+") ? temp.resolve(word) : word));
    if (command.get(0).equals("solve") && !command.contains("--evaluations")) {
      words.addAll(List.of("--evaluations", shown ? 3_000_000 : 1000));
    }
    Reply reply = Reply.tardy(words.toArray());
    assertThat(reply.status()).as("%s: %s", command, reply.err()).isZero();
    return reply.err() + reply.out();
  }

  /** From the first line that begins with the shown word, to the end or to a line of dots. */
  private static String excerpt(String printed, String shown) {
    String first = shown.substring(0, shown.indexOf(' ') + 1);
    List<String> lines =
        new ArrayList<>(printed.lines().dropWhile(line -> !line.startsWith(first)).toList());
    assertThat(lines).as("a line that begins with '%s' in %s", first, printed).isNotEmpty();
    if (shown.endsWith("...\n")) {
      lines.subList((int) shown.lines().count() - 1, lines.size()).clear();
      lines.add("...");
    }
    return String.join("\n", lines) + "\n";
  }

  private static String untimed(String output) {
    return output.replaceAll(" in [\\d.]+ s ", " in some seconds ");
  }
}
