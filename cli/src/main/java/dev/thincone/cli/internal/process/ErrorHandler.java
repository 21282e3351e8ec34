package dev.thincone.cli.internal.process;

import java.io.IOException;
import picocli.CommandLine;

/**
 * Turns each failure into one message. As lambdas, these handlers would keep the parser out of the
 * launcher's class archive.
 */
public record ErrorHandler(Console console)
    implements CommandLine.IParameterExceptionHandler, CommandLine.IExecutionExceptionHandler {
  @Override
  public int handleParseException(CommandLine.ParameterException failure, String[] arguments) {
    String command = failure.getCommandLine().getCommandSpec().qualifiedName();
    console.err().println("thincone: " + failure.getMessage() + " (see '" + command + " --help')");
    return ExitCode.BAD_INPUT;
  }

  @Override
  public int handleExecutionException(
      Exception failure, CommandLine command, CommandLine.ParseResult parsed) {
    if (failure instanceof IOException || failure instanceof IllegalArgumentException) {
      console.err().println("thincone: " + failure.getMessage());
      return ExitCode.BAD_INPUT;
    }
    if (failure instanceof ArithmeticException && "integer overflow".equals(failure.getMessage())) {
      console
          .err()
          .println("thincone: the problem is too large: an array would need over 2^31 entries");
      return ExitCode.BAD_INPUT;
    }
    console.err().println("thincone: internal error; please report it with this trace");
    failure.printStackTrace(console.err());
    return ExitCode.INTERNAL_ERROR;
  }
}
