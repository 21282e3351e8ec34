package dev.thincone.conic.internal.ipm;

import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Decides which points of a path go before the judge, and when an accepted one ends the path. An
 * accepted point that falls short of the aim is kept in reserve while the path goes on.
 *
 * <p>So is one whose objective has passed only as zero. The size that the judge compares it with
 * may come from a loose bound, or be the user's unit, and further steps tell zero from a tiny
 * optimum.
 *
 * @param <V> the judge's verdict on an accepted point
 */
final class Polishing<V> {
  /** With a point in reserve, the path ends after this many steps in a row without progress. */
  private static final int PATIENCE = 2;

  /** The gap of a zero objective is pursued down to this fraction of the first accepted one. */
  private static final double FURTHER_GAP = 1e-8;

  private final double tolerance;
  private final double aim;
  private Quality last = Quality.NONE;
  private boolean everSettled;
  private int idle;

  /** The best point that may be optimal and has not been put before the judge. */
  private @Nullable Offer<V> waiting;

  private @Nullable V accepted;
  private Quality acceptedQuality = Quality.NONE;
  private double firstAcceptedGap = Double.NaN;

  /**
   * How good a point is.
   *
   * @param error the largest relative error, which orders the points
   * @param hopeful whether the gap is within the tolerance
   * @param settled whether the residuals are too, and the gap is not small by cancellation
   * @param primal the objective in the user's terms
   * @param dual the dual objective, likewise
   */
  record Quality(double error, boolean hopeful, boolean settled, double primal, double dual) {
    private static final Quality NONE = new Quality(Double.POSITIVE_INFINITY, false, false, 0, 0);

    double gap() {
      return Math.abs(primal - dual);
    }
  }

  /**
   * A point of the path.
   *
   * @param submit puts it before the judge
   * @param submitMended does so with its residuals removed; valid only until the next step
   */
  record Offer<V>(
      Quality quality, Supplier<Optional<V>> submit, Supplier<Optional<V>> submitMended) {}

  /** With an infinite aim, the first settled point that is accepted ends the path. */
  Polishing(double tolerance, double aim) {
    this.tolerance = tolerance;
    this.aim = aim;
  }

  /** Takes the point of a step, and returns the verdict if the path need not go on. */
  Optional<V> offer(Offer<V> point) {
    Quality now = point.quality();
    boolean halved = now.error() < last.error() / 2;
    boolean progress = halved || (pursuesZero() && now.gap() < last.gap() / 2);
    last = now;
    everSettled |= now.settled();
    idle = accepted != null && everSettled && !progress ? idle + 1 : 0;
    if (now.hopeful() && improves(now, waiting == null ? acceptedQuality : waiting.quality())) {
      waiting = point;
    }
    // While the path gains quickly, the judge's time would go into points that are soon surpassed.
    if (waiting == null || (halved && now.error() > aim)) {
      return Optional.empty();
    }
    boolean settled = waiting.quality().settled();
    boolean mendable = settled && waiting.quality().equals(now);
    return submitWaiting()
        .or(() -> mendable ? submit(point.submitMended(), now) : Optional.empty())
        .filter(verdict -> settled && acceptedQuality.error() <= aim && !pursuesZero());
  }

  /** Puts the waiting point before the judge, if there is one. */
  Optional<V> submitWaiting() {
    Optional<Offer<V>> point = Optional.ofNullable(waiting);
    waiting = null;
    return point.flatMap(offer -> submit(offer.submit(), offer.quality()));
  }

  /** The verdict on the best point that has been accepted. */
  Optional<V> reserve() {
    return Optional.ofNullable(accepted);
  }

  /** Forgets that point. */
  void withdraw() {
    accepted = null;
    acceptedQuality = Quality.NONE;
    firstAcceptedGap = Double.NaN;
  }

  /** Whether the path has stopped improving on the reserve. */
  boolean hasStalled() {
    return idle >= PATIENCE;
  }

  private Optional<V> submit(Supplier<Optional<V>> judge, Quality quality) {
    Optional<V> verdict = judge.get();
    if (verdict.isPresent()) {
      firstAcceptedGap = accepted == null ? quality.gap() : firstAcceptedGap;
      accepted = verdict.get();
      acceptedQuality = quality;
    }
    return verdict;
  }

  private boolean improves(Quality now, Quality best) {
    return (pursuesZero() && best.error() <= aim)
        ? now.error() <= aim && now.gap() < best.gap()
        : now.error() < best.error();
  }

  /** Whether the reserve has passed only as zero. An objective of exactly zero needs no more. */
  private boolean pursuesZero() {
    Quality kept = acceptedQuality;
    return Double.isFinite(aim)
        && kept.primal() != 0
        && kept.gap() > tolerance * (Math.abs(kept.primal()) + Math.abs(kept.dual()))
        && kept.gap() > FURTHER_GAP * firstAcceptedGap;
  }
}
