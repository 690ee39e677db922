package dev.tardy.cli;

import dev.tardy.model.InputException;
import picocli.CommandLine.Command;

@Command(name = "convert", hidden = true)
final class ConvertCommand extends Subcommand {
  @Override
  public Integer call() {
    throw new InputException("convert is not built yet.");
  }
}
