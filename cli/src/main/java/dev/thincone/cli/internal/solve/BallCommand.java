package dev.thincone.cli.internal.solve;

import dev.thincone.Application;
import dev.thincone.EnclosingBall;
import dev.thincone.cli.internal.options.InputOptions;
import dev.thincone.cli.internal.options.SharedOptions.RadiiOption;
import dev.thincone.cli.internal.process.Console;
import dev.thincone.cli.internal.report.Report;
import dev.thincone.core.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code thincone ball}. */
@Command(description = "Finds the smallest ball around points or balls.")
public final class BallCommand extends SolvingCommand<EnclosingBall.Answer> {
  @Parameters(
      paramLabel = "TABLE",
      description = "One point to a line, parted by commas or blanks.")
  private Path file = Path.of("");

  @Mixin private RadiiOption radii = new RadiiOption();

  @Mixin private InputOptions input = new InputOptions();

  public BallCommand(Console console) {
    super(console);
  }

  @Override
  Application<EnclosingBall.Answer> load(Settings settings, Consumer<String> notes)
      throws IOException {
    return input.ball(file, radii.isSet(), notes);
  }

  @Override
  void finish(EnclosingBall.Answer result, Report report) {
    report.add("radius", result.radius());
  }
}
