package dev.thincone;

import dev.thincone.core.Point;
import dev.thincone.core.Settings;
import dev.thincone.core.Solution;
import dev.thincone.core.internal.problem.Checks;
import dev.thincone.datasets.Observations;
import dev.thincone.internal.completion.PathClock;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Regularised completions of the same entries at falling weights λ, each started from the one
 * before.
 *
 * <pre>{@code
 * CompletedMatrix best = RegularizationPath.automatic(entries, options).solve(settings);
 * best.regularization();  // the weight that was chosen
 * best.path();            // each weight that was tried
 * }</pre>
 *
 * <p>The time limit and the cancellation of the settings cover the whole path, and progress counts
 * from its start. The iteration limit holds for each solve. Instances are immutable.
 */
public final class RegularizationPath {
  private final Completion completion;

  /** The weights in increasing order; none if they are searched for. */
  private final double[] weights;

  private final @Nullable WeightSearch search;

  private RegularizationPath(
      Completion completion, double[] weights, @Nullable WeightSearch search) {
    this.completion = completion;
    this.weights = weights;
    this.search = search;
  }

  /**
   * The path through these weights, largest first, with each solved to the tolerance. Its answer is
   * the completion at the smallest.
   *
   * @throws IllegalArgumentException unless there are weights, all positive and finite, and the
   *     options leave the noise open
   */
  public static RegularizationPath of(
      Observations entries, CompletionOptions options, double... weights) {
    Checks.that(weights.length > 0, "a path needs at least one weight", weights.length);
    for (double weight : weights) {
      Checks.that(
          weight > 0 && Double.isFinite(weight),
          "each weight of a path must be positive and finite",
          weight);
    }
    double[] sorted = Arrays.stream(weights).distinct().sorted().toArray();
    return new RegularizationPath(unregularized(entries, options), sorted, null);
  }

  /**
   * The path that chooses its own weight. A tenth of the entries to be fitted, drawn by the
   * settings' seed, is set aside for validation. The rest is solved loosely from λ_max = ‖P(M)‖₂
   * down, until the validation error rises. The answer is the completion of all the entries to be
   * fitted at the best weight, solved to the tolerance. Entries that the options hold out play no
   * part in the choice.
   *
   * @throws IllegalArgumentException if there are too few entries to validate with, or the options
   *     fix the noise
   */
  public static RegularizationPath automatic(Observations entries, CompletionOptions options) {
    Completion completion = unregularized(entries, options);
    return new RegularizationPath(
        completion, new double[0], new WeightSearch(entries, options, completion));
  }

  private static Completion unregularized(Observations entries, CompletionOptions options) {
    if (!options.noise().isNone()) {
      throw new IllegalArgumentException(
          "a path sets the noise itself; leave it out of the options");
    }
    return Completion.of(entries, options);
  }

  /** The same entries without a weight. It has their labels, and reads a start from a file. */
  public Completion completion() {
    return completion;
  }

  /** Follows the path. The answer's {@link CompletedMatrix#path} lists its steps. */
  public CompletedMatrix solve(Settings settings) {
    try {
      return solve(settings, null, null);
    } catch (IOException e) {
      throw new UncheckedIOException("only a checkpoint is read or written", e);
    }
  }

  /**
   * The same, with a start or a checkpoint.
   *
   * @param start a point of {@link #completion}. It starts the largest given weight; in a search it
   *     starts the last solve, since it may have seen the validation entries.
   * @param checkpoint saves and resumes the last solve; the steps before it are repeated
   * @throws IOException as {@link Checkpoint#solve} does
   */
  public CompletedMatrix solve(
      Settings settings, @Nullable Point start, @Nullable Checkpoint checkpoint)
      throws IOException {
    var clock = new PathClock(settings);
    return search == null
        ? follow(clock, start, checkpoint)
        : refit(search.run(clock), clock, start, checkpoint);
  }

  private CompletedMatrix follow(
      PathClock clock, @Nullable Point first, @Nullable Checkpoint checkpoint) throws IOException {
    List<PathStep> steps = new ArrayList<>();
    Point start = first;
    for (int k = weights.length - 1; k > 0 && !clock.isOver(); k--) {
      CompletedMatrix matrix = completion.regularized(weights[k]).solveFrom(clock.step(1), start);
      steps.add(new PathStep(matrix));
      start = completion.startAt(matrix);
    }
    CompletedMatrix last = finish(weights[0], clock.last(), start, checkpoint);
    steps.add(new PathStep(last));
    return last.after(steps);
  }

  private CompletedMatrix refit(
      WeightSearch.Choice choice,
      PathClock clock,
      @Nullable Point start,
      @Nullable Checkpoint checkpoint)
      throws IOException {
    if (!choice.complete()) {
      // Another run would stop at another weight, whose problem the checkpoint would not fit.
      clock.notice(
          "the search for a weight was cut short, and the best so far is used"
              + (checkpoint == null ? "" : ", without the checkpoint"));
    }
    return finish(
            choice.best().regularization(),
            clock.last(),
            start == null ? completion.startAt(choice.best()) : start,
            choice.complete() ? checkpoint : null)
        .after(choice.steps());
  }

  private CompletedMatrix finish(
      double weight, Settings settings, @Nullable Point start, @Nullable Checkpoint checkpoint)
      throws IOException {
    Completion last = completion.regularized(weight);
    if (checkpoint == null) {
      return last.solveFrom(settings, start);
    }
    Solution solution =
        start == null
            ? checkpoint.solve(last.problem(), settings)
            : checkpoint.solve(last.problem(), settings, start);
    return last.interpret(solution, settings);
  }
}
