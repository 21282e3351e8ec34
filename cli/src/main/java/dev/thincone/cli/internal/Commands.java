package dev.thincone.cli.internal;

import dev.thincone.cli.internal.csdp.CsdpCommand;
import dev.thincone.cli.internal.csdp.CsdpThetaCommand;
import dev.thincone.cli.internal.process.Console;
import dev.thincone.cli.internal.process.ErrorHandler;
import dev.thincone.cli.internal.process.ExitCode;
import dev.thincone.cli.internal.process.OverwriteGuard;
import dev.thincone.cli.internal.solve.BallCommand;
import dev.thincone.cli.internal.solve.BracketCommand;
import dev.thincone.cli.internal.solve.ClusterCommand;
import dev.thincone.cli.internal.solve.CompleteCommand;
import dev.thincone.cli.internal.solve.CorrelationCommand;
import dev.thincone.cli.internal.solve.LassoCommand;
import dev.thincone.cli.internal.solve.MaxCutCommand;
import dev.thincone.cli.internal.solve.PhaseCommand;
import dev.thincone.cli.internal.solve.SolveCommand;
import dev.thincone.cli.internal.solve.ThetaCommand;
import dev.thincone.cli.internal.tools.CompareCommand;
import dev.thincone.cli.internal.tools.CompletionCommand;
import dev.thincone.cli.internal.tools.ConvertCommand;
import dev.thincone.cli.internal.tools.GenerateCommand;
import dev.thincone.cli.internal.tools.InfoCommand;
import dev.thincone.cli.internal.tools.SweepCommand;
import dev.thincone.cli.internal.tools.VerifyCommand;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** Parses the arguments and runs the command. */
@Command(
    name = "thincone",
    description =
        "Solves large semidefinite and second-order cone programs, and certifies the answer.",
    mixinStandardHelpOptions = true,
    versionProvider = Commands.Version.class,
    sortOptions = false,
    scope = ScopeType.INHERIT)
public final class Commands {
  private static final List<String> NAMES =
      List.of(
          "solve",
          "theta",
          "maxcut",
          "complete",
          "phase",
          "correlation",
          "ball",
          "lasso",
          "biq",
          "qap",
          "verify",
          "compare",
          "convert",
          "info",
          "generate",
          "sweep",
          "cluster",
          "csdp",
          "csdp-theta",
          "completion");

  private Commands() {}

  /** The parser of all commands, or of the one that has this name. */
  public static CommandLine line(Console console, String name) {
    var line = new CommandLine(new Commands());
    var errors = new ErrorHandler(console);
    // A method reference here would keep picocli's main class out of the launcher's class archive.
    // Loading a command and reading its annotations takes a noticeable share of a small solve.
    for (String command : NAMES.contains(name) ? List.of(name) : NAMES) {
      line.addSubcommand(command, create(command, console));
    }
    return line.setOut(console.out())
        .setUnmatchedOptionsArePositionalParams(name.startsWith("csdp"))
        .setErr(console.err())
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setExecutionStrategy(new OverwriteGuard(errors))
        .setParameterExceptionHandler(errors)
        .setExecutionExceptionHandler(errors);
  }

  private static Object create(String name, Console console) {
    return switch (name) {
      case "solve" -> new SolveCommand(console);
      case "theta" -> new ThetaCommand(console);
      case "maxcut" -> new MaxCutCommand(console);
      case "complete" -> new CompleteCommand(console);
      case "phase" -> new PhaseCommand(console);
      case "correlation" -> new CorrelationCommand(console);
      case "ball" -> new BallCommand(console);
      case "lasso" -> new LassoCommand(console);
      case "biq" -> new BracketCommand.Binary(console);
      case "qap" -> new BracketCommand.Assignment(console);
      case "verify" -> new VerifyCommand(console);
      case "compare" -> new CompareCommand(console);
      case "convert" -> new ConvertCommand(console);
      case "info" -> new InfoCommand(console);
      case "generate" -> new GenerateCommand(console);
      case "sweep" -> new SweepCommand(console);
      case "cluster" -> new ClusterCommand(console);
      case "csdp" -> new CsdpCommand(console);
      case "csdp-theta" -> new CsdpThetaCommand(console);
      case "completion" -> new CompletionCommand(console);
      default -> throw new IllegalArgumentException(name);
    };
  }

  /** Runs the command that the arguments name, and returns its exit code. */
  public static int run(Console console, String... arguments) {
    CommandLine line = line(console, arguments.length == 0 ? "" : arguments[0]);
    if (arguments.length == 0) {
      line.usage(console.err());
      return ExitCode.BAD_INPUT;
    }
    int code;
    try {
      code = line.execute(arguments);
    } catch (Error failure) {
      code = new ErrorHandler(console).handle(failure);
    }
    // This also flushes. A PrintWriter reports a failed write in no other way.
    if (console.out().checkError()) {
      console.err().println("thincone: standard output cannot be written");
      code = arguments[0].startsWith("csdp") ? CsdpCommand.CANNOT_WRITE : ExitCode.BAD_INPUT;
    }
    console.err().flush();
    return code;
  }

  /** The version in the jar's manifest. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "thincone "
            + Objects.requireNonNullElse(
                Commands.class.getPackage().getImplementationVersion(), "(unpackaged)")
      };
    }
  }
}
