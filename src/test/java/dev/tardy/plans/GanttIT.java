package dev.tardy.plans;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.offset;

import dev.tardy.Browser;
import dev.tardy.Examples;
import dev.tardy.api.Tardy;
import dev.tardy.generators.Generator;
import dev.tardy.generators.PaperBenchmark;
import dev.tardy.instances.ReadOptions;
import dev.tardy.model.Instance;
import dev.tardy.model.InstanceBuilder;
import dev.tardy.model.Rule;
import dev.tardy.model.Slot;
import dev.tardy.model.Timeline;
import dev.tardy.solver.Outcome;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The chart in Chromium. It leaves pictures in {@code target/screenshots}. */
class GanttIT {
  private static Browser browser;

  @TempDir Path temp;

  @BeforeAll
  static void start() {
    browser = new Browser();
  }

  @AfterAll
  static void stop() {
    browser.close();
  }

  @AfterEach
  void thereWasNoErrorAndNoRequest() throws IOException {
    assertThat(browser.errors()).isEmpty();
    assertThat(browser.requests()).isEmpty();
  }

  private List<Slot> show(Instance instance, String algorithm) throws IOException {
    Outcome outcome = Examples.solve(algorithm, instance, 200_000, 1);
    Path page = temp.resolve("plan.html");
    browser.open(Files.writeString(page, Gantt.page(instance, outcome.schedule())), 1400, 800);
    List<Slot> slots = outcome.schedule().slots(instance);
    assertThat(count(".job")).isEqualTo(instance.jobs());
    assertThat(count(".job.late")).isEqualTo(outcome.lateJobs());
    assertThat(count(".lane .setup"))
        .isEqualTo(slots.stream().filter(slot -> slot.setup().signum() > 0).count());
    assertThat(count(".factory"))
        .isEqualTo(instance.factories() + (instance.rules().contains(Rule.TOOLS) ? 1 : 0));
    return slots;
  }

  private static long count(String selector) {
    return (Long) browser.run("return document.querySelectorAll(arguments[0]).length", selector);
  }

  private static String text(String selector) {
    return (String) browser.run("return document.querySelector(arguments[0]).innerText", selector);
  }

  private static void picture(String name) throws IOException {
    browser.screenshot(Path.of("target/screenshots/gantt-" + name + ".png"));
  }

  @Test
  void aLateJobShowsItsDatesUnderThePointer() throws IOException {
    show(
        Tardy.read(Path.of("datasets/examples/machine-shop.xlsx"), ReadOptions.NONE, note -> {}),
        "anneal");
    picture("shop");
    browser.type("#find", "WO-4103");
    browser.hover(".found");
    assertThat(text("#tip")).contains("WO-4103", "Sat 28 Feb 2026 00:00", "Late by");
  }

  @Test
  void everyOneOf240JobsIsNamedAndInItsPlace() throws IOException {
    List<Slot> slots = show(PaperBenchmark.generate(9, 1, 1), "anneal");
    picture("240");
    assertThat(count(".job.named")).isEqualTo(240);
    double horizon =
        slots.stream().mapToDouble(slot -> slot.end().doubleValue()).max().orElseThrow();
    Object share =
        browser.run(
            """
            const bar = document.querySelector('.job'), lane = bar.parentNode.getBoundingClientRect();
            return (bar.getBoundingClientRect().right - lane.left) / lane.width""");
    assertThat((Double) share).isCloseTo(slots.get(0).end().doubleValue() / horizon, offset(0.001));
  }

  @Test
  void zoomingInto5000JobsShowsTheirNames() throws IOException {
    show(Generator.named("setups").generate(5000, 20, 1, 1), "edd");
    picture("5000");
    assertThat(count(".job.named")).isLessThan(100);
    for (int i = 0; i < 6; i++) {
      browser.click("#in");
    }
    picture("5000-zoomed");
    assertThat(count(".job.named")).isGreaterThan(4000);
    browser.click("#fit");
    assertThat(count(".job.named")).isLessThan(100);
  }

  @Test
  void namesStayText() throws IOException {
    List<String> names =
        List.of(
            "<script>", "</script><img src=x onerror=alert(1)>", "=1+1", "/*DATA*/", "&amp;\"'$1");
    InstanceBuilder builder = Instance.builder("<b>").machine("<i>", "</div><!--");
    names.forEach(name -> builder.job(name, 1, 5));
    show(builder.build(), "edd");
    assertThat(browser.run("return [...document.querySelectorAll('.job')].map(e => e.textContent)"))
        .isEqualTo(names);
    browser.hover(".job");
    assertThat(text("#tip")).contains("<script>", "<i> / </div><!--");
    assertThat(text("h1")).isEqualTo("<b>");
    assertThat(count("img")).isZero();
  }

