package dev.thincone.eigen.internal.factor;

import java.util.Arrays;
import java.util.Optional;

/**
 * A fill-reducing order for a sparse symmetric matrix, and the cost of factoring in that order. It
 * is found without forming the pattern of L, so it is cheap even where L is huge. Immutable.
 */
public final class Elimination {
  /**
   * The bytes that {@link SparseLdl} and its set-up take for each row: eight ints and three
   * doubles.
   */
  private static final int BYTES_PER_ROW = 8 * Integer.BYTES + 3 * Double.BYTES;

  /** The bytes for each panel: its place and shape, its links, and counters of the set-up. */
  private static final int BYTES_PER_PANEL = 11 * Integer.BYTES;

  /** The bytes for each entry of the matrix: its place in L, and its place in the order by rows. */
  private static final int BYTES_PER_ENTRY = 2 * Integer.BYTES;

  /**
   * Nested dissection is tried where one factorisation costs about as much as it does: this many
   * multiply-adds for each entry of the matrix, and the next for compiling it.
   */
  private static final double DISSECTION_PER_ENTRY = 4e4;

  private static final double DISSECTION_WARM_UP = 4e9;

  /** Its order is taken if it needs at most this share of minimum degree's multiply-adds. */
  private static final double DISSECTED_SHARE = 0.8;

  private final LowerPattern pattern;
  private final int[] sequence;
  private final Supernodes supernodes;
  private final Footprint footprint;
  private final long nonzeros;
  private final double multiplyAdds;

  private Elimination(LowerPattern pattern, EliminationTree tree) {
    this.pattern = pattern;
    sequence = tree.sequence();
    supernodes = Supernodes.of(tree);
    footprint = Footprint.of(supernodes);
    long filled = 0;
    double work = 0;
    for (int s = 0; s < supernodes.count(); s++) {
      for (int k = 0; k < supernodes.width(s); k++) {
        double height = supernodes.heights()[s] - k;
        work += height * (height + 1) / 2;
        filled += tree.counts()[supernodes.firsts()[s] + k];
      }
    }
    nonzeros = filled;
    multiplyAdds = work;
  }

  /**
   * Analyses a lower triangle given by columns. Each column's rows are sorted and start with the
   * diagonal, which is always present.
   *
   * @param poll is run now and then, and may throw to abandon the analysis
   * @throws IllegalArgumentException if they are not
   */
  public static Elimination of(int order, int[] starts, int[] rows, Runnable poll) {
    return within(Double.POSITIVE_INFINITY, order, starts, rows, poll).orElseThrow();
  }

  /**
   * The same, or empty if a factorisation is predicted to take more than {@code maxMultiplyAdds}.
   * Where that is far exceeded, as on a large expander, finding out costs a dozen passes over the
   * pattern.
   */
  public static Optional<Elimination> within(
      double maxMultiplyAdds, int order, int[] starts, int[] rows, Runnable poll) {
    LowerPattern pattern = LowerPattern.copyOf(order, starts, rows);
    AdjacencyGraph graph = AdjacencyGraph.of(pattern);
    Optional<int[]> sequence = Ordering.of(graph, maxMultiplyAdds, poll);
    poll.run();
    return sequence
        .map(found -> new Elimination(pattern, EliminationTree.of(graph, found)))
        .filter(elimination -> elimination.multiplyAdds <= maxMultiplyAdds)
        .map(elimination -> elimination.improved(poll));
  }

  /**
   * The same pattern in the order of a nested dissection, unless that is predicted to take more
   * than {@code maxMultiplyAdds}. It costs about ten times as much to find as minimum degree.
   */
  public Optional<Elimination> dissected(double maxMultiplyAdds, Runnable poll) {
    AdjacencyGraph graph = AdjacencyGraph.of(pattern);
    return Ordering.dissected(graph, maxMultiplyAdds, poll)
        .map(found -> new Elimination(pattern, EliminationTree.of(graph, found)))
        .filter(elimination -> elimination.multiplyAdds <= maxMultiplyAdds);
  }

  private Elimination improved(Runnable poll) {
    return multiplyAdds < DISSECTION_PER_ENTRY * pattern.entries() + DISSECTION_WARM_UP
        ? this
        : dissected(DISSECTED_SHARE * multiplyAdds, poll).orElse(this);
  }

  /**
   * The same order for the matrix that has a full square block of this size for each entry. Index i
   * becomes the indices from i·size on, and the pattern is again the lower triangle by columns.
   */
  public Elimination inBlocks(int size) {
    LowerPattern blocks = pattern.inBlocks(size);
    int[] steps = new int[blocks.order()];
    Arrays.setAll(steps, step -> sequence[step / size] * size + step % size);
    return new Elimination(blocks, EliminationTree.of(AdjacencyGraph.of(blocks), steps));
  }

  /** The multiply-adds of one numeric factorisation, those on stored zeros included. */
  public double multiplyAdds() {
    return multiplyAdds;
  }

  /** The structural nonzeros of L, with its diagonal. */
  public long nonzeros() {
    return nonzeros;
  }

  /** The bytes that a {@link SparseLdl} will allocate, workspaces and set-up included. */
  public long bytes() {
    long doubles =
        footprint.values()
            + footprint.workspace(footprint.widest())
            + footprint.workspace(UpdateBatch.capacity(footprint))
            + footprint.workspace(1)
            + (long) footprint.widest() * footprint.widest();
    // No heap comes near the cap, which only keeps the sum from overflowing.
    return Double.BYTES * Math.min(doubles, Long.MAX_VALUE / (4 * Double.BYTES))
        + Integer.BYTES * (footprint.indices() + footprint.tallest())
        + (long) BYTES_PER_ROW * pattern.order()
        + (long) BYTES_PER_PANEL * footprint.panels()
        + (long) BYTES_PER_ENTRY * pattern.entries();
  }

  LowerPattern pattern() {
    return pattern;
  }

  int[] sequence() {
    return sequence;
  }

  Supernodes supernodes() {
    return supernodes;
  }

  Footprint footprint() {
    return footprint;
  }
}
