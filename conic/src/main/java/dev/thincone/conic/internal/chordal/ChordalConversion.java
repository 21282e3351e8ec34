package dev.thincone.conic.internal.chordal;

import dev.thincone.conic.internal.cone.psd.BlockComponents;
import dev.thincone.conic.internal.form.Costs;
import dev.thincone.core.DenseMatrix;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.Hints;
import dev.thincone.core.internal.problem.PointData;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.problem.Rows;
import dev.thincone.core.internal.structure.Restatement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A problem with its large sparse blocks replaced by their cliques. If the data of a block lies on
 * a chordal graph, X can be completed to a semidefinite matrix exactly when its part on each clique
 * is semidefinite. So each clique becomes a block, tied by equations to its parent where they
 * overlap. The multipliers of those equations cancel in the sum of the cliques' slacks, which is
 * the slack.
 */
public final class ChordalConversion implements Restatement {
  /** A block of smaller order costs little more than the calls that its cliques would make. */
  private static final int LEAST_ORDER = 100;

  /** An iteration of less than this cost, ten milliseconds or so, is not worth shortening. */
  private static final double LEAST_COST = 5e8;

  /** No cliques are sought on which an iteration would cost more, some ten minutes. */
  private static final double MAX_COST = 2e13;

  /** The conversion must save this factor, since its equations are the worse conditioned. */
  private static final double LEAST_GAIN = 4;

  private final ProblemData given;

  /** The same with its trace bound as a constraint. */
  private final ProblemData plain;

  /** The blocks that are converted, by their index. */
  private final Map<Integer, SparseBlock> converted;

  private final double cost;
  private final Runnable poll;
  private @Nullable ProblemData problem;

  private ChordalConversion(
      ProblemData given,
      ProblemData plain,
      Map<Integer, SparseBlock> converted,
      double cost,
      Runnable poll) {
    this.poll = poll;
    this.given = given;
    this.plain = plain;
    this.converted = converted;
    this.cost = cost;
  }

  /**
   * The conversion, if it is predicted to make the interior-point method several times cheaper.
   *
   * @param poll is run now and then, and may throw to abandon the analysis or the first {@link
   *     #problem}
   */
  public static Optional<ChordalConversion> of(ProblemData given, Runnable poll) {
    if (!given.isExplicit()
        || !given.quadratic().isFlat()
        || given.blocks().stream().noneMatch(ChordalConversion::isLarge)) {
      return Optional.empty();
    }
    ProblemData plain = given.withTraceBoundAsRow();
    Map<Integer, SparseBlock> converted = new HashMap<>();
    double before = 0;
    double after = 0;
    for (int k = 0; k < plain.blockCount(); k++) {
      Block block = plain.blocks().get(k);
      double whole = wholeCost(block);
      SparseBlock sparse =
          isLarge(block)
              ? SparseBlock.within(Math.min(MAX_COST, whole / LEAST_GAIN), block, poll).orElse(null)
              : null;
      if (sparse != null) {
        converted.put(k, sparse);
      }
      before += whole;
      after += sparse == null ? whole : sparse.tree().cost();
    }
    return before >= Math.max(LEAST_COST, LEAST_GAIN * after)
        ? Optional.of(new ChordalConversion(given, plain, converted, after, poll))
        : Optional.empty();
  }

  private static boolean isLarge(Block block) {
    return !block.isDiagonal() && block.order() >= LEAST_ORDER;
  }

  /** Components are split in any case, and are taken to share the constraints evenly. */
  private static double wholeCost(Block block) {
    double perIndex = SparseBlock.constraints(block) / (double) block.order();
    return BlockComponents.of(block).stream()
        .filter(component -> component.length > 1)
        .mapToDouble(component -> CliqueCost.of(component.length, 0, perIndex * component.length))
        .sum();
  }

  /** The problem as given. */
  public ProblemData given() {
    return given;
  }

  /** The predicted cost of one iteration on the matrix blocks, as {@link Costs} counts. */
  public double iterationCost() {
    return cost;
  }

  @Override
  public ProblemData problem() {
    if (problem == null) {
      var rows = new Rows.Builder();
      for (int row = 0; row < plain.rowCount(); row++) {
        rows.addRange(plain.lowerLimit(row), plain.upperLimit(row));
      }
      List<Block> blocks = new ArrayList<>();
      for (int k = 0; k < plain.blockCount(); k++) {
        SparseBlock sparse = converted.get(k);
        blocks.addAll(sparse == null ? List.of(plain.blocks().get(k)) : sparse.split(rows, poll));
      }
      problem =
          new ProblemData(
              plain.sense(),
              List.copyOf(blocks),
              rows.build(),
              plain.quadratic(),
              plain.traceBound(),
              plain.misfit(),
              Hints.NONE,
              plain.remote());
    }
    return problem;
  }

  @Override
  public PointData lift(PointData point) {
    List<DenseMatrix> blocks = new ArrayList<>();
    int at = 0;
    for (int k = 0; k < given.blockCount(); k++) {
      SparseBlock sparse = converted.get(k);
      int end = at + (sparse == null ? 1 : sparse.tree().cliques().size());
      blocks.add(
          sparse == null
              ? point.blocks().get(at)
              : LowRankCompletion.of(sparse.tree(), point.blocks().subList(at, end)));
      at = end;
    }
    return new PointData(List.copyOf(blocks), Arrays.copyOf(point.y(), given.rowCount()));
  }

  /** What the conversion has added starts at zero. */
  @Override
  public PointData restrict(PointData point) {
    List<DenseMatrix> blocks = new ArrayList<>();
    for (int k = 0; k < plain.blockCount(); k++) {
      DenseMatrix x = k < given.blockCount() ? point.blocks().get(k) : DenseMatrix.of(1, 1, 0);
      SparseBlock sparse = converted.get(k);
      (sparse == null ? Stream.of(x) : sparse.restrict(x)).forEach(blocks::add);
    }
    return new PointData(List.copyOf(blocks), Arrays.copyOf(point.y(), problem().rowCount()));
  }
}
