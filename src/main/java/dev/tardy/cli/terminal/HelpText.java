package dev.tardy.cli.terminal;

import static java.util.stream.Collectors.joining;
import static picocli.CommandLine.Model.UsageMessageSpec.SECTION_KEY_COMMAND_LIST;
import static picocli.CommandLine.Model.UsageMessageSpec.SECTION_KEY_COMMAND_LIST_HEADING;
import static picocli.CommandLine.Model.UsageMessageSpec.SECTION_KEY_OPTION_LIST;
import static picocli.CommandLine.Model.UsageMessageSpec.SECTION_KEY_SYNOPSIS;

import dev.tardy.cli.terminal.Listed.Under;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Puts options and commands under headings. Picocli's own groups cannot span a command and its
 * mixins, and would change how options are parsed.
 */
public final class HelpText {
  private HelpText() {}

  public static void install(CommandLine tardy, String sparkHeading, List<String> sparkCommands) {
    tardy.getHelpSectionMap().remove(SECTION_KEY_COMMAND_LIST_HEADING);
    tardy
        .getHelpSectionMap()
        .put(
            SECTION_KEY_COMMAND_LIST,
            help -> {
              Map<String, Help> planning = new LinkedHashMap<>(help.subcommands());
              Map<String, Help> spark = new LinkedHashMap<>(planning);
              planning.keySet().removeAll(sparkCommands);
              spark.keySet().retainAll(sparkCommands);
              return help.createHeading("%nCommands:%n")
                  + help.commandList(planning)
                  + help.createHeading("%n%s:%n", sparkHeading)
                  + help.commandList(spark);
            });
    List<String> sections = new ArrayList<>(tardy.getHelpSectionKeys());
    sections.remove(SECTION_KEY_COMMAND_LIST);
    sections.add(sections.indexOf(SECTION_KEY_OPTION_LIST), SECTION_KEY_COMMAND_LIST);
    tardy.getCommandSpec().usageMessage().sectionKeys(sections);

    List<CommandLine> commands = new ArrayList<>(tardy.getSubcommands().values());
    commands.add(tardy);
    for (CommandLine command : commands) {
      command.getHelpSectionMap().put(SECTION_KEY_OPTION_LIST, HelpText::options);
      command.getHelpSectionMap().put(SECTION_KEY_SYNOPSIS, HelpText::synopsis);
      command.getCommandSpec().usageMessage().longOptionsMaxWidth(24);
    }
  }

  /** It names only the options that must be given. */
  private static String synopsis(Help help) {
    String required =
        help.commandSpec().options().stream()
            .filter(OptionSpec::required)
            .map(option -> option.longestName() + "=" + option.paramLabel() + " ")
            .collect(joining());
    return help.abbreviatedSynopsis().replace("[OPTIONS]", required + "[OPTIONS]");
  }

  private static String options(Help help) {
    Map<Under, List<OptionSpec>> groups = new EnumMap<>(Under.class);
    for (OptionSpec option : help.commandSpec().options()) {
      groups.computeIfAbsent(group(option), group -> new ArrayList<>()).add(option);
    }
    StringBuilder text = new StringBuilder();
    groups.forEach(
        (group, options) -> {
          Help.Layout layout = help.createDefaultLayout();
          layout.addOptions(options, help.parameterLabelRenderer());
          text.append(help.createHeading("%n%s:%n", group.heading)).append(layout);
        });
    return text.toString();
  }

  private static Under group(OptionSpec option) {
    if (option.usageHelp() || option.versionHelp()) {
      return Under.HELP;
    }
    return option.userObject() instanceof Field field && field.isAnnotationPresent(Listed.class)
        ? field.getAnnotation(Listed.class).value()
        : Under.COMMON;
  }
}
