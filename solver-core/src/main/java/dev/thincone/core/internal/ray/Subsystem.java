package dev.thincone.core.internal.ray;

import dev.thincone.core.Cone;
import dev.thincone.core.DenseMatrix;
import dev.thincone.core.internal.matrix.Vectors;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.BlockTerms;
import dev.thincone.core.internal.problem.Bounds;
import dev.thincone.core.internal.problem.Entries;
import dev.thincone.core.internal.problem.Hints;
import dev.thincone.core.internal.problem.PointData;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.problem.QuadraticObjective;
import dev.thincone.core.internal.problem.RankOne;
import dev.thincone.core.internal.problem.Rows;
import dev.thincone.core.internal.structure.TermSizes;
import dev.thincone.core.internal.structure.Variables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * A small problem on some principal submatrices and scalars of a large one. Its certificate, padded
 * with zeros, is one for the large problem.
 */
final class Subsystem {
  private final ProblemData whole;
  private final Variables variables;

  /** Its constraints, in increasing order. */
  private final int[] rows;

  /** Its members among the {@link Variables}. */
  private final BitSet members;

  /**
   * Whether it has the objective and every finite limit at zero, or the limits and no objective.
   */
  private final boolean ofDirections;

  private Subsystem(ProblemData whole, int[] rows, BitSet members, boolean ofDirections) {
    this.whole = whole;
    this.rows = rows;
    this.members = members;
    this.ofDirections = ofDirections;
    variables = new Variables(whole);
  }

  /**
   * Some constraints without a term of rank one, with all their variables. It may be infeasible.
   */
  static Subsystem ofConstraints(ProblemData whole, int[] rows) {
    var members = new BitSet();
    new Variables(whole)
        .listTerms(
            false,
            (row, first, second, a) -> {
              if (Arrays.binarySearch(rows, row) >= 0) {
                members.set(first);
                members.set(second == TermSizes.LINEAR ? first : second);
              }
            });
    return new Subsystem(whole, rows, members, false);
  }

  /** The directions in which only some variables move. It may be unbounded. */
  static Subsystem ofDirections(ProblemData whole, BitSet members) {
    var rows = new BitSet();
    new Variables(whole)
        .listTerms(
            false,
            (row, first, second, a) -> {
              if (members.get(first) && (second == TermSizes.LINEAR || members.get(second))) {
                rows.set(row);
              }
            });
    return new Subsystem(whole, rows.stream().toArray(), members, true);
  }

  int rowCount() {
    return rows.length;
  }

  /** The subsystem as a problem of its own, with the sense of the whole. */
  ProblemData problem() {
    var limits = new Rows.Builder();
    for (int row : rows) {
      limits.addRange(limit(whole.lowerLimit(row)), limit(whole.upperLimit(row)));
    }
    return new ProblemData(
        whole.sense(),
        IntStream.range(0, whole.blockCount())
            .filter(k -> kept(k).length > 0)
            .mapToObj(k -> restricted(whole.blocks().get(k), kept(k)))
            .toList(),
        limits.build(),
        new QuadraticObjective.Builder().build(),
        OptionalDouble.empty(),
        whole.misfit(),
        Hints.NONE,
        whole.remote());
  }

  private double limit(double given) {
    return ofDirections && Double.isFinite(given) ? 0 : given;
  }

  /** A block's members. They keep their order, and so the two parts of a complex index adjoin. */
  private int[] kept(int k) {
    return members.get(variables.start(k), variables.start(k + 1)).stream().toArray();
  }

  private Block restricted(Block block, int[] kept) {
    var terms = new BlockTerms();
    Entries.Visitor copy =
        (row, i, j, value) -> {
          int first = Arrays.binarySearch(kept, i);
          int second = Arrays.binarySearch(kept, j);
          if (first >= 0 && second >= 0 && has(row)) {
            terms.visit(place(row), first, second, value);
          }
        };
    block.objective().forEach(copy);
    block.entries().forEach(copy);
    for (RankOne term : block.rankOnes()) {
      if (has(term.row())) {
        terms.addRankOne(place(term.row()), term.weight(), Vectors.gather(term.vector(), kept));
      }
    }
    Bounds bounds =
        block.cone() == Cone.BOX
            ? new Bounds(
                Arrays.stream(kept).mapToDouble(i -> limit(block.lower(i))).toArray(),
                Arrays.stream(kept).mapToDouble(i -> limit(block.upper(i))).toArray())
            : Bounds.NONE;
    return terms.build(block.cone(), kept.length, bounds, 0);
  }

  private boolean has(int row) {
    return row == Entries.OBJECTIVE ? ofDirections : place(row) >= 0;
  }

  private int place(int row) {
    return row == Entries.OBJECTIVE ? row : Arrays.binarySearch(rows, row);
  }

  /** A ray of the subsystem as one of the whole problem. */
  PointData lift(PointData ray) {
    List<DenseMatrix> blocks = new ArrayList<>();
    Iterator<DenseMatrix> own = ray.blocks().iterator();
    for (int k = 0; k < whole.blockCount(); k++) {
      int[] kept = kept(k);
      double[] small = kept.length == 0 ? new double[0] : own.next().toArray();
      int columns = kept.length == 0 ? 1 : small.length / kept.length;
      double[] values = new double[whole.length(k) * columns];
      for (int i = 0; i < kept.length; i++) {
        System.arraycopy(small, i * columns, values, kept[i] * columns, columns);
      }
      blocks.add(DenseMatrix.of(whole.length(k), columns, values));
    }
    return new PointData(List.copyOf(blocks), Vectors.scatter(ray.y(), rows, whole.rowCount()));
  }
}
