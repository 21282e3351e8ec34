package dev.thincone.cli.internal.tools;

import dev.thincone.Description;
import dev.thincone.cli.internal.options.CommonOptions;
import dev.thincone.cli.internal.process.Console;
import dev.thincone.cli.internal.process.ExitCode;
import dev.thincone.cli.internal.report.Report;
import dev.thincone.core.Cone;
import dev.thincone.core.Problem;
import dev.thincone.core.Relation;
import dev.thincone.datasets.ProblemFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code thincone info}. */
@Command(
    description = "Prints a problem's sizes, cones and structure, and the method that auto picks.")
public final class InfoCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(paramLabel = "FILE", description = "Any file that solve reads.")
  private Path file = Path.of("");

  @Mixin private CommonOptions common = new CommonOptions();

  public InfoCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    List<String> notes = new ArrayList<>();
    Problem problem = common.bounded(ProblemFiles.read(file, notes::add));
    Description found = Description.of(problem, common.settings());
    Report report =
        new Report()
            .add("sense", problem.sense().name().toLowerCase(Locale.ROOT))
            .add("constraints", problem.rowCount())
            .add(
                "inequalities",
                IntStream.range(0, problem.rowCount())
                    .filter(row -> problem.relation(row) != Relation.EQUAL)
                    .count())
            .add("nonzeros", found.nonzeros())
            .add("blocks", problem.blockCount())
            .add("order", IntStream.range(0, problem.blockCount()).mapToLong(problem::order).sum())
            .add("cones", cones(problem))
            .add(
                "structure",
                found.structure().isEmpty() ? "none found" : String.join("; ", found.structure()))
            .add("method", found.method().label())
            .add("reason", found.reason());
    notes.forEach(report::addNote);
    common.print(report, console);
    return ExitCode.SUCCESS;
  }

  private static String cones(Problem problem) {
    List<String> kinds = new ArrayList<>();
    for (Cone cone : Cone.values()) {
      IntSummaryStatistics orders =
          IntStream.range(0, problem.blockCount())
              .filter(k -> problem.cone(k) == cone)
              .map(problem::order)
              .summaryStatistics();
      if (orders.getCount() > 0) {
        kinds.add(
            orders.getCount()
                + " "
                + cone.name().toLowerCase(Locale.ROOT).replace('_', '-')
                + " of order "
                + orders.getMin()
                + (orders.getMax() > orders.getMin() ? " to " + orders.getMax() : ""));
      }
    }
    return String.join("; ", kinds);
  }
}
