package dev.thincone.internal.plan;

import dev.thincone.conic.internal.CholeskyProver;
import dev.thincone.conic.internal.ChordalMethod;
import dev.thincone.conic.internal.ConicMethods;
import dev.thincone.conic.internal.Sizes;
import dev.thincone.conic.internal.chordal.ChordalConversion;
import dev.thincone.conic.internal.form.Memory;
import dev.thincone.conic.internal.form.QuadraticFactor;
import dev.thincone.core.CertifiedBound;
import dev.thincone.core.Method;
import dev.thincone.core.Settings;
import dev.thincone.core.Solution;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.driver.Examiner;
import dev.thincone.core.internal.judge.Judge;
import dev.thincone.core.internal.problem.PointData;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.spectrum.EigenvalueBounder;
import dev.thincone.core.internal.structure.ProblemStructure;
import dev.thincone.core.internal.structure.Restatement;
import dev.thincone.core.internal.structure.Shape;
import dev.thincone.eigen.internal.blas.Blas;
import dev.thincone.eigen.internal.blas.DenseBounder;
import dev.thincone.eigen.internal.blas.TinyBlas;
import dev.thincone.eigen.internal.bound.FactoringBounder;
import dev.thincone.internal.graph.GraphReduction;
import dev.thincone.lowrank.internal.LowRankStages;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Every method on one problem. What the conic ones need is prepared when one is first wanted. */
public final class Solvers {
  /** Up to this order LAPACK measures a point from elsewhere within a second or so. */
  private static final int DENSE_ORDER = 2500;

  /** From this many tiny matrices on, the calls of a library on them are worth avoiding. */
  private static final int MANY_TINY_BLOCKS = 200;

  private final ProblemData problem;
  private final SolveContext context;
  private @Nullable ProblemStructure structure;
  private @Nullable Sizes sizes;
  private @Nullable ConicMethods conic;
  private @Nullable Judge lanczosJudge;
  private @Nullable List<ChordalConversion> cliques;
  private @Nullable List<ChordalMethod> chordal;

  /** Prepares nothing yet. */
  public Solvers(ProblemData problem, SolveContext context) {
    this.problem = problem;
    this.context = context;
  }

  /**
   * Solves by the method that the settings name.
   *
   * @throws IllegalArgumentException if that method cannot serve
   */
  public Solution solve(@Nullable PointData start) {
    if (context.settings().method() != Method.AUTO) {
      return solveUnreduced(start);
    }
    context.settings().listener().onTask("looking for exact reductions");
    return GraphReduction.of(structure(), context::mustStop)
        .map(reduction -> new ReducedSolve(reduction, structure(), lanczosJudge(), context))
        .map(reduced -> reduced.run(start, this::solveUnreduced))
        .orElseGet(() -> solveUnreduced(start));
  }

  /** The same without a {@link GraphReduction}, which only {@link Method#AUTO} makes. */
  Solution solveUnreduced(@Nullable PointData start) {
    Method method = context.settings().method();
    return new StagedSolve(this, start, context)
        .run(
            () ->
                method == Method.AUTO
                    ? Planner.plan(structure(), this)
                    : Planner.named(method, this));
  }

  /** What {@link Method#AUTO} would start with. */
  public Choice firstChoice() {
    return Planner.plan(structure(), this).findFirst().orElseThrow();
  }

  /** The problem's structure. */
  public ProblemStructure structure() {
    if (structure == null) {
      structure = findStructure();
    }
    return structure;
  }

  private ProblemStructure findStructure() {
    double tolerance = context.settings().tolerance();
    if (problem.blockCount() == 1 && problem.isSemidefinite()) {
      ProblemStructure direct = ProblemStructure.of(problem, tolerance);
      // Presolve finds nothing in a single block unless most entries have a constraint or a cost.
      double terms = (double) problem.rowCount() + problem.blocks().get(0).objective().size();
      if (direct.shape(Shape.class).isPresent() || 4 * terms < Math.pow(problem.length(0), 2)) {
        return direct;
      }
    }
    return ProblemStructure.of(problem, ModelledForms.presolve(problem, context), tolerance);
  }

