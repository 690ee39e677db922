package dev.tardy.cli.terminal;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** The heading under which {@code --help} lists an option. Without this it is a common one. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
public @interface Listed {
  Under value();

  /** In the order in which they are shown. */
  enum Under {
    COMMON("Common options"),
    REPLANNING("Replanning"),
    TRADE_OFFS("Trade-offs"),
    SHOP("Machines and setups"),
    WORKING_TIME("Working time"),
    STEPS("Steps, tools and crews"),
    COLUMNS("Which sheets, columns and orders to read"),
    CELLS("What the cells mean"),
    BENCHMARKS("Benchmark files"),
    SEARCH("The search"),
    OWN_ALGORITHMS("Algorithms of your own"),
    HELP("Help");

    final String heading;

    Under(String heading) {
      this.heading = heading;
    }
  }
}
