package dev.thincone.lowrank.internal;

import dev.thincone.core.Method;
import dev.thincone.core.Solution;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.driver.AugmentedLagrangian;
import dev.thincone.core.internal.driver.Candidate;
import dev.thincone.core.internal.driver.Examiner;
import dev.thincone.core.internal.driver.Iteration;
import dev.thincone.core.internal.driver.MethodState;
import dev.thincone.core.internal.driver.Stage;
import dev.thincone.core.internal.driver.Stage.Handover;
import dev.thincone.core.internal.driver.StageName;
import dev.thincone.core.internal.judge.Judge;
import dev.thincone.core.internal.problem.PointData;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.restate.MergedBlocks;
import dev.thincone.core.internal.structure.CompletionShape;
import dev.thincone.core.internal.structure.CutShape;
import dev.thincone.core.internal.structure.ProblemStructure;
import dev.thincone.core.internal.structure.Rescaling;
import dev.thincone.core.internal.structure.Restatement;
import dev.thincone.core.internal.structure.ThetaShape;
import dev.thincone.eigen.internal.blas.Blas;
import dev.thincone.eigen.internal.bound.FactoringBounder;
import dev.thincone.lowrank.internal.general.BalancingSchedule;
import dev.thincone.lowrank.internal.general.BurerMonteiro;
import dev.thincone.lowrank.internal.hallar.HallarSolver;
import dev.thincone.lowrank.internal.hallar.LancelotSchedule;
import dev.thincone.lowrank.internal.newton.TrustRegionStages;
import dev.thincone.lowrank.internal.special.SweepOrder;
import dev.thincone.lowrank.internal.special.completion.AlsCompletion;
import dev.thincone.lowrank.internal.special.completion.RidgeCompletion;
import dev.thincone.lowrank.internal.special.completion.ShortColumns;
import dev.thincone.lowrank.internal.special.maxcut.MixingMethod;
import dev.thincone.lowrank.internal.special.theta.BorderedTheta;
import dev.thincone.lowrank.internal.special.theta.ThetaSolver;
import dev.thincone.lowrank.internal.sweep.RowSweepSolver;
import dev.thincone.lowrank.internal.sweep.SweepPlan;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The stages of the low-rank methods. A problem of a special shape goes to that shape's solver
 * first, and on to the general engine if that stalls.
 */
public final class LowRankStages {

  /**
   * A ϑ problem with fewer constraints is not probed for a low rank, which would cost more than it
   * can save. Its graph's colouring chooses the first stage.
   */
  private static final int PROBE_CONSTRAINTS = 300_000;

  /** The solution counts as high-rank if the dual error exceeds FAR_OFF with this many columns. */
  private static final int HIGH_RANK = 8;

  /** The relative error above which a point is far from the solution. */
  private static final double FAR_OFF = 3e-3;

  /**
   * The finest tolerance that {@link ThetaSolver} reaches on a degenerate graph, where its error is
   * about one over the square of its sweeps.
   */
  private static final double BARRIER_TOLERANCE = 1e-7;

  /** Row sweeps that give way far from the solution leave a factor that is wide and no help. */
  private static final Handover AFTER_ROW_SWEEPS =
      driver ->
          Handover.BEST
              .pick(driver)
              .filter(best -> best.stage() != StageName.ROW_SWEEPS || driver.bestError() < FAR_OFF);

  private final ProblemStructure structure;
  private final Examiner examiner;
  private final Blas blas;
  private final SolveContext context;

  /** Prepares nothing yet. The examiner is that of the structure's restatement. */
  public LowRankStages(
      ProblemStructure structure, Examiner examiner, Blas blas, SolveContext context) {
    this.structure = structure;
    this.examiner = examiner;
    this.blas = blas;
    this.context = context;
  }

  /**
   * Whether the data calls for a first stage that is seldom slow, and gives way by itself if it is.
   */
  public static boolean hasSureStart(ProblemData presolved) {
    return TrustRegionStages.mayGoFirst(presolved) || SweepPlan.ifSuitable(presolved).isPresent();
  }

  /** The stages of {@link Method#LOWRANK}. */
  public List<Stage> lowRank() {
    List<Stage> stages =
        structure
            .shape(CutShape.class)
            .map(this::cut)
            .or(() -> structure.shape(ThetaShape.class).map(this::theta))
            .or(() -> structure.shape(CompletionShape.class).map(this::completion))
            .orElseGet(this::unshaped);
    // A point from coordinate descent can hold the general engine at a saddle, and a restatement
    // can be too far from the data.
    boolean restarts =
        !structure.restatement().isIdentity()
            || stages.stream().anyMatch(stage -> stage.name() == StageName.THETA_DESCENT);
    List<Stage> all = new ArrayList<>(stages);
    if (restarts) {
      all.add(restart());
    }
    all.add(inNaturalUnits());
    return all;
  }

