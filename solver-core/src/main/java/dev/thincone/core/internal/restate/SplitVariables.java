package dev.thincone.core.internal.restate;

import dev.thincone.core.Cone;
import dev.thincone.core.DenseMatrix;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.BlockTerms;
import dev.thincone.core.internal.problem.Bounds;
import dev.thincone.core.internal.problem.DenseMatrixAccess;
import dev.thincone.core.internal.problem.Entries;
import dev.thincone.core.internal.problem.PointData;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.structure.Restatement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A problem in which each free variable that was written as x⁺ − x⁻ is free again. Formats without
 * free variables, such as SDPA's, leave no other way. Two entries of a nonnegative block are such a
 * pair if their columns and costs are exact opposites; the first becomes the free variable.
 */
public final class SplitVariables implements Restatement {
  private static final int NONE = -1;

  /** An odd constant whose multiples spread over all bits: 2⁶⁴ over the golden ratio. */
  private static final long SPREAD = 0x9E3779B97F4A7C15L;

  /** By block, the other half of each entry, or NONE; null for a block without pairs. */
  private final int[] @Nullable [] partners;

  private final ProblemData problem;

  private SplitVariables(ProblemData given, int[] @Nullable [] partners) {
    this.partners = partners;
    List<Block> blocks = new ArrayList<>(given.blocks());
    for (int k = 0; k < partners.length; k++) {
      int[] own = partners[k];
      if (own != null) {
        blocks.set(k, joined(blocks.get(k), own));
      }
    }
    problem = given.withBlocks(List.copyOf(blocks));
  }

  /** The identity if there is no pair. The problem must be linear, and have no trace bound. */
  public static Restatement of(ProblemData given) {
    if (given.blocks().stream().noneMatch(SplitVariables::mayHavePairs)) {
      return Restatement.none(given);
    }
    var columns = new ScalarColumns(given);
    int[] @Nullable [] partners = new int[given.blockCount()][];
    boolean found = false;
    for (int k = 0; k < partners.length; k++) {
      if (mayHavePairs(given.blocks().get(k))) {
        int[] own = pairs(columns, columns.first(k), given.length(k));
        if (Arrays.stream(own).anyMatch(other -> other != NONE)) {
          partners[k] = own;
          found = true;
        }
      }
    }
    return found ? new SplitVariables(given, partners) : Restatement.none(given);
  }

  private static boolean mayHavePairs(Block block) {
    return block.cone() == Cone.NONNEGATIVE && block.order() > 1;
  }

  /** Matches columns through a table of open addresses, in which equal columns share a slot. */
  private static int[] pairs(ScalarColumns columns, int first, int count) {
    int[] partners = new int[count];
    Arrays.fill(partners, NONE);
    int bits = Math.min(Integer.SIZE - 2, Integer.SIZE + 1 - Integer.numberOfLeadingZeros(count));
    int[] table = new int[1 << bits];
    Arrays.fill(table, NONE);
    for (int i = 0; i < count; i++) {
      int j = first + i;
      if (columns.length(j) == 0) {
        continue;
      }
      int slot = (int) (hash(columns, j) >>> (Long.SIZE - bits));
      while (table[slot] != NONE && ratio(columns, first + table[slot], j) == 0) {
        slot = (slot + 1) & (table.length - 1);
      }
      int other = table[slot];
      if (other != NONE && partners[other] == NONE && ratio(columns, first + other, j) < 0) {
        partners[other] = i;
        partners[i] = other;
      } else {
        table[slot] = i;
      }
    }
    return partners;
  }

  /** The same for a column and its opposite. */
  private static long hash(ScalarColumns columns, int j) {
    double sign = Math.signum(columns.value(columns.start(j)));
    long hash = Double.hashCode(sign * columns.cost(j) + 0.0);
    for (int t = columns.start(j); t < columns.start(j + 1); t++) {
      hash = (hash + columns.row(t)) * SPREAD;
      hash = (hash + Double.hashCode(sign * columns.value(t))) * SPREAD;
    }
    return hash;
  }

  /** 1 if two columns are equal with their costs, −1 if they are opposites, and else 0. */
  private static int ratio(ScalarColumns columns, int j, int other) {
    int from = columns.start(j);
    int otherFrom = columns.start(other);
    int sign = columns.value(from) == columns.value(otherFrom) ? 1 : -1;
    boolean same =
        columns.length(j) == columns.length(other) && columns.cost(j) == sign * columns.cost(other);
    for (int t = 0; same && t < columns.length(j); t++) {
      same =
          columns.row(from + t) == columns.row(otherFrom + t)
              && columns.value(from + t) == sign * columns.value(otherFrom + t);
    }
    return same ? sign : 0;
  }

  private static boolean stays(int[] partners, int i) {
    return partners[i] == NONE || partners[i] > i;
  }

  private static Block joined(Block block, int[] partners) {
    int[] kept = IntStream.range(0, partners.length).filter(i -> stays(partners, i)).toArray();
    int[] places = new int[partners.length];
    var bounds = new Bounds(new double[kept.length], new double[kept.length]);
    for (int place = 0; place < kept.length; place++) {
      places[kept[place]] = place;
      bounds.lower()[place] = partners[kept[place]] == NONE ? 0 : Double.NEGATIVE_INFINITY;
      bounds.upper()[place] = Double.POSITIVE_INFINITY;
    }
    var terms = new BlockTerms();
    Entries.Visitor moved =
        (row, i, j, value) ->
            terms.visit(row, places[i], places[i], stays(partners, i) ? value : 0);
    block.objective().forEach(moved);
    block.entries().forEach(moved);
    return terms.build(Cone.BOX, kept.length, bounds, 0);
  }

  @Override
  public ProblemData problem() {
    return problem;
  }

  @Override
  public PointData lift(PointData point) {
    return mapped(point, SplitVariables::halves);
  }

  @Override
  public PointData restrict(PointData point) {
    return mapped(point, SplitVariables::differences);
  }

  private PointData mapped(PointData point, BiFunction<DenseMatrix, int[], double[]> map) {
    List<DenseMatrix> blocks = new ArrayList<>(point.blocks());
    for (int k = 0; k < partners.length; k++) {
      int[] own = partners[k];
      if (own != null) {
        double[] x = map.apply(blocks.get(k), own);
        blocks.set(k, DenseMatrixAccess.access().matrix(x.length, 1, x));
      }
    }
    return new PointData(List.copyOf(blocks), point.y());
  }

  private static double[] halves(DenseMatrix joined, int[] partners) {
    double[] x = new double[partners.length];
    int next = 0;
    for (int i = 0; i < x.length; i++) {
      if (stays(partners, i)) {
        double value = joined.get(next++, 0);
        x[value < 0 && partners[i] != NONE ? partners[i] : i] =
            partners[i] == NONE ? value : Math.abs(value);
      }
    }
    return x;
  }

  private static double[] differences(DenseMatrix x, int[] partners) {
    return IntStream.range(0, partners.length)
        .filter(i -> stays(partners, i))
        .mapToDouble(i -> x.get(i, 0) - (partners[i] == NONE ? 0 : x.get(partners[i], 0)))
        .toArray();
  }
}
