package dev.thincone.core.internal.restate;

import dev.thincone.core.Cone;
import dev.thincone.core.DenseMatrix;
import dev.thincone.core.internal.kernel.VectorKernels;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.Bounds;
import dev.thincone.core.internal.problem.DenseMatrixAccess;
import dev.thincone.core.internal.problem.Entries;
import dev.thincone.core.internal.problem.PointData;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.problem.RankOne;
import dev.thincone.core.internal.structure.Restatement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A semidefinite program with several of its blocks on the diagonal of one real block, where a
 * nonnegative variable is a diagonal entry. No constraint or cost sees the entries between them, so
 * the problem is the same. Their factors are stacked and share their columns, and a pass costs
 * nothing for each block.
 *
 * <p>The constraints keep their numbers. The merged block comes first and holds its members in
 * their order, and the other blocks follow in theirs.
 */
public final class MergedBlocks implements Restatement {
  /** A matrix of at most this order costs more in calls than in arithmetic. */
  public static final int SMALL_ORDER = 16;

  private static final int APART = -1;

  private final ProblemData given;

  /** The index at which each block starts in the merged one, or APART. */
  private final int[] offsets;

  private final int order;
  private final ProblemData problem;

  private MergedBlocks(ProblemData given, Predicate<Block> merges) {
    this.given = given;
    offsets = new int[given.blockCount()];
    int end = 0;
    List<Block> apart = new ArrayList<>();
    for (int k = 0; k < offsets.length; k++) {
      Block block = given.blocks().get(k);
      offsets[k] = merges.test(block) ? end : APART;
      if (offsets[k] == APART) {
        apart.add(block);
      } else {
        end = Math.addExact(end, block.order());
      }
    }
    order = end;
    problem = given.withBlocks(Stream.concat(Stream.of(merged()), apart.stream()).toList());
  }

  /**
   * Merges all real and nonnegative blocks whose data is explicit. The result is the identity if
   * there are none, or only one matrix.
   */
  public static Restatement all(ProblemData given) {
    Predicate<Block> merges =
        block ->
            block.implicit() == null
                && (block.cone() == Cone.SEMIDEFINITE || block.cone() == Cone.NONNEGATIVE);
    List<Block> members = given.blocks().stream().filter(merges).limit(2).toList();
    return members.isEmpty() || (members.size() == 1 && !members.get(0).isDiagonal())
        ? Restatement.none(given)
        : new MergedBlocks(given, merges);
  }

  /**
   * The same if one matrix has at least half of all indices, so that its rank suits the others, and
   * no term of rank one would have to be padded. Otherwise the identity.
   */
  public static Restatement intoLargest(ProblemData given) {
    long indices = given.blocks().stream().mapToLong(Block::order).sum();
    boolean suits =
        given.blocks().stream().allMatch(block -> block.rankOnes().isEmpty())
            && given.blocks().stream()
                .anyMatch(block -> block.cone().isMatrix() && 2L * block.order() >= indices);
    return suits ? all(given) : Restatement.none(given);
  }

  /**
   * Merges the explicit matrix and nonnegative blocks up to {@link #SMALL_ORDER}, if there are at
   * least this many. A Hermitian one joins in its real form, whose factor is the same.
   */
  public static Restatement small(ProblemData given, int fewest) {
    Predicate<Block> merges =
        block ->
            block.implicit() == null
                && block.order() <= SMALL_ORDER
                && (block.cone().isMatrix() || block.cone() == Cone.NONNEGATIVE);
    return given.blocks().stream().filter(merges).count() < Math.max(2, fewest)
        ? Restatement.none(given)
        : new MergedBlocks(given, merges);
  }

