package dev.thincone.cli.internal.process;

import java.io.IOException;
import java.io.UncheckedIOException;
import picocli.CommandLine;

/**
 * Turns each failure into a message and an exit code. The handlers are not lambdas, because the JVM
 * would then leave picocli out of the launcher's class archive.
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
    // picocli wraps an Error that a command's method has thrown.
    return handle(
        failure instanceof CommandLine.ExecutionException
                && failure.getCause() instanceof Error cause
            ? cause
            : failure);
  }

  /** Prints what went wrong, and returns the exit code. */
  public int handle(Throwable failure) {
    if (failure instanceof UncheckedIOException
        && failure.getCause() instanceof IOException cause) {
      return handle(cause);
    }
    if (failure instanceof IOException || Refusals.isDeliberate(failure)) {
      console.err().println("thincone: " + failure.getMessage());
      return ExitCode.BAD_INPUT;
    }
    if (Refusals.isOversize(failure)) {
      console
          .err()
          .println("thincone: the problem is too large: an array would need over 2^31 entries");
      return ExitCode.BAD_INPUT;
    }
    if (failure instanceof OutOfMemoryError) {
      console
          .err()
          .println(
              "thincone: out of memory with a heap of "
                  + (Runtime.getRuntime().maxMemory() >> 20)
                  + " MB ("
                  + failure.getMessage()
                  + "); allow more with THINCONE_OPTS=-Xmx<size>, or try --method lowrank or a larger --tol");
    } else {
      console.err().println("thincone: internal error; please report it with this trace");
      failure.printStackTrace(console.err());
    }
    return ExitCode.INTERNAL_ERROR;
  }
}
