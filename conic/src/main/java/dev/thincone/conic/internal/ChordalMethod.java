package dev.thincone.conic.internal;

import dev.thincone.conic.internal.chordal.ChordalConversion;
import dev.thincone.conic.internal.form.Costs;
import dev.thincone.conic.internal.form.Memory;
import dev.thincone.conic.internal.ipm.InteriorPoint;
import dev.thincone.core.Solution;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.driver.StageName;
import dev.thincone.core.internal.judge.Judge;
import dev.thincone.core.internal.spectrum.EigenvalueBounder;
import dev.thincone.core.internal.structure.Rescaling;
import dev.thincone.eigen.internal.blas.Blas;
import dev.thincone.eigen.internal.blas.DenseBounder;
import dev.thincone.eigen.internal.bound.FactoringBounder;
import java.util.List;
import java.util.Optional;

/** The interior-point method on a problem's {@link ChordalConversion}, in each of its forms. */
public final class ChordalMethod {
  /**
   * With its normal equations planned in full, the method must still cost at most this fraction of
   * the same method on the whole blocks. Constraints that span many cliques can undo the gain.
   */
  private static final double MAX_COST_SHARE = 0.5;

  /**
   * A factorisation's enclosure is this many times narrower than a verdict needs, so that the
   * reported errors are the point's own. That costs little beside one iteration.
   */
  private static final double SHARPNESS = 1000;

  private final Judge judge;
  private final PresolvedForm first;
  private final ConicMethods.Plan plan;

  private ChordalMethod(ChordalConversion cliques, Sizes sizes, Blas blas, SolveContext context) {
    EigenvalueBounder dense = new DenseBounder(blas, context);
    EigenvalueBounder sparse = FactoringBounder.sharper(SHARPNESS, context);
    double affordable = cliques.iterationCost();
    judge =
        new Judge(
            cliques.given(),
            (slack, goal) ->
                (Costs.eigen(slack.order()) <= affordable ? dense : sparse).smallest(slack, goal),
            context);
    List<PresolvedForm> forms =
        Rescaling.formsOf(cliques.problem()).stream()
            .map(form -> new PresolvedForm(cliques.then(form), judge, blas, context))
            .toList();
    List<InteriorPoint> paths =
        forms.stream().map(form -> new InteriorPoint(form, blas, context)).toList();
    first = forms.get(0);
    plan =
        new ConicMethods.Plan(
            paths.get(0).multiplyAdds(),
            sizes.bytes() + paths.get(0).bytes(),
            paths.stream()
                .flatMap(path -> path.stages(StageName.IPM_CHORDAL, StageName.IPM_CHORDAL))
                .toList());
  }

  /**
   * Presolves the conversion of a problem with the given sizes. Empty if the method then turns out
   * not to fit in memory, or to save too little.
   */
  public static Optional<ChordalMethod> of(
      ChordalConversion cliques, Sizes whole, Blas blas, SolveContext context) {
    Sizes sizes = Sizes.of(cliques.problem());
    if (!sizes.fit()) {
      return Optional.empty();
    }
    var method = new ChordalMethod(cliques, sizes, blas, context);
    double limit = MAX_COST_SHARE * InteriorPoint.multiplyAdds(whole.rows(), whole.orders());
    return method.plan.bytes() <= Memory.available() && method.plan.multiplyAdds() <= limit
        ? Optional.of(method)
        : Optional.empty();
  }

  /** The expected cost of a solve, before its normal equations are planned. */
  public static double multiplyAdds(ChordalConversion cliques) {
    return InteriorPoint.TYPICAL_ITERATIONS * cliques.iterationCost();
  }

  /** Its cost, memory and stages. */
  public ConicMethods.Plan plan() {
    return plan;
  }

  /** The judge of the problem as given, which never holds a large block in full. */
  public Judge judge() {
    return judge;
  }

  /** The outcome if the constraints that presolve has dropped contradict the others. */
  public Optional<Solution> contradiction() {
    return first.contradiction(StageName.IPM_CHORDAL);
  }
}
