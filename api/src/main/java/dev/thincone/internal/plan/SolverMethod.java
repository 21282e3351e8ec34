package dev.thincone.internal.plan;

import dev.thincone.conic.internal.ChordalMethod;
import dev.thincone.conic.internal.ConicMethods;
import dev.thincone.conic.internal.cone.psd.Eigenvectors;
import dev.thincone.conic.internal.form.Costs;
import dev.thincone.conic.internal.splitting.AcceleratedAdmm;
import dev.thincone.conic.internal.splitting.DsaBd;
import dev.thincone.conic.internal.splitting.Pdls;
import dev.thincone.core.Method;
import dev.thincone.core.Solution;
import dev.thincone.core.internal.driver.Stage;
import dev.thincone.core.internal.driver.StageName;
import dev.thincone.core.internal.judge.Judge;
import dev.thincone.lowrank.internal.LowRankStages;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * A {@link Method}, prepared for one problem.
 *
 * @param multiplyAdds its expected cost, as {@link Costs} counts; NaN if that is not known
 * @param bytes the memory that it needs; 0 if it fits itself to what there is
 * @param stages the algorithms that it tries in turn
 * @param judge the judge of its points
 * @param presolved the outcome, if its preparation has already decided the problem
 */
record SolverMethod(
    double multiplyAdds,
    double bytes,
    List<Stage> stages,
    Judge judge,
    Supplier<Optional<Solution>> presolved) {

  /**
   * Prepares any method but {@link Method#AUTO}, which is the {@link Planner}.
   *
   * @throws IllegalArgumentException if the method cannot take the problem
   */
  static SolverMethod of(Method method, Solvers solvers) {
    return switch (method) {
      case AUTO -> throw new IllegalStateException("auto is a plan, and no method");
      case LOWRANK -> lowRank(method, solvers, LowRankStages::lowRank);
      case HALLAR -> lowRank(method, solvers, LowRankStages::hallar);
      case IPM -> conic(method, solvers, ConicMethods::ipm);
      case SSN -> conic(method, solvers, c -> c.newton(StageName.SSN, Eigenvectors.ALL));
      case ASNCG -> conic(method, solvers, c -> c.newton(StageName.ASNCG, Eigenvectors.NEAR));
      case ADMM ->
          conic(method, solvers, c -> c.splitting(StageName.ADMM, AcceleratedAdmm::orPlain));
      case DSABD -> conic(method, solvers, c -> c.splitting(StageName.DSABD, DsaBd::new));
      case PDLS -> conic(method, solvers, c -> c.splitting(StageName.PDLS, Pdls::new));
    };
  }

  /** The interior-point method on the problem's cliques, which the planner has found to serve. */
  static SolverMethod onCliques(Solvers solvers) {
    ChordalMethod chordal = solvers.chordal().orElseThrow();
    ConicMethods.Plan plan = chordal.plan();
    return new SolverMethod(
        plan.multiplyAdds(), plan.bytes(), plan.stages(), chordal.judge(), chordal::contradiction);
  }

  private static SolverMethod lowRank(
      Method method, Solvers solvers, Function<LowRankStages, List<Stage>> stages) {
    return new SolverMethod(
        Double.NaN,
        0,
        stages.apply(solvers.lowRank(method)),
        solvers.lanczosJudge(),
        Optional::empty);
  }

  private static SolverMethod conic(
      Method method, Solvers solvers, Function<ConicMethods, ConicMethods.Plan> planner) {
    ConicMethods conic = solvers.conic(method);
    ConicMethods.Plan plan = planner.apply(conic);
    return new SolverMethod(
        plan.multiplyAdds(),
        plan.bytes(),
        plan.stages(),
        conic.judge(),
        () -> conic.contradiction(plan.stages().get(0).name()));
  }
}
