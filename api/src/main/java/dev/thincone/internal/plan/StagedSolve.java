package dev.thincone.internal.plan;

import dev.thincone.conic.internal.form.Costs;
import dev.thincone.conic.internal.form.Memory;
import dev.thincone.core.Method;
import dev.thincone.core.Solution;
import dev.thincone.core.Status;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.driver.Candidate;
import dev.thincone.core.internal.driver.Checkpoints;
import dev.thincone.core.internal.driver.JudgedIteration;
import dev.thincone.core.internal.driver.MethodState;
import dev.thincone.core.internal.driver.Snapshot;
import dev.thincone.core.internal.driver.SolveDriver;
import dev.thincone.core.internal.driver.Stage;
import dev.thincone.core.internal.driver.StageName;
import dev.thincone.core.internal.judge.Evaluation;
import dev.thincone.core.internal.judge.Judge;
import dev.thincone.core.internal.problem.PointData;
import dev.thincone.core.internal.structure.Shape;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs a plan's methods, and each method's stages, until one has a verdict or a limit is met. A
 * stage that stalls or breaks down hands its best point to the next.
 */
final class StagedSolve {

  private final Solvers solvers;
  private final SolveContext context;
  private final SolveDriver<Candidate, Solution> driver;
  private final @Nullable PointData start;

  /** Where a checkpoint has left the solve, until that method has been reached. */
  private @Nullable Snapshot resumed;

  private @Nullable Judge judge;
  private Method method;
  private boolean handedOver;

  /** From a point of the problem, or from scratch. */
  StagedSolve(Solvers solvers, @Nullable PointData start, SolveContext context) {
    this.solvers = solvers;
    this.start = start;
    this.context = context;
    driver = new SolveDriver<>(context);
    resumed = context.checkpoints().recorder().takeResumed().orElse(null);
    method = context.settings().method();
  }

  /** Solves. The plan is drawn up under the time limit too. */
  Solution run(Supplier<Stream<Choice>> plan) {
    return driver.guarded(() -> runMethods(plan.get().iterator())).orElseGet(this::conclude);
  }

  /** A resumed solve goes on with the method that was running, and tries earlier ones last. */
  private Optional<Solution> runMethods(Iterator<Choice> plan) {
    Deque<Choice> passedOver = new ArrayDeque<>();
    Optional<Solution> verdict = Optional.empty();
    while (isOpen(verdict) && plan.hasNext()) {
      Choice choice = plan.next();
      if (resumed == null || choice.hasSaved(resumed)) {
        verdict = runMethod(choice);
      } else {
        passedOver.add(choice);
      }
    }
    resumed = null;
    while (isOpen(verdict) && !passedOver.isEmpty()) {
      verdict = runMethod(passedOver.remove());
    }
    return verdict;
  }

  private Optional<Solution> runMethod(Choice choice) {
    method = choice.method();
    if (!choice.reason().isEmpty()) {
      String why = handedOver ? "progress was too slow, and " : "";
      context.settings().listener().onMethod(method, why + choice.reason());
    }
    handedOver = true;
    SolverMethod prepared =
        choice.onCliques() ? SolverMethod.onCliques(solvers) : SolverMethod.of(method, solvers);
    Memory.require(method, prepared.bytes());
    judge = prepared.judge();
    driver.allow(choice.budget() / Costs.SPARSE);

    List<Stage> stages = prepared.stages();
    int first = resumed == null ? 0 : position(resumed, stages);
    MethodState saved = resumed == null || first < 0 ? new MethodState() : resumed.state();
    resumed = null;
    first = Math.max(0, first);
    context.checkpoints().setPosition(first);
    Optional<Solution> verdict =
        judgeStart(stages.get(first), saved, judge).or(prepared.presolved());
    for (int k = first; k < stages.size() && isOpen(verdict) && driver.hasBudget(); k++) {
      context.checkpoints().setPosition(k);
      verdict = runStage(stages.get(k), k == first ? saved : new MethodState());
    }
    return verdict;
  }

  /** The place of a checkpoint's stage, or −1 if the method has no such stage for this problem. */
  private static int position(Snapshot saved, List<Stage> stages) {
    List<StageName> names = stages.stream().map(Stage::name).toList();
    int place = (int) saved.state().number(Checkpoints.POSITION, 0);
    if (place >= 0 && place < names.size() && names.get(place) == saved.stage()) {
      return place;
    }
    return saved.stage() == null ? 0 : names.indexOf(saved.stage());
  }

  /**
   * The verdict if a method's start is optimal as it is. A point that was saved with a state is
   * not, unless the judge was at work on it, and then goes on from there.
   */
  private Optional<Solution> judgeStart(Stage stage, MethodState saved, Judge by) {
    Checkpoints checkpoints = context.checkpoints();
    boolean resumes = checkpoints.resumeBound(saved);
    PointData point = resumes || saved.names().isEmpty() ? startOf(stage) : null;
    if (point == null) {
      return Optional.empty();
    }
    checkpoints.follow(
        () -> Optional.of(new Snapshot(stage.name(), point, saved)).filter(unused -> resumes));
    Optional<Solution> verdict = by.accept(by.evaluate(point), stage.name());
    if (resumes && verdict.isEmpty() && context.mustStop()) {
      checkpoints.save();
      context.abandonIfStopped();
    }
    checkpoints.follow(Optional::empty);
    return verdict;
  }

  private Optional<Solution> runStage(Stage stage, MethodState saved) {
    return driver
        .guarded(() -> stage.starter().start(startOf(stage), saved))
        .flatMap(
            iteration -> {
              context.settings().listener().onStage(stage.name().label());
              if (needsRaySearch(stage) && iteration instanceof JudgedIteration judged) {
                judged.searchForRays(new SubsystemSolver(context));
              }
              return driver.run(iteration);
            });
  }

  /** The conic methods propose their own rays, and a special shape is feasible and bounded. */
  private boolean needsRaySearch(Stage stage) {
    StageName name = stage.name();
    return name == StageName.RESTART
        || name == StageName.HALLAR
        || (name.method() == Method.LOWRANK && solvers.structure().shape(Shape.class).isEmpty());
  }

  private @Nullable PointData startOf(Stage stage) {
    return stage.handover().pick(driver).map(best -> best.evaluation().get().point()).orElse(start);
  }

  private boolean isOpen(Optional<Solution> verdict) {
    return verdict.isEmpty() && driver.reason() == Status.STALLED;
  }

  /** Ends at the best point; if no step was completed, at the start or else at the origin. */
  private Solution conclude() {
    Judge last = judge == null ? solvers.lanczosJudge() : judge;
    Supplier<Evaluation> first =
        () -> last.evaluate(start == null ? PointData.origin(last.problem()) : start);
    Solution solution =
        driver
            .best()
            .orElseGet(() -> new Candidate(StageName.mainOf(method), first))
            .conclude(last, driver.reason());
    if (judge == null && solution.status().isOptimal()) {
      // Presolve was abandoned, perhaps before it had checked that the objective is convex.
      solvers.requireConvex();
    }
    return solution;
  }
}