  /**
   * The judge of a point from elsewhere.
   *
   * @throws IllegalArgumentException if the objective is not convex, since a gap then proves
   *     nothing
   */
  public Judge judge() {
    boolean small =
        problem.isExplicit()
            && problem.blocks().stream()
                .allMatch(block -> block.isDiagonal() || block.order() <= DENSE_ORDER);
    if (!small && problem.isSemidefinite()) {
      return lanczosJudge();
    }
    requireConvex();
    return small ? new Judge(problem, new DenseBounder(blas(), context), context) : lanczosJudge();
  }

  /** Refuses an objective that is not convex, however long the check takes. */
  void requireConvex() {
    if (!problem.quadratic().isFlat()) {
      QuadraticFactor.of(problem, blas(), () -> {});
    }
  }

  /** A bound from a point's y that allows for rounding. */
  public CertifiedBound certify(PointData point) {
    return lanczosJudge()
        .bound(lanczosJudge().evaluate(point), new CholeskyProver(blasOnDemand(), context));
  }

  /** The low-rank methods; a refusal names the one that is wanted. */
  LowRankStages lowRank(Method method) {
    if (!structure().presolve().problem().isSemidefinite()) {
      context.abandonIfStopped();
      throw new IllegalArgumentException(
          "the method "
              + method.label()
              + " takes no quadratic terms, and no ranges beside an operator; choose auto, ipm, ssn or admm");
    }
    Restatement plain = structure().restatement();
    Judge steering =
        plain.isIdentity()
            ? lanczosJudge()
            : new Judge(plain.problem(), new FactoringBounder(context), context);
    return new LowRankStages(
        structure(), new Examiner(lanczosJudge(), steering, plain), blasOnDemand(), context);
  }

  Sizes sizes() {
    if (sizes == null) {
      sizes = Sizes.of(problem);
    }
    return sizes;
  }

  /** The conic methods; a refusal names the one that is wanted. */
  ConicMethods conic(Method wanted) {
    if (conic == null) {
      if (!problem.isExplicit()) {
        throw new IllegalArgumentException(
            "the method "
                + wanted.label()
                + " takes no operator and no noise; choose auto or lowrank");
      }
      if (!sizes().fit()) {
        throw Memory.refusal(wanted, sizes().bytes());
      }
      conic = new ConicMethods(problem, sizes(), blas(), context);
    }
    return conic;
  }

  /** The problem's chordal conversion, if one is predicted to pay. */
  Optional<ChordalConversion> cliques() {
    if (cliques == null) {
      cliques = ChordalConversion.of(problem, context::abandonIfStopped).stream().toList();
    }
    return cliques.stream().findAny();
  }

  /** The interior-point method on that conversion, if it still pays when planned in full. */
  Optional<ChordalMethod> chordal() {
    if (chordal == null) {
      chordal =
          cliques().flatMap(found -> ChordalMethod.of(found, sizes(), blas(), context)).stream()
              .toList();
    }
    return chordal.stream().findAny();
  }

  private Blas blas() {
    Settings settings = context.settings();
    Blas blas = Blas.loading(settings.backend(), settings.threads(), settings.listener()::onNotice);
    return hasManyTinyBlocks() ? new TinyBlas(blas) : blas;
  }

  private boolean hasManyTinyBlocks() {
    return problem.blockCount() >= MANY_TINY_BLOCKS
        && problem.blocks().stream()
                .filter(block -> !block.isDiagonal() && block.order() <= TinyBlas.MAX_ORDER)
                .count()
            >= MANY_TINY_BLOCKS;
  }

  private Blas blasOnDemand() {
    Settings settings = context.settings();
    return Blas.onDemand(settings.backend(), settings.threads(), settings.listener()::onNotice);
  }

  Judge lanczosJudge() {
    if (lanczosJudge == null) {
      EigenvalueBounder bounder = new FactoringBounder(context);
      if ((structure != null && structure.presolve().isCostlyToLift())
          || !problem.isSemidefinite()) {
        bounder = ModelledForms.bounder(bounder, context);
      }
      if (hasManyTinyBlocks()) {
        bounder =
            new TinyBlockBounder(new DenseBounder(new TinyBlas(blasOnDemand()), context), bounder);
      }
      lanczosJudge = new Judge(problem, bounder, context);
    }
    return lanczosJudge;
  }
}
