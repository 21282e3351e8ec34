package dev.thincone.internal.plan;

import dev.thincone.core.Method;
import dev.thincone.core.Progress;
import dev.thincone.core.ProgressListener;
import dev.thincone.core.Settings;
import dev.thincone.core.Solution;
import dev.thincone.core.Status;
import dev.thincone.core.internal.Recorder;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.driver.Attempt;
import dev.thincone.core.internal.driver.Estimate;
import dev.thincone.core.internal.judge.Evaluation;
import dev.thincone.core.internal.judge.Examination;
import dev.thincone.core.internal.judge.Judge;
import dev.thincone.core.internal.problem.PointData;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.internal.graph.GraphReduction;
import java.util.HashSet;
import java.util.List;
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
  private final List<ProblemData> parts;
  private final Judge judge;
  private final SolveContext context;
  private final ProgressListener listener;

  /** The methods that the listener has been told of. */
  private final Set<Method> announced = new HashSet<>();

  private @Nullable PointData[] points;

  /** The objective without the parts that are not yet solved. */
  private double objective;

  /** That of the largest part so far. */
  private Method method = Method.LOWRANK;

  ReducedSolve(GraphReduction reduction, Judge judge, SolveContext context) {
    this.reduction = reduction;
    this.judge = judge;
    this.context = context;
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
  Attempt run(@Nullable PointData start, Function<PointData, Attempt> unreduced) {
    announced.add(Method.LOWRANK);
    listener.onMethod(Method.LOWRANK, describe());
    if (start != null) {
      listener.onTask(Judge.TASK);
      Optional<Solution> verdict = judge.accept(judge.evaluate(start), method);
      if (verdict.isPresent()) {
        return Attempt.decided(verdict.get());
      }
      points = reduction.restrict(start);
    }
    boolean solved = true;
    for (int k = 0; k < parts.size() && (k == 0 || context.limitMet().isEmpty()); k++) {
      solved &= solvePart(k);
    }
    Evaluation evaluation = judge.evaluate(reduction.lift(points));
    Examination examination = null;
    if (solved && context.limitMet().isEmpty()) {
      save(evaluation, false);
      examination = examine(evaluation);
      if (examination.passed()) {
        return Attempt.decided(examination.solution());
      }
      if (context.limitMet().isEmpty()) {
        return unreduced.apply(evaluation.point());
      }
    }
    save(evaluation, true);
    return new Attempt.Open(
        method, evaluation, 0, context.limitMet().orElse(Status.STALLED), examination);
  }

  private String describe() {
    int vertices = parts.stream().mapToInt(part -> part.order(0)).sum();
    return switch (parts.size()) {
      case 0 -> "exact reductions solve the whole graph";
      case 1 -> "exact reductions leave " + vertices + " vertices";
      default -> "exact reductions leave " + vertices + " vertices, in " + parts.size() + " parts";
    };
  }

  private boolean solvePart(int k) {
    Settings settings =
        context
            .settings()
            .withTolerance(PART_SHARE * context.settings().tolerance())
            .withListener(new PartListener(k));
    SolveContext nested = context.nested(settings, new PartRecorder(k));
    Solution solution = new Solvers(parts.get(k), nested).solveUnreduced(points[k]);
    points[k] = PointData.of(solution.point());
    objective += solution.measures().primalObjective();
    method = solution.method();
    return solution.status().isOptimal();
  }

  private Examination examine(Evaluation evaluation) {
    listener.onTask(Judge.TASK + " of the whole graph");
    Estimate estimate = Estimate.of(evaluation, Double.NaN, judge, context);
    Examination examination = judge.examine(evaluation, method, 0);
    listener.onProgress(estimate.examined(examination));
    return examination;
  }

  private void save(Evaluation evaluation, boolean last) {
    context
        .recorder()
        .offer(() -> new Recorder.Snapshot(method, evaluation.point(), new double[0]), last);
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
    public void offer(Supplier<Snapshot> snapshot, boolean last) {
      // At a limit the part's best point is saved, once the part has ended.
      if (!last) {
        context.recorder().offer(() -> lifted(snapshot.get()), false);
      }
    }

    private Snapshot lifted(Snapshot own) {
      @Nullable PointData[] all = points.clone();
      all[part] = own.point();
      return new Snapshot(own.method(), reduction.lift(all), own.state());
    }

    @Override
    public double[] takeState(Method asking) {
      return context.recorder().takeState(asking);
    }
  }
}
