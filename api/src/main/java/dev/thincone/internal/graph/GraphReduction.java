package dev.thincone.internal.graph;

import dev.thincone.core.internal.problem.PointData;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.structure.CutShape;
import dev.thincone.core.internal.structure.ProblemStructure;
import dev.thincone.core.internal.structure.ThetaShape;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A problem on a graph, split into independent parts whose optima add up to its own, but for a
 * constant. The parts are problems of the same kind and sense on smaller graphs.
 */
public sealed interface GraphReduction permits ThetaReduction, CutReduction {
  /**
   * The reduction of a structure's restated problem, if that has the shape of theta or max-cut and
   * the reduction is worth making.
   *
   * @param mustStop once this holds, the search is given up, and there is no reduction
   */
  static Optional<GraphReduction> of(ProblemStructure structure, BooleanSupplier mustStop) {
    if (mustStop.getAsBoolean()) {
      return Optional.empty();
    }
    ProblemData problem = structure.restatement().problem();
    return structure
        .shape(CutShape.class)
        .flatMap(shape -> CutReduction.of(problem, shape, mustStop))
        .or(
            () ->
                structure
                    .shape(ThetaShape.class)
                    .flatMap(shape -> ThetaReduction.of(problem, shape, mustStop)));
  }

  /** The parts, in the order of their largest pieces; none if the reductions solve the problem. */
  List<ProblemData> parts();

  /** The optimum, less the optima of the parts. */
  double constant();

  /**
   * The point of the whole problem that a point of each part gives. It is as feasible and as near
   * to optimal as they are. A part without a point contributes a crude one.
   */
  PointData lift(@Nullable PointData[] points);

  /** A start for each part from a point of the whole; none where that has no trace in the part. */
  @Nullable PointData[] restrict(PointData whole);
}
