package dev.thincone.datasets.internal.peers;

import dev.thincone.core.Problem;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.datasets.InputException;
import dev.thincone.datasets.internal.format.DensePoint;
import dev.thincone.datasets.internal.format.Reformulation;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * Reads a solver's point both as one of the problem itself and as one of the file that Thincone
 * exports for that solver, in which inequalities have slacks and rotated cones are turned.
 */
record ExportedPoints(Output.Points stored, Function<ProblemData, Reformulation> export)
    implements Output.Points {
  @Override
  public List<DensePoint> readings(Problem problem) throws IOException {
    ProblemData data = ProblemData.of(problem);
    if (!data.isExplicit()
        || !data.quadratic().isFlat()
        || isExportedAsItIs(data)
        || !DensePoint.fitsInArrays(data)) {
      return stored.readings(problem);
    }
    Reformulation exported = export.apply(data);
    if (exported.changesNothing()) {
      return stored.readings(problem);
    }
    List<DensePoint> readings = new ArrayList<>();
    try {
      stored.readings(exported.restated()).stream().map(exported::restore).forEach(readings::add);
    } catch (InputException notOfTheExport) {
      return stored.readings(problem);
    }
    try {
      readings.addAll(0, stored.readings(problem));
      return readings;
    } catch (InputException onlyOfTheExport) {
      return readings;
    }
  }

  /** Spares a copy of the data for the standard form, which every format holds. */
  private static boolean isExportedAsItIs(ProblemData problem) {
    return problem.isSemidefinite()
        && problem.isExplicitAndReal()
        && !problem.rows().hasInequality()
        && problem.traceBound().isEmpty()
        && problem.quadratic().constant() == 0;
  }
}
