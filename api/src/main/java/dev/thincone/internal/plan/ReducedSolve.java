package dev.thincone.internal.plan;

import dev.thincone.core.DenseMatrix;
import dev.thincone.core.Method;
import dev.thincone.core.Progress;
import dev.thincone.core.ProgressListener;
import dev.thincone.core.Settings;
import dev.thincone.core.Solution;
import dev.thincone.core.Status;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.driver.Estimate;
import dev.thincone.core.internal.driver.MethodState;
import dev.thincone.core.internal.driver.Recorder;
import dev.thincone.core.internal.driver.Snapshot;
import dev.thincone.core.internal.driver.StageName;
import dev.thincone.core.internal.judge.Evaluation;
import dev.thincone.core.internal.judge.Examination;
import dev.thincone.core.internal.judge.Judge;
import dev.thincone.core.internal.problem.PointData;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.structure.ProblemStructure;
import dev.thincone.core.internal.structure.Restatement;
import dev.thincone.internal.graph.GraphReduction;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Solves the parts of a {@link GraphReduction} in turn, and puts the lifted point before the judge
 * of the whole problem. Progress and checkpoints are those of the whole, too.
 */
final class ReducedSolve {
  /** The parts get this share of the tolerance. The rest is for the whole's eigenvalue bound. */
  private static final double PART_SHARE = 0.7;

  private final GraphReduction reduction;
  private final Restatement restatement;
  private final List<ProblemData> parts;
  private final Judge judge;
  private final SolveContext context;
  private final ProgressListener listener;

  /** The methods that the listener has been told of. */
  private final Set<Method> announced = new HashSet<>();

  private @Nullable PointData[] points;

  /** The number of parts that have been solved, and the objective without the others. */
  private int solved;

  private double objective;

  /** Whether a part has ended for lack of time, which a long step can do ahead of the limit. */
  private boolean outOfTime;

  /** The stage that has solved the largest part so far. */
  private StageName stage = StageName.GRAPH_REDUCTION;

  /** Where a checkpoint has left the first unsolved part, until that part takes it. */
  private @Nullable Snapshot resumed;

  ReducedSolve(
      GraphReduction reduction, ProblemStructure structure, Judge judge, SolveContext context) {
    this.reduction = reduction;
    this.judge = judge;
    this.context = context;
    restatement = structure.restatement();
    parts = reduction.parts();
    listener = context.settings().listener();
    points = new PointData[parts.size()];
    objective = reduction.constant();
  }

  /**
   * Solves, from a point of the whole problem if there is one.
   *
   * @param unreduced goes on from the lifted point if the parts are optimal and the whole is not,
   *     as when their objectives cancel
   */
  Solution run(@Nullable PointData start, Function<PointData, Solution> unreduced) {
    announced.add(Method.LOWRANK);
    listener.onMethod(Method.LOWRANK, describe());
    listener.onStage(stage.label());
    Snapshot saved = context.checkpoints().recorder().takeResumed().orElse(null);
    if (start != null && (saved == null || !resume(saved))) {
      listener.onTask(Judge.TASK);
      Optional<Solution> verdict = judge.accept(judge.evaluate(start), stage);
      if (verdict.isPresent()) {
        return verdict.get();
      }
      points = reduction.restrict(restatement.restrict(start));
    }
    boolean optimal = true;
    for (int k = solved; k < parts.size() && (k == 0 || limitMet().isEmpty()); k++) {
      Optional<Status> status = solvePart(k);
      if (status.isEmpty()) {
        break;
      }
      optimal &= status.get().isOptimal();
      solved += optimal ? 1 : 0;
    }
    Evaluation evaluation = judge.evaluate(lift(points));
    // A part that a limit has ended has saved itself, with its state.
    if (optimal) {
      Supplier<Snapshot> whole =
          () -> new Snapshot(stage, evaluation.point(), withParts(new MethodState(), points));
      context.checkpoints().follow(() -> Optional.of(whole.get()));
      context.checkpoints().offer();
      context.checkpoints().resumeBound(saved == null ? new MethodState() : saved.state());
    }
    if (optimal && limitMet().isEmpty()) {
      Examination examination = examine(evaluation);
      if (examination.passed()) {
        return examination.solution();
      }
      if (context.limitMet().isEmpty()) {
        return unreduced.apply(evaluation.point());
      }
    }
    context.checkpoints().save();
    return judge.conclude(evaluation, limitMet().orElse(Status.STALLED), stage);
  }

  private Optional<Status> limitMet() {
    return context.limitMet().or(() -> Optional.of(Status.TIME_LIMIT).filter(unused -> outOfTime));
  }

  private PointData lift(@Nullable PointData[] ofParts) {
    return restatement.lift(reduction.lift(ofParts));
  }

  /** Adds the parts' own points to a state, since restricting the lifted one would disturb them. */
  private MethodState withParts(MethodState state, @Nullable PointData[] all) {
    state.put("parts", parts.size(), solved, objective, context.settings().tolerance());
    for (int k = 0; k < all.length; k++) {
      PointData point = all[k];
      if (point != null) {
        state.put("partU" + k, point.blocks().get(0).toArray()).put("partY" + k, point.y());
      }
    }
    return state;
  }

