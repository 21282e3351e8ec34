package dev.thincone.cli.internal.tools;

import dev.thincone.cli.internal.Commands;
import dev.thincone.cli.internal.process.Console;
import dev.thincone.cli.internal.process.ExitCode;
import java.util.concurrent.Callable;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** {@code thincone completion}. */
@Command(description = "Prints a completion script for Bash and Zsh.")
public final class CompletionCommand implements Callable<Integer> {
  private final Console console;

  public CompletionCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    CommandLine all = Commands.line(console, "");
    console.out().print(AutoComplete.bash(all.getCommandName(), all));
    return ExitCode.SUCCESS;
  }
}
