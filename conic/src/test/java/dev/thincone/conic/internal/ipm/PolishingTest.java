package dev.thincone.conic.internal.ipm;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** A verdict is the name of its point. */
class PolishingTest {
  private static final double TOLERANCE = 1e-5;
  private static final double AIM = 1e-8;

  private final List<String> judged = new ArrayList<>();

  /** The judge accepts a point unless its name starts with "bad", and every mended one. */
  private Polishing.Offer<String> point(String name, double error, double primal, double dual) {
    var quality =
        new Polishing.Quality(error, error <= TOLERANCE, error <= TOLERANCE, primal, dual);
    return new Polishing.Offer<>(quality, () -> judge(name), () -> judge("mended " + name));
  }

  private Polishing.Offer<String> point(String name, double error) {
    return point(name, error, 1 + error, 1);
  }

  private Optional<String> judge(String name) {
    judged.add(name);
    return Optional.of(name).filter(it -> !it.startsWith("bad"));
  }

  @Test
  void aQuickPathIsJudgedOnlyAtItsAim() {
    var polishing = new Polishing<String>(TOLERANCE, AIM);
    assertThat(polishing.offer(point("far", 1e-2))).isEmpty();
    assertThat(polishing.offer(point("near", 1e-6))).isEmpty();
    assertThat(polishing.offer(point("fine", 1e-9))).contains("fine");
    assertThat(judged).containsExactly("fine");
  }

  @Test
  void aPathThatStopsGainingEndsAtItsReserve() {
    var polishing = new Polishing<String>(TOLERANCE, AIM);
    polishing.offer(point("best", 1e-6));
    for (int step = 0; step < 3; step++) {
      assertThat(polishing.hasStalled()).isFalse();
      assertThat(polishing.offer(point("worse", 2e-6))).isEmpty();
    }
    assertThat(polishing.hasStalled()).isTrue();
    assertThat(judged).containsExactly("best");
    assertThat(polishing.reserve()).contains("best");
    polishing.withdraw();
    assertThat(polishing.reserve()).isEmpty();
  }

  @Test
  void aRejectedPointIsMended() {
    assertThat(new Polishing<String>(TOLERANCE, AIM).offer(point("bad", 1e-9)))
        .contains("mended bad");
  }

  @Test
  void aZeroObjectiveGetsEightMoreDigits() {
    var polishing = new Polishing<String>(TOLERANCE, AIM);
    for (double gap : new double[] {1e-6, 1e-9, 1e-11, 1e-13}) {
      assertThat(polishing.offer(point("on the way", 1e-15, gap, 0))).isEmpty();
      assertThat(polishing.hasStalled()).isFalse();
    }
    assertThat(polishing.offer(point("zero", 1e-15, 1e-15, 0))).contains("zero");
  }

  @Test
  void aTinyOptimumEndsOnceItHasItsDigits() {
    var polishing = new Polishing<String>(TOLERANCE, AIM);
    assertThat(polishing.offer(point("as zero", 1e-15, 2e-9, 1e-9))).isEmpty();
    assertThat(polishing.offer(point("tiny", 1e-15, 1.000001e-9, 1e-9))).contains("tiny");
  }

  @Test
  void aCostlyPathOrAFeasibilityProblemGetsNoFurtherDigits() {
    var costly = new Polishing<String>(TOLERANCE, Double.POSITIVE_INFINITY);
    assertThat(costly.offer(point("first", 1e-6, 1e-9, 0))).contains("first");
    var cheap = new Polishing<String>(TOLERANCE, AIM);
    assertThat(cheap.offer(point("feasible", 1e-9, 0, -1e-9))).contains("feasible");
  }
}
