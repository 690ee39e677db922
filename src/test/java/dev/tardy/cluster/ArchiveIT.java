package dev.tardy.cluster;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tardy.Child;
import dev.tardy.Manual;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The archives, unpacked read-only under a name with spaces, and used through a link from another
 * folder by a user who is not root. The property {@code tardy.java} names another JDK to use.
 */
class ArchiveIT {
  @TempDir static Path temp;
  private static Path home;
  private static final Map<String, String> ENVIRONMENT = new HashMap<>();

  @BeforeAll
  static void unpack() throws Exception {
    home = temp.resolve("my home");
    String java = System.getProperty("tardy.java", System.getProperty("java.home"));
    ENVIRONMENT.putAll(
        Map.of(
            "HOME",
            home.toString(),
            "XDG_CACHE_HOME",
            "",
            "JAVA_HOME",
            java,
            "PATH",
            java + "/bin:/usr/bin:/bin",
            "LC_ALL",
            "C",
            "INSTALLED",
            temp + "/Tardy here",
            "TARDY",
            temp + "/tardy",
            "TARDY_JAR",
            temp + "/Tardy here/lib/tardy.jar"));
    ENVIRONMENT.put("VERSION", Manual.match("api.md", "<version>(.*)</version>"));
    Child.run(
        temp,
        ENVIRONMENT,
        "sh",
        "-ec",
        """
        mkdir "$INSTALLED" "$HOME"
        tar -xzf target/tardy-"$VERSION".tar.gz -C "$INSTALLED" --strip-components=1
        ln -s "Tardy here/submit/tardy" "$TARDY"
        chmod -R a-w "$INSTALLED"
        chmod a+rx "$HOME/.."
        chmod a+rwx "$HOME"
        """);
  }

  /** Runs a script in the user's home. It comes as a file, which keeps it clear of the locale. */
  private static String asUser(String script) throws Exception {
    Path file = Files.writeString(home.resolve("script"), "cd \"$HOME\"\n" + script);
    List<String> command = new ArrayList<>(List.of("bash", "-e", file.toString()));
    if (System.getProperty("user.name").equals("root")) {
      command.addAll(0, List.of("setpriv", "--reuid=nobody", "--regid=nogroup", "--clear-groups"));
    }
    return Child.run(temp, ENVIRONMENT, command.toArray(String[]::new));
  }

  @Test
  void theManualsAlgorithmGoesFromSourceToAReport() throws Exception {
    Files.writeString(home.resolve("Climber.java"), Manual.code("extending.md", "java"));
    Files.writeString(home.resolve("study.yaml"), Manual.code("extending.md", "yaml"));
    assertThat(asUser(Manual.code("extending.md", "sh")))
        .contains("Best levels of climber", home + "/results/report/index.html")
        .doesNotContain("WARN", "Exception");
    assertThat(home.resolve("results/report/index.html"))
        .content()
        .contains("climber[swaps=0.2]", "id=\"effects\"", "combinations: 73-80");
    assertThat(home.resolve(".cache/tardy")).isDirectoryContaining("glob:**.jsa");

    // A locale whose digits and capitals are not ASCII's, and a far time zone.
    Files.writeString(home.resolve("theirs.csv"), Manual.code("extending.md", "csv"));
    assertThat(
            asUser(
                """
                export TARDY_JAVA_OPTS="-Duser.language=tr -Duser.extensions=u-nu-arab -Duser.timezone=Pacific/Kiritimati"
                %s
                mv results résultats
                "$TARDY" sql résultats "SELECT 'é', MAX(min), SUM(unverified) FROM INSTANCE_METRICS WHERE label = 'theirs'" --format csv
                """
                    .formatted(Manual.code("extending.md", "bash"))))
        .contains("Runs imported: 2 (1 unverified", "\né,1290.5,1\n");
  }

  @ParameterizedTest
  @CsvSource({"tar.gz, tar -xzf", "zip, unzip -q"})
  void thePlannersArchiveIsSmallAndHasAllThatNeedsNoSpark(String ending, String unpack)
      throws Exception {
    String version = ENVIRONMENT.get("VERSION");
    String name = "tardy-" + version + "-planner";
    Path archive = Path.of("target", name + "." + ending).toAbsolutePath();
    assertThat(Files.size(archive)).isLessThan(25_000_000);
    Path folder = Files.createDirectory(temp.resolve("R&D (100%) " + ending));
    Child.run(
        temp,
        Map.of(),
        "sh",
        "-c",
        "cd \"$0\" && " + unpack + " \"$1\"",
        folder.toString(),
        archive.toString());
    Files.copy(
        Path.of("src/test/resources/workbooks/machine-shop.xls"), folder.resolve("shop.xls"));
    assertThat(folder.resolve(name + "/submit/tardy.cmd"))
        .content(US_ASCII)
        .contains("\r\n")
        .doesNotContainPattern("[^\r]\n");

    assertThat(
            asUser(
                """
                here='%s'
                tardy() { "$here/%s/submit/tardy" "$@"; }
                cd "$(mktemp -d "$HOME/plans XXX")"
                export XDG_CACHE_HOME=$PWD/cache
                tardy --version
                tardy solve "$here"/*/datasets/examples/orders.csv --out 'plán 1.xlsx' --gantt plan.html
                ls -l --full-time cache/tardy > before
                tardy solve "$here"/*/datasets/examples/orders.csv --json
                ls -l --full-time cache/tardy | cmp - before # the classes were archived once
                tardy check "$here"/*/datasets/examples/orders.csv 'plán 1.xlsx'
                tardy convert "$here/shop.xls" shop.json --priority weight
                tardy template shop.xlsx
                tardy generate wide --replicas 1 --out .
                tardy algorithms
                tardy completion >/dev/null
                tardy sweep a --out b || echo "sweep exits with $?"
                """
                    .formatted(folder, name)))
        .startsWith("tardy " + version + "\n")
        .contains(
            "The plan is feasible. Total weighted tardiness 4,",
            "sweep exits with 2",
            "error: 'tardy sweep' needs Spark",
            "Use the full archive, tardy-" + version + ".tar.gz.")
        .doesNotContain("Exception", "ERROR", "\tat ");
  }

  @Test
  void theShellCompletesCommandsAndOptions() throws Exception {
    assertThat(
            asUser(
                """
                set +e
                eval "$("$TARDY" completion)"
                for COMP_LINE in "tardy rep" "tardy sweep --dr"; do
                  read -ra COMP_WORDS <<<"$COMP_LINE"
                  COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
                  _complete_tardy 2>/dev/null
                  echo "${COMPREPLY[@]}"
                done
                """))
        .isEqualTo("report\n--dry-run\n");
  }
}
