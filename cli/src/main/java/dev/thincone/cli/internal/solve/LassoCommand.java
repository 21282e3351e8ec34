package dev.thincone.cli.internal.solve;

import dev.thincone.Application;
import dev.thincone.SquareRootLasso;
import dev.thincone.cli.internal.options.InputOptions;
import dev.thincone.cli.internal.process.Console;
import dev.thincone.cli.internal.report.Report;
import dev.thincone.core.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code thincone lasso}. */
@Command(description = "Fits a sparse linear model by the square-root Lasso.")
public final class LassoCommand extends SolvingCommand<SquareRootLasso.Answer> {
  @Parameters(
      paramLabel = "TABLE",
      description =
          "One sample to a line, with the response last unless its title says which it is.")
  private Path file = Path.of("");

  @Option(
      names = "--regularization",
      required = true,
      paramLabel = "WEIGHT",
      description = "The weight of the coefficients' 1-norm.")
  private double weight;

  @Mixin private InputOptions input = new InputOptions();

  public LassoCommand(Console console) {
    super(console);
  }

  @Override
  Application<SquareRootLasso.Answer> load(Settings settings, Consumer<String> notes)
      throws IOException {
    return input.lasso(file, weight, notes);
  }

  @Override
  void finish(SquareRootLasso.Answer result, Report report) {
    report.add("coefficient_norm", Arrays.stream(result.coefficients()).map(Math::abs).sum());
  }
}