  /** Takes over the parts of a checkpoint, and tells whether they fit this reduction. */
  private boolean resume(Snapshot saved) {
    double[] counts = saved.state().array("parts");
    if (counts.length != 4 || counts[0] != parts.size() || counts[1] < 0 || counts[1] > counts[0]) {
      return false;
    }
    @Nullable PointData[] stored = new PointData[parts.size()];
    for (int k = 0; k < stored.length; k++) {
      double[] u = saved.state().array("partU" + k);
      double[] y = saved.state().array("partY" + k);
      int n = parts.get(k).length(0);
      if (y.length == parts.get(k).rowCount() && u.length % n == 0) {
        stored[k] = new PointData(List.of(DenseMatrix.of(n, u.length / n, u)), y);
      } else if (k < counts[1] || y.length > 0) {
        return false;
      }
    }
    points = stored;
    // Parts that were solved to a looser tolerance are solved again, from their points.
    if (counts[3] <= context.settings().tolerance()) {
      solved = (int) counts[1];
      objective = counts[2];
      stage = Objects.requireNonNullElse(saved.stage(), stage);
      resumed = saved;
    }
    return true;
  }

  private String describe() {
    int vertices = parts.stream().mapToInt(part -> part.order(0)).sum();
    return switch (parts.size()) {
      case 0 -> "exact reductions solve the whole graph";
      case 1 -> "exact reductions leave " + vertices + " vertices";
      default -> "exact reductions leave " + vertices + " vertices, in " + parts.size() + " parts";
    };
  }

  /** The part's status; empty if it was stopped before its first step, with no state to resume. */
  private Optional<Status> solvePart(int k) {
    boolean resumes = resumed != null && points[k] != null;
    int iterations = context.iterations();
    Settings settings =
        context
            .settings()
            .withTolerance(PART_SHARE * context.settings().tolerance())
            .withListener(new PartListener(k));
    SolveContext nested = context.nested(settings, new PartRecorder(k));
    Solution solution = new Solvers(parts.get(k), nested).solveUnreduced(points[k]);
    Status status = solution.status();
    outOfTime = status == Status.TIME_LIMIT;
    boolean stopped = outOfTime || status == Status.INTERRUPTED;
    if (stopped && !resumes && context.iterations() == iterations) {
      return Optional.empty();
    }
    points[k] = PointData.of(solution.point());
    objective += solution.measures().primalObjective();
    stage = StageName.of(solution);
    return Optional.of(status);
  }

  private Examination examine(Evaluation evaluation) {
    listener.onTask(Judge.TASK + " of the whole graph");
    Estimate estimate = Estimate.of(evaluation, Double.NaN, judge, context);
    Examination examination = judge.examine(evaluation, stage, 0);
    listener.onProgress(estimate.examined(examination));
    return examination;
  }

  /** Reports a part's errors beside the objective of all that has been solved. */
  private final class PartListener implements ProgressListener {
    private final int part;

    PartListener(int part) {
      this.part = part;
    }

    @Override
    public void onProgress(Progress p) {
      String next = part + 1 < parts.size() ? name(part + 1) : "the bound on the whole graph";
      listener.onProgress(
          new Estimate(
              p.iteration(),
              p.seconds(),
              p.passes(),
              p.rank(),
              objective + p.primalObjective(),
              objective + p.dualObjective(),
              p.stepLength(),
              p.primalResidual(),
              p.dualResidual(),
              p.gap(),
              p.certifiedGap(),
              p.waitingFor().isEmpty() ? next : p.waitingFor() + ", in " + name(part)));
    }

    @Override
    public void onPass(long passes) {
      listener.onPass(passes);
    }

    @Override
    public void onTask(String task) {
      listener.onTask(task + ", in " + name(part));
    }

    @Override
    public void onMethod(Method chosen, String reason) {
      if (announced.add(chosen)) {
        listener.onMethod(chosen, "in " + name(part) + ", " + reason);
      }
    }

    @Override
    public void onStage(String name) {
      listener.onStage(name);
    }

    @Override
    public void onNotice(String message) {
      listener.onNotice(message);
    }

    private String name(int index) {
      return "part " + (index + 1) + " of " + parts.size();
    }
  }

  /** Saves a part's point as one of the whole. */
  private final class PartRecorder implements Recorder {
    private final int part;

    PartRecorder(int part) {
      this.part = part;
    }

    @Override
    public boolean isDue(boolean withinIteration) {
      return context.checkpoints().recorder().isDue(withinIteration);
    }

    @Override
    public void save(Supplier<Optional<Snapshot>> snapshot) {
      context.checkpoints().recorder().save(() -> snapshot.get().map(this::lifted));
    }

    /** After a part that has stalled, the state of a later one is not the one to resume. */
    private Snapshot lifted(Snapshot own) {
      @Nullable PointData[] all = points.clone();
      all[part] = own.point();
      return part == solved
          ? new Snapshot(own.method(), own.stage(), lift(all), withParts(own.state(), all))
          : new Snapshot(own.method(), null, lift(all), withParts(new MethodState(), all));
    }

    @Override
    public Optional<Snapshot> takeResumed() {
      Optional<Snapshot> own = Optional.ofNullable(resumed);
      resumed = null;
      return own;
    }
  }
}
