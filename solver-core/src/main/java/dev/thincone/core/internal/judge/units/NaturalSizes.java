package dev.thincone.core.internal.judge.units;

import dev.thincone.core.internal.structure.TermSizes;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * The size at which each unknown of a system would matter to some equation. It changes with the
 * unknown's unit as the unknown does, and is blind to the equations' units.
 *
 * <p>Sizes spread breadth first from the equations whose terms reach a constant that is not zero.
 * An equation without a constant passes them on. If it is violated or its terms are negligible, it
 * only gives sizes to unknowns that have none; otherwise it also lowers the others, once. Constants
 * that the terms do not reach, such as loose bounds, come last, and serve only the unknowns that
 * are left.
 */
final class NaturalSizes {

  private static final double UNKNOWN = Double.POSITIVE_INFINITY;

  private final double[] sizes;
  private final double[] constants;
  private final double[] magnitudes;
  private final double negligible;
  private final TermIndex index;
  private final double[] natural;

  /**
   * The least natural size among each equation's terms, and the same before the loose constants.
   */
  private final double[] least;

  private final double[] leastFromBinding;
  private final BitSet violated;
  private final BitSet reached = new BitSet();
  private final BitSet lowering = new BitSet();

  /**
   * Finds the sizes.
   *
   * @param magnitudes the sum of the sizes of each equation's terms
   * @param negligible the fraction of their natural size below which terms are negligible
   */
  NaturalSizes(
      double[] sizes,
      double[] constants,
      BitSet binding,
      BitSet violated,
      double[] magnitudes,
      TermSizes terms,
      double negligible) {
    this.sizes = sizes;
    this.constants = constants;
    this.magnitudes = magnitudes;
    this.violated = violated;
    this.negligible = negligible;
    index = new TermIndex(terms, constants.length, sizes.length);
    natural = new double[sizes.length];
    least = new double[constants.length];
    Arrays.fill(natural, UNKNOWN);
    Arrays.fill(least, UNKNOWN);
    IntStream.range(0, constants.length)
        .filter(e -> binding.get(e) || (constants[e] > 0 && magnitudes[e] >= constants[e] / 2))
        .forEach(lowering::set);
    spread(lowering.stream().toArray());
    leastFromBinding = least.clone();
    spread(
        IntStream.range(0, least.length)
            .filter(e -> constants[e] > 0 && !lowering.get(e))
            .toArray());
  }

  /** The natural size of a term; infinite if one of its unknowns has none. */
  double ofTerm(int first, int second, double coefficient) {
    double size = TermSizes.size(natural, first, second, coefficient);
    return Double.isNaN(size) ? UNKNOWN : size;
  }

  /** The natural size that binding constants give to an equation; 0 if they give none. */
  double bindingScale(int equation) {
    return leastFromBinding[equation] < UNKNOWN ? leastFromBinding[equation] : 0;
  }

  private void spread(int[] sources) {
    for (int[] frontier = sources; frontier.length > 0; ) {
      IntStream.Builder changed = IntStream.builder();
      // Products of two unknowns come second, since they use what the other terms have shown.
      for (boolean products : new boolean[] {false, true}) {
        for (int e : frontier) {
          reached.set(e);
          index.forEquation(e, t -> limitBy(t, products, changed));
        }
      }
      IntStream.Builder touched = IntStream.builder();
      Arrays.stream(distinct(changed)).forEach(v -> index.forUnknown(v, t -> revisit(t, touched)));
      frontier = Arrays.stream(distinct(touched)).filter(this::hasNews).toArray();
    }
  }

  private void limitBy(int term, boolean products, IntConsumer changed) {
    int e = index.equation(term);
    int p = index.first(term);
    int q = index.second(term);
    if (products != (q != TermSizes.LINEAR && q != p)) {
      return;
    }
    boolean isSource = constants[e] > 0 || least[e] == UNKNOWN;
    double scale = isSource ? constants[e] + magnitudes[e] : Math.max(magnitudes[e], least[e]);
    double room = scale / index.coefficient(term);
    if (products) {
      double forFirst = room / partner(q, p, room);
      limit(e, q, room / partner(p, q, room), changed);
      limit(e, p, forFirst, changed);
    } else {
      limit(e, p, q == p ? Math.sqrt(room) : room, changed);
    }
  }

  /**
   * What one factor of a product is taken to be: both grow alike, but not beyond a natural size.
   */
  private double partner(int factor, int other, double room) {
    double grown =
        sizes[other] > 0
            ? Math.sqrt(room * (sizes[factor] / sizes[other]))
            : sizes[factor] > 0 ? sizes[factor] : Math.sqrt(room);
    return Math.min(natural[factor], grown);
  }

  private void limit(int equation, int unknown, double size, IntConsumer changed) {
    if (size < natural[unknown] && (natural[unknown] == UNKNOWN || lowering.get(equation))) {
      natural[unknown] = Math.max(size, sizes[unknown]);
      changed.accept(unknown);
    }
  }

  private void revisit(int term, IntConsumer touched) {
    int e = index.equation(term);
    double size = ofTerm(index.first(term), index.second(term), index.coefficient(term));
    if (constants[e] == 0 && size < least[e]) {
      least[e] = size;
      touched.accept(e);
    }
  }

  /** Whether an equation has just been reached, or has just turned out not to be negligible. */
  private boolean hasNews(int e) {
    if (lowering.get(e)) {
      return false;
    }
    lowering.set(e, !violated.get(e) && magnitudes[e] > negligible * least[e]);
    return lowering.get(e) || !reached.get(e);
  }

  private static int[] distinct(IntStream.Builder items) {
    int[] sorted = items.build().sorted().toArray();
    return IntStream.range(0, sorted.length)
        .filter(k -> k == 0 || sorted[k] != sorted[k - 1])
        .map(k -> sorted[k])
        .toArray();
  }
}