  @Test
  void closedTimePausesAndPinsAreInTheirPlacesAcrossAClockChange() throws IOException {
    // Saturday 20:00. The clocks go forward at 02:00, which is hour 6.
    Instance shop =
        Instance.builder("nights")
            .timeline(
                new Timeline(
                    LocalDateTime.of(2027, 3, 27, 20, 0),
                    Timeline.Unit.HOURS,
                    ZoneId.of("Europe/Berlin")))
            .machine("F", "M")
            .shift(0, "Sat-Sun 18:00-06:00")
            .closed(0, BigDecimal.valueOf(24), BigDecimal.valueOf(25))
            .job("running", 9, 9)
            .job(
                "second",
                BigDecimal.TEN,
                BigDecimal.ONE,
                BigDecimal.ZERO,
                "Brass",
                List.of(BigDecimal.valueOf(7)))
            .setup(0, "running", "Brass", BigDecimal.valueOf(2))
            .fixedStart("running", BigDecimal.valueOf(-1))
            .fixedMachine("second", 0)
            .deadline("second", BigDecimal.valueOf(30))
            .build();
    show(shop, "anneal");
    picture("nights");
    assertThat(List.of(count(".job.running"), count(".job.pinned"), count(".lane .deadline")))
        .containsOnly(1L);
    assertThat(browser.run("return document.querySelector('path.closed').getAttribute('d')"))
        .isEqualTo("M3000 0H7000V1H3000zM8000 0H8333.3333V1H8000z");
    assertThat((String) browser.run("return document.querySelector('.lane .setup').style.left"))
        .startsWith("26.66");
    browser.hover(".job.pinned");
    assertThat(text("#tip"))
        .contains("Sun 28 Mar 2027 19:00", "Mon 29 Mar 2027 03:00", "Paused for", "Deadline");
    String colour = "return getComputedStyle(document.querySelector('.job.late')).backgroundColor";
    Object red = browser.run(colour);
    browser.click("#by-family");
    assertThat(browser.run(colour)).isNotEqualTo(red);
    assertThat(text("#families")).isEqualTo("Brass");
  }

  private static long lines() {
    return (Long)
        browser.run(
            "return document.querySelector('#links path').getAttribute('d').split('L').length - 1");
  }

  @Test
  void anEarlyStepSpeaksForItsOrderAndAToolsLaneSaysHowMany() throws IOException {
    InstanceBuilder shop = Instance.builder("steps").machine("F", "Saw").machine("F", "Mill");
    shop.job("A/1", null, Arrays.asList(BigDecimal.TEN, null))
        .job("A/2", BigDecimal.valueOf(13), Arrays.asList(null, BigDecimal.TEN))
        .job("B", BigDecimal.TEN, Arrays.asList(null, BigDecimal.TEN))
        .after("A/2", "A/1")
        .order("A/1", "A")
        .order("A/2", "A")
        .tool("clamp", 3)
        .holds("A/1", "clamp", 2)
        .holds("B", "clamp", 1);
    show(shop.build(), "anneal");
    assertThat(text("#summary")).startsWith("2 orders, 1 late, in 3 steps.");
    assertThat(text("#chart")).contains("clamp (3)", "2 × A/1");
    assertThat(lines()).isOne();
    browser.hover(".job.behind");
    picture("steps");
    assertThat(text("#tip"))
        .containsSubsequence("2 × clamp", "Order due", "13", "Order late by", "7");
    assertThat(count(".framed")).isEqualTo(3);
  }

  @Test
  void amongManyStepsOneOrderIsFoundAndLinked() throws IOException {
    show(Generator.FLOWSHOP.generate(30, 10, 1, 1), "anneal");
    picture("flowshop");
    assertThat(lines()).isZero();
    browser.type("#find", "j1");
    picture("flowshop-found");
    assertThat(count(".found")).isEqualTo(5);
    assertThat(lines()).isEqualTo(4);
    browser.type("#find", "\b\b");
    browser.click("#by-order");
    picture("flowshop-by-order");
    assertThat(
            browser.run(
                "return new Set([...document.querySelectorAll('.job')].map(e => getComputedStyle(e).backgroundColor)).size"))
        .isEqualTo(30L);
    browser.click("#all-links");
    assertThat(lines()).isEqualTo(120);
  }
}
