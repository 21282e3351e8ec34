package dev.thincone.lowrank.internal.newton;

import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.matrix.CsrPattern;
import dev.thincone.eigen.internal.factor.Elimination;
import dev.thincone.lowrank.internal.sparse.MatrixFamily;
import dev.thincone.lowrank.internal.sparse.SymmetricPattern;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Which rows of U the Hessian couples, and an order in which to eliminate them: the data's pattern,
 * and a clique on the rows of each narrow constraint. A wide constraint adds a term of rank one,
 * which is left to conjugate gradients.
 *
 * @param slots the slot here of each slot of the data's pattern
 * @param slotRows the smaller index of each of those
 * @param narrow the constraints that have a clique
 */
record Coupling(
    SymmetricPattern pattern, int[] slots, int[] slotRows, BitSet narrow, Elimination elimination) {
  /** The most terms of a narrow constraint. */
  static final int MAX_TERMS = 40;

  /** Multiply-adds of a factorisation, most of them in BLAS, that take as long as one of a pass. */
  private static final double DENSE_SPEED = 10;

  /** The cost of assembling and moving one entry of the factor, in multiply-adds of a pass. */
  private static final double ENTRY_WORK = 25;

  /** The same for one entry of the factor and one right-hand side in a solve. */
  private static final double SOLVE_WORK = 3;

  /**
   * The bytes for each entry of the matrix: its value, and its index in the pattern and the graph.
   */
  private static final double BYTES_PER_ENTRY = 20;

  /** The fraction of the heap that one factor may take. */
  private static final double HEAP_SHARE = 0.3;

  /** A factor of more bytes may not fit in one array. */
  private static final double MAX_BYTES = 1e10;

  /** The analysis; empty if factoring would cost more than this many multiply-adds of a pass. */
  static Optional<Coupling> of(MatrixFamily all, double maxWork, SolveContext context) {
    SymmetricPattern data = all.pattern();
    IntStream.Builder is = IntStream.builder();
    IntStream.Builder js = IntStream.builder();
    Arrays.stream(data.rows()).forEach(is);
    Arrays.stream(data.upper().column()).forEach(js);
    var narrow = new BitSet();
    var support = new Support(data.order());
    boolean full = data.size() == data.order() * (data.order() + 1L) / 2;
    for (int k = 0; k < all.members().length - 1; k++) {
      narrow.set(k, all.termCount(k) <= MAX_TERMS);
      if (narrow.get(k) && !full) {
        support.of(all, k);
        support.forPairs(
            (a, b) -> {
              if (data.find(support.index(a), support.index(b)) < 0) {
                is.add(support.index(b));
                js.add(support.index(a));
              }
            });
      }
    }
    int[] rows = is.build().toArray();
    int[] slots = new int[rows.length];
    SymmetricPattern pattern =
        SymmetricPattern.of(data.order(), rows, js.build().toArray(), slots, context);
    CsrPattern lower = pattern.upper();
    return Elimination.within(
            DENSE_SPEED * maxWork,
            data.order(),
            lower.start(),
            lower.column(),
            context::abandonIfStopped)
        .map(elimination -> new Coupling(pattern, slots, data.rows(), narrow, elimination))
        .filter(coupling -> coupling.fits(1));
  }

  /**
   * The same in the order of a nested dissection if that is better, for a factor that is used
   * often.
   */
  Coupling dissected(SolveContext context) {
    return elimination
        .dissected(elimination.multiplyAdds(), context::abandonIfStopped)
        .map(better -> new Coupling(pattern, slots, slotRows, narrow, better))
        .orElse(this);
  }

  /** The cost of a factorisation with blocks of this size, in multiply-adds of a pass. */
  double factorWork(int size) {
    return (double) size
        * size
        * (size * elimination.multiplyAdds() / DENSE_SPEED
            + ENTRY_WORK * (double) elimination.nonzeros());
  }

  /** The same for solving with it for a factor of this many columns. */
  double solveWork(int size, int columns) {
    return SOLVE_WORK * size * columns * (double) elimination.nonzeros();
  }

  /** Whether that factorisation fits in memory. */
  boolean fits(int size) {
    double bytes =
        (double) size * size * ((double) elimination.bytes() + BYTES_PER_ENTRY * pattern.size());
    return bytes <= Math.min(MAX_BYTES, HEAP_SHARE * (double) Runtime.getRuntime().maxMemory());
  }
}