  /** The stage of {@link Method#HALLAR}. Its start is refused if nothing bounds the trace. */
  public List<Stage> hallar() {
    Examiner on = exact();
    Stage.Starter starter =
        (from, saved) ->
            Optional.of(
                new AugmentedLagrangian(
                    StageName.HALLAR,
                    new HallarSolver(
                        on.problem(), on.restrict(from), on.steering().unit(), blas, context),
                    new LancelotSchedule(context.settings().tolerance()),
                    saved,
                    on,
                    context));
    return List.of(stage(StageName.HALLAR, Handover.BEST, starter));
  }

  /** Each of these but the first-order engine may find that it does not suit the data. */
  private List<Stage> unshaped() {
    var newton =
        new TrustRegionStages(
            examiner.problem(),
            merged ->
                merged.isIdentity() ? examiner : examinerOf(examiner.restatement().then(merged)),
            blas,
            context);
    Stage.Starter untilItCrawls =
        (from, saved) -> {
          AugmentedLagrangian engine = engine(StageName.BURER_MONTEIRO, examiner, from, saved);
          engine.giveWayWhen(newton.takesOver());
          return Optional.of(engine);
        };
    Stage.Starter toTheEnd =
        (from, saved) ->
            newton.tookOver() || !saved.names().isEmpty()
                ? Optional.of(engine(StageName.BURER_MONTEIRO, examiner, from, saved))
                : Optional.empty();
    return List.of(
        stage(StageName.TRUST_REGION, Handover.BEST, newton::startFirst),
        rowSweeps(this::inOneBlock),
        restated(StageName.BURER_MONTEIRO, AFTER_ROW_SWEEPS, untilItCrawls),
        stage(StageName.TRUST_REGION, Handover.bestBelow(FAR_OFF), newton::startLater),
        restated(StageName.BURER_MONTEIRO, Handover.BEST, toTheEnd));
  }

  private List<Stage> cut(CutShape shape) {
    return List.of(
        restated(
            StageName.MIXING,
            Handover.BEST,
            (from, saved) ->
                Optional.of(MixingMethod.from(shape, from, saved, examiner, blas, context))),
        general(Handover.BEST));
  }

  private List<Stage> theta(ThetaShape shape) {
    ProblemData problem = examiner.problem();
    if (!ThetaSolver.isSparseEnough(problem)) {
      return List.of(general(Handover.BEST));
    }
    Supplier<SweepOrder> colouring =
        () -> SweepOrder.of(problem.length(0), problem.blocks().get(0).entries());
    Stage finish = general(Handover.bestBelow(FAR_OFF));
    if (problem.rowCount() >= PROBE_CONSTRAINTS) {
      return List.of(probe(), descent(shape, colouring), finish);
    }
    SweepOrder order = colouring.get();
    if (order.isNearlyBipartite()) {
      return List.of(general(Handover.BEST));
    }
    Stage descent = descent(shape, () -> order);
    if (context.settings().tolerance() >= BARRIER_TOLERANCE || !BorderedTheta.exists(shape)) {
      return List.of(descent, finish);
    }
    Supplier<Examiner> bordered =
        () -> examinerOf(examiner.restatement().then(new BorderedTheta(shape, problem)));
    return List.of(rowSweeps(bordered), descent, finish);
  }

  private Stage descent(ThetaShape shape, Supplier<SweepOrder> order) {
    return restated(
        StageName.THETA_DESCENT,
        Handover.LAST,
        (from, saved) ->
            Optional.of(new ThetaSolver(shape, order.get(), from, saved, examiner, blas, context)));
  }

  /** Sweeps on a form of the problem, if that suits them. */
  private Stage rowSweeps(Supplier<Examiner> form) {
    return stage(
        StageName.ROW_SWEEPS,
        Handover.BEST,
        (from, saved) -> {
          Examiner on = form.get();
          return SweepPlan.ifSuitable(on.problem())
              .map(plan -> new RowSweepSolver(plan, on.restrict(from), saved, on, blas, context));
        });
  }

