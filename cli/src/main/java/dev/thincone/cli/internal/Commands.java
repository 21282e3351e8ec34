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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
  private Commands() {}

  /** The parser of all commands, or of the one that has this name. */
  public static CommandLine line(Console console, String name) {
    Map<String, Object> commands = new LinkedHashMap<>();
    commands.put("solve", new SolveCommand(console));
    commands.put("theta", new ThetaCommand(console));
    commands.put("maxcut", new MaxCutCommand(console));
    commands.put("complete", new CompleteCommand(console));
    commands.put("phase", new PhaseCommand(console));
    commands.put("correlation", new CorrelationCommand(console));
    commands.put("ball", new BallCommand(console));
    commands.put("lasso", new LassoCommand(console));
    commands.put("biq", new BracketCommand.Binary(console));
    commands.put("qap", new BracketCommand.Assignment(console));
    commands.put("verify", new VerifyCommand(console));
    commands.put("compare", new CompareCommand(console));
    commands.put("convert", new ConvertCommand(console));
    commands.put("info", new InfoCommand(console));
    commands.put("generate", new GenerateCommand(console));
    commands.put("sweep", new SweepCommand(console));
    commands.put("cluster", new ClusterCommand(console));
    commands.put("csdp", new CsdpCommand(console));
    commands.put("csdp-theta", new CsdpThetaCommand(console));
    commands.put("completion", new CompletionCommand(console));
    if (commands.containsKey(name)) {
      // Reading a command's annotations takes a noticeable share of a small solve.
      commands.keySet().retainAll(List.of(name));
    }
    var line = new CommandLine(new Commands());
    var errors = new ErrorHandler(console);
    // A method reference here would keep picocli's main class out of the launcher's class archive.
    for (Map.Entry<String, Object> command : commands.entrySet()) {
      line.addSubcommand(command.getKey(), command.getValue());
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
