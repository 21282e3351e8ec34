package dev.thincone.cli.internal.solve;

import dev.thincone.Application;
import dev.thincone.EnclosingBall;
import dev.thincone.cli.internal.process.Console;
import dev.thincone.cli.internal.report.Report;
import dev.thincone.core.Settings;
import dev.thincone.datasets.internal.csv.Tables;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code thincone ball}. */
@Command(description = "Finds the smallest ball around points or balls.")
public final class BallCommand extends SolvingCommand<EnclosingBall.Answer> {
  @Parameters(
      paramLabel = "TABLE",
      description = "One point to a line, parted by commas or blanks.")
  private Path file = Path.of("");

  @Option(names = "--radii", description = "Takes each line's last number as the radius of a ball.")
  private boolean radii;

  public BallCommand(Console console) {
    super(console);
  }

  @Override
  Application<EnclosingBall.Answer> load(Settings settings) throws IOException {
    if (!radii) {
      return EnclosingBall.of(Tables.read(file));
    }
    Tables.Split table = Tables.readSplit(file);
    return EnclosingBall.of(table.leading(), table.last());
  }

  @Override
  void finish(EnclosingBall.Answer result, Report report) {
    report.add("radius", result.radius());
  }
}
