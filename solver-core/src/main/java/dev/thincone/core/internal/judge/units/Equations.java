package dev.thincone.core.internal.judge.units;

import dev.thincone.core.internal.matrix.Vectors;
import dev.thincone.core.internal.structure.TermSizes;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A system at a point, measured as Oettli and Prager do: each equation's violation is compared with
 * the sizes of its own terms, which no change of units and no other equation can alter.
 *
 * <p>That fails where all terms vanish at the solution, since the violation is then as large as
 * they are. So a term may also be taken for zero if it is negligible beside its {@link NaturalSizes
 * natural size}.
 */
final class Equations {

  /** A constant below this fraction of its equation's natural size is rounding noise for zero. */
  static final double NOISE = 1e-13;

  /** A negligible term may be off by this many times its size, which allows for rounding. */
  private static final double WHOLE_TERM = 2;

  private final double[] sizes;
  private final double[] constants;
  private final TermSizes terms;
  private double level;
  private final double[] magnitudes;
  private final BitSet binding;
  private final BitSet violated = new BitSet();
  private @Nullable NaturalSizes natural;
  private double @Nullable [] allowances;

  /** An equation that is violated by {@code excess} times what is allowed. */
  record Worst(int equation, double excess, double relative) {}

  /**
   * Sums the terms.
   *
   * @param sizes the size of each unknown at the point
   * @param constants the size of each equation's constant
   * @param binding equations whose constant sets a scale even if the terms do not reach it
   * @param level the relative violation that is allowed
   */
  Equations(double[] sizes, double[] constants, BitSet binding, TermSizes terms, double level) {
    this.sizes = sizes;
    this.constants = constants;
    this.binding = binding;
    this.terms = terms;
    this.level = level;
    magnitudes = new double[constants.length];
    terms.list((e, first, second, a) -> magnitudes[e] += TermSizes.size(sizes, first, second, a));
  }

  /** Changes the relative violation that is allowed. The sums of the terms do not depend on it. */
  void setLevel(double allowed) {
    level = allowed;
    violated.clear();
    natural = null;
    allowances = null;
  }

  /** The sum of the sizes of an equation's terms and its constant. */
  double magnitude(int equation) {
    return magnitudes[equation] + constants[equation];
  }

  /** The size of a term at the point. */
  double actual(int first, int second, double coefficient) {
    return TermSizes.size(sizes, first, second, coefficient);
  }

  /** The natural size of a term; infinite if nothing keeps one of its unknowns from zero. */
  double natural(int first, int second, double coefficient) {
    return natural().ofTerm(first, second, coefficient);
  }

  /**
   * By how much a term may be off: a fraction of its natural size, but no more than all of it and
   * rounding.
   */
  private double negligible(int first, int second, double coefficient) {
    double natural = natural(first, second, coefficient);
    return Math.min(WHOLE_TERM * actual(first, second, coefficient), level * natural)
        + (Double.isFinite(natural) ? Math.ulp(natural) : 0);
  }

  /** The violation that an equation may have. */
  double allowance(int equation) {
    if (allowances == null) {
      natural(); // It lists the terms too, which cannot be done within another listing.
      double[] sums = Vectors.scaled(level, constants);
      terms.list((e, first, second, a) -> sums[e] += negligible(first, second, a));
      allowances = sums;
    }
    return allowances[equation];
  }

  /** The worst of the leading equations with these violations, if any exceeds its allowance. */
  Optional<Worst> worst(double[] violations) {
    int[] doubtful =
        IntStream.range(0, violations.length)
            .filter(e -> !(violations[e] <= level * magnitude(e)))
            .toArray();
    Arrays.stream(doubtful).forEach(violated::set);
    Worst worst = null;
    for (int e : doubtful) {
      double allowed = level * magnitude(e);
      if (constants[e] <= NOISE * natural().bindingScale(e)) {
        allowed = allowance(e) + WHOLE_TERM * constants[e];
      }
      double excess = violations[e] / allowed;
      if (!(excess <= 1) && (worst == null || excess > worst.excess)) {
        worst = new Worst(e, excess, violations[e] / magnitude(e));
      }
    }
    return Optional.ofNullable(worst);
  }

  /**
   * A violated equation is no evidence of what size matters: its constant or a coefficient may be
   * noise.
   */
  private NaturalSizes natural() {
    if (natural == null) {
      double[] trusted = constants.clone();
      violated.stream().forEach(e -> trusted[e] = 0);
      natural = new NaturalSizes(sizes, trusted, binding, violated, magnitudes, terms, level);
    }
    return natural;
  }
}