  private Stage probe() {
    return restated(
        StageName.RANK_PROBE,
        Handover.BEST,
        (from, saved) -> {
          AugmentedLagrangian engine = engine(StageName.RANK_PROBE, examiner, from, saved);
          engine.giveWayWhen(now -> now.rank() >= HIGH_RANK && now.dualResidual() > FAR_OFF);
          return Optional.of(engine);
        });
  }

  private List<Stage> completion(CompletionShape shape) {
    ProblemData problem = examiner.problem();
    Stage general = general(Handover.bestBelow(Double.POSITIVE_INFINITY));
    if (shape.largest() == 0 || !(problem.misfit().isNone() || problem.misfit().weight() > 0)) {
      return List.of(general);
    }
    Stage first =
        problem.misfit().isNone()
            ? restated(
                StageName.ALS,
                Handover.BEST,
                (from, saved) ->
                    Optional.of(new AlsCompletion(shape, from, saved, examiner, blas, context)))
            : ridge(shape);
    return List.of(first, general);
  }

  /** Its set-up is never abandoned: a few passes turn any factor into a useful dual bound. */
  private Stage ridge(CompletionShape shape) {
    return new Stage(
        StageName.RIDGE,
        Handover.BEST,
        (from, saved) ->
            RidgeCompletion.of(shape, examiner.restrict(from), saved, examiner, blas, context));
  }

  private Stage general(Handover handover) {
    return restated(
        StageName.BURER_MONTEIRO,
        handover,
        (from, saved) -> Optional.of(engine(StageName.BURER_MONTEIRO, examiner, from, saved)));
  }

  private Stage restart() {
    return stage(
        StageName.RESTART,
        Handover.NONE,
        (from, saved) -> {
          Examiner on = exact();
          return Optional.of(engine(StageName.RESTART, on, on.restrict(from), saved));
        });
  }

  /** The problem as given if the engine takes that, and else as presolved. */
  private Restatement exactForm() {
    ProblemData given = structure.problem();
    return given.isSemidefinite() ? Restatement.none(given) : structure.presolve();
  }

  /** The restated problem with its small blocks and scalars merged into the large block. */
  private Examiner inOneBlock() {
    ProblemData problem = examiner.problem();
    return problem.blockCount() == 1
        ? examiner
        : examinerOf(examiner.restatement().then(MergedBlocks.intoLargest(problem)));
  }

  private Examiner exact() {
    return examinerOf(exactForm());
  }

  private Examiner examinerOf(Restatement form) {
    Judge judge = examiner.judge();
    return form.isIdentity()
        ? Examiner.of(judge)
        : new Examiner(
            judge, new Judge(form.problem(), new FactoringBounder(context), context), form);
  }

  /** A last try for a problem whose units are far apart. */
  private Stage inNaturalUnits() {
    return new Stage(
        StageName.RESTART,
        Handover.NONE,
        (from, saved) ->
            Rescaling.ifFarApart(exactForm().problem())
                .map(form -> examinerOf(exactForm().then(form)))
                .map(on -> engine(StageName.RESTART, on, on.restrict(from), saved)));
  }

  /** A stage whose starter takes a point of the restated problem. */
  private Stage restated(StageName name, Handover handover, Stage.Starter starter) {
    return stage(name, handover, (from, saved) -> starter.start(examiner.restrict(from), saved));
  }

  /** A stage that begins neither its set-up nor its first step once the solve must stop. */
  private Stage stage(StageName name, Handover handover, Stage.Starter starter) {
    return new Stage(
        name,
        handover,
        (from, saved) -> {
          context.abandonIfStopped();
          Optional<Iteration<Candidate, Solution>> iteration = starter.start(from, saved);
          context.abandonIfStopped();
          return iteration;
        });
  }

  private AugmentedLagrangian engine(
      StageName name, Examiner on, @Nullable PointData from, MethodState saved) {
    double tolerance = context.settings().tolerance();
    double unit = on.steering().unit();
    UnaryOperator<PointData> trim =
        structure
            .shape(CompletionShape.class)
            .filter(shape -> on.restatement().keepsObjective() && on.problem().blockCount() == 1)
            .<UnaryOperator<PointData>>map(
                shape -> new ShortColumns(shape, on.problem().misfit(), unit, tolerance))
            .orElse(UnaryOperator.identity());
    return new AugmentedLagrangian(
        name,
        new BurerMonteiro(on.problem(), from, unit, trim, blas, context),
        new BalancingSchedule(tolerance),
        saved,
        on,
        context);
  }
}