  private Block merged() {
    var objective = new Entries.Builder();
    var entries = new Entries.Builder();
    List<RankOne> rankOnes = new ArrayList<>();
    for (int k = 0; k < offsets.length; k++) {
      int at = offsets[k];
      if (at == APART) {
        continue;
      }
      Block block = given.blocks().get(k);
      Entries.Visitor shifted =
          (row, i, j, value) ->
              (row == Entries.OBJECTIVE ? objective : entries).add(row, at + i, at + j, value);
      block.objective().forEach(shifted);
      block.entries().forEach(shifted);
      for (RankOne term : block.rankOnes()) {
        // A term of rank one is spelled out if that is shorter than its padded vector.
        if ((long) block.order() * block.order() < order) {
          term.forEach(shifted);
        } else {
          double[] padded = new double[order];
          System.arraycopy(term.vector(), 0, padded, at, block.order());
          rankOnes.add(new RankOne(term.row(), term.weight(), padded));
        }
      }
    }
    rankOnes.sort(Comparator.comparingInt(RankOne::row));
    return new Block(
        Cone.SEMIDEFINITE,
        order,
        objective.build(),
        entries.build(),
        List.copyOf(rankOnes),
        null,
        Bounds.NONE);
  }

  @Override
  public ProblemData problem() {
    return problem;
  }

  @Override
  public PointData lift(PointData point) {
    double[] u = DenseMatrixAccess.access().values(point.blocks().get(0));
    int rank = point.blocks().get(0).columns();
    List<DenseMatrix> blocks = new ArrayList<>();
    int next = 1;
    for (int k = 0; k < offsets.length; k++) {
      int n = given.length(k);
      if (offsets[k] == APART) {
        blocks.add(point.blocks().get(next++));
      } else {
        double[] own = Arrays.copyOfRange(u, offsets[k] * rank, (offsets[k] + n) * rank);
        blocks.add(given.cone(k).isMatrix() ? narrowed(own, n, rank) : squaredRows(own, n, rank));
      }
    }
    return new PointData(List.copyOf(blocks), point.y());
  }

  private static DenseMatrix squaredRows(double[] u, int n, int rank) {
    double[] x = new double[n];
    Arrays.setAll(x, i -> VectorKernels.scalar().dot(u, i * rank, u, i * rank, rank));
    return DenseMatrixAccess.access().matrix(n, 1, x);
  }

  /** A factor of the same matrix with no more columns than rows, by Givens rotations. */
  private static DenseMatrix narrowed(double[] u, int n, int rank) {
    if (rank <= n) {
      return DenseMatrixAccess.access().matrix(n, rank, u);
    }
    double[] square = new double[n * n];
    for (int i = 0; i < n; i++) {
      for (int c = i + 1; c < rank; c++) {
        double first = u[i * rank + i];
        double second = u[i * rank + c];
        double length = Math.sqrt(first * first + second * second);
        for (int at = i * rank; length > 0 && at < u.length; at += rank) {
          double kept = (first * u[at + i] + second * u[at + c]) / length;
          u[at + c] = (first * u[at + c] - second * u[at + i]) / length;
          u[at + i] = kept;
        }
      }
      System.arraycopy(u, i * rank, square, i * n, i + 1);
    }
    return DenseMatrixAccess.access().matrix(n, n, square);
  }

  @Override
  public PointData restrict(PointData point) {
    int rank =
        IntStream.range(0, offsets.length)
            .filter(k -> offsets[k] != APART)
            .map(k -> point.blocks().get(k).columns())
            .reduce(1, Math::max);
    double[] u = new double[Math.multiplyExact(order, rank)];
    List<DenseMatrix> blocks = new ArrayList<>();
    blocks.add(DenseMatrixAccess.access().matrix(order, rank, u));
    for (int k = 0; k < offsets.length; k++) {
      DenseMatrix block = point.blocks().get(k);
      if (offsets[k] == APART) {
        blocks.add(block);
        continue;
      }
      double[] own = DenseMatrixAccess.access().values(block);
      for (int i = 0; i < block.rows(); i++) {
        int at = (offsets[k] + i) * rank;
        if (given.cone(k).isMatrix()) {
          System.arraycopy(own, i * block.columns(), u, at, block.columns());
        } else {
          u[at] = Math.sqrt(Math.max(0, own[i]));
        }
      }
    }
    return new PointData(List.copyOf(blocks), point.y());
  }
}
