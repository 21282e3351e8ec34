package dev.thincone.cli;

import java.util.concurrent.Callable;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** {@code thincone completion}. */
@Command(description = "Prints a completion script for Bash and Zsh.")
final class CompletionCommand implements Callable<Integer> {
  private final Console console;

  CompletionCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    CommandLine all = Commands.line(console, "");
    console.out().print(AutoComplete.bash(all.getCommandName(), all));
    return ExitCode.SUCCESS;
  }
}
