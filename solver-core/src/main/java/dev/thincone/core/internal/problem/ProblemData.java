package dev.thincone.core.internal.problem;

import dev.thincone.core.Cone;
import dev.thincone.core.DenseMatrix;
import dev.thincone.core.Point;
import dev.thincone.core.Problem;
import dev.thincone.core.Relation;
import dev.thincone.core.Sense;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;

/** The storage behind a {@link Problem}. */
public record ProblemData(
    Sense sense,
    List<Block> blocks,
    Rows rows,
    QuadraticObjective quadratic,
    OptionalDouble traceBound,
    NoiseModel misfit,
    Hints hints,
    RemoteRows remote)
    implements Problem {

  /** The storage behind a problem. */
  public static ProblemData of(Problem problem) {
    return (ProblemData) problem;
  }

  /** The factor s for which the problem minimises s·⟨C, X⟩, with slack Z = s·(C − Σ yᵢAᵢ). */
  public double sign() {
    return sense == Sense.MINIMIZE ? 1 : -1;
  }

  /** Throws {@link IllegalArgumentException} unless the point is finite and of the right shape. */
  public PointData checked(Point point) {
    Checks.that(
        point.blocks().size() == blockCount(),
        "the point's number of blocks must be " + blockCount(),
        point.blocks().size());
    Checks.that(
        point.multiplierCount() == rowCount(),
        "the point's number of multipliers must be " + rowCount(),
        point.multiplierCount());
    for (int k = 0; k < blockCount(); k++) {
      blocks.get(k).checkShape(point.blocks().get(k));
    }
    for (int row = 0; row < rowCount(); row++) {
      Checks.finite("a multiplier", point.multiplier(row));
    }
    return PointData.of(point);
  }

  /**
   * The same problem with its trace bound, if any, written as a last row tr X + s = τ, where s ≥ 0
   * is a last block of order one.
   */
  public ProblemData withTraceBoundAsRow() {
    if (traceBound.isEmpty()) {
      return this;
    }
    List<Block> all = new ArrayList<>(blocks);
    all.add(new BlockBuilder(Cone.NONNEGATIVE, 1, null).build(rowCount()));
    all.replaceAll(block -> block.withIdentity(rowCount()));
    return new ProblemData(
        sense,
        List.copyOf(all),
        rows.withEquality(traceBound.getAsDouble()),
        quadratic,
        OptionalDouble.empty(),
        misfit,
        hints,
        remote);
  }

  /** The same problem with its trace bound, if any, written as a last row tr X ≤ τ. */
  public ProblemData withTraceBoundAsInequality() {
    if (traceBound.isEmpty()) {
      return this;
    }
    return new ProblemData(
        sense,
        blocks.stream().map(block -> block.withIdentity(rowCount())).toList(),
        rows.withUpperLimit(traceBound.getAsDouble()),
        quadratic,
        OptionalDouble.empty(),
        misfit,
        hints,
        remote);
  }

  /** The same problem without a trace bound; itself if it has none. */
  public ProblemData withoutTraceBound() {
    return traceBound.isEmpty()
        ? this
        : new ProblemData(
            sense, blocks, rows, quadratic, OptionalDouble.empty(), misfit, hints, remote);
  }

  /** The same problem with another quadratic term and constant. */
  public ProblemData with(QuadraticObjective terms) {
    return new ProblemData(sense, blocks, rows, terms, traceBound, misfit, hints, remote);
  }

  /** The same constraints on other blocks. The problem must have no quadratic term. */
  public ProblemData withBlocks(List<Block> others) {
    return new ProblemData(sense, others, rows, quadratic, traceBound, misfit, hints, remote);
  }

  /** A problem that is derived from this linear one, which has no trace bound and no noise. */
  public ProblemData restated(
      Sense newSense, List<Block> newBlocks, Rows newRows, double constant) {
    return new ProblemData(
        newSense,
        List.copyOf(newBlocks),
        newRows,
        new QuadraticObjective(quadratic.entries(), constant),
        traceBound,
        misfit,
        Hints.NONE,
        remote);
  }

  /** The same problem as an application states it. */
  public ProblemData with(NoiseModel noise, Hints knowledge) {
    return new ProblemData(sense, blocks, rows, quadratic, traceBound, noise, knowledge, remote);
  }

  /** The same problem of one block, with other entries of C and another constant. */
  public ProblemData withObjective(Entries objective, double constant) {
    Block only = blocks.get(0);
    var block =
        new Block(
            only.cone(),
            only.order(),
            objective,
            only.entries(),
            only.rankOnes(),
            only.implicit(),
            only.bounds());
    return new ProblemData(
        sense,
        List.of(block),
        rows,
        new QuadraticObjective(quadratic.entries(), constant),
        traceBound,
        misfit,
        hints,
        remote);
  }

  /** The same problem of one block, with implicit data added to it. */
  public ProblemData withImplicit(ImplicitData data) {
    Block only = blocks.get(0);
    var block =
        new Block(
            only.cone(),
            only.order(),
            only.objective(),
            only.entries(),
            only.rankOnes(),
            data,
            only.bounds());
    return new ProblemData(
        sense, List.of(block), rows, quadratic, traceBound, misfit, hints, remote);
  }

  /** The same problem of one real block, with more rows that are held elsewhere. */
  public ProblemData withRemote(RemoteRows more) {
    return new ProblemData(sense, blocks, rows, quadratic, traceBound, misfit, hints, more);
  }

  /** The number of real rows of a block's factor: its order, or twice that if it is complex. */
  public int length(int block) {
    return blocks.get(block).order();
  }

  /** Whether a file of real entries and exact equalities can state the problem's data. */
  public boolean isExplicitAndReal() {
    return isExplicit() && blocks.stream().noneMatch(block -> block.cone() == Cone.HERMITIAN);
  }

  /** Whether this is a semidefinite program: matrix and nonnegative blocks, no Q, no range. */
  public boolean isSemidefinite() {
    return quadratic.isFlat()
        && !rows.hasRange()
        && blocks.stream()
            .allMatch(block -> !block.isDiagonal() || block.cone() == Cone.NONNEGATIVE);
  }

  /** Whether X is one real matrix, with explicit data and no trace bound. */
  public boolean isOneRealBlock() {
    return blockCount() == 1
        && cone(0) == Cone.SEMIDEFINITE
        && isExplicit()
        && traceBound.isEmpty();
  }

  /** Whether all data is held here as entries, and the rows have no noise. */
  public boolean isExplicit() {
    return misfit.isNone()
        && remote.count() == 0
        && blocks.stream().allMatch(block -> block.implicit() == null);
  }

  /**
   * The vector blocks of X in one run, as {@link QuadraticObjective} numbers them; zero at matrix
   * blocks.
   */
  public double[] stacked(List<DenseMatrix> x) {
    double[] all = new double[blocks.stream().mapToInt(Block::order).reduce(0, Math::addExact)];
    int at = 0;
    for (int k = 0; k < blockCount(); k++) {
      if (blocks.get(k).isDiagonal()) {
        System.arraycopy(x.get(k).toArray(), 0, all, at, length(k));
      }
      at += length(k);
    }
    return all;
  }

  /** The number of leading rows that implicit data may contribute to. */
  public int implicitRowCount() {
    int count = 0;
    for (Block block : blocks) {
      ImplicitData implicit = block.implicit();
      count = Math.max(count, implicit == null ? 0 : implicit.rowCount());
    }
    return count;
  }

  @Override
  public int blockCount() {
    return blocks.size();
  }

  @Override
  public Cone cone(int block) {
    return blocks.get(block).cone();
  }

  @Override
  public int order(int block) {
    return cone(block) == Cone.HERMITIAN ? length(block) / 2 : length(block);
  }

  @Override
  public int rowCount() {
    return rows.count();
  }

  @Override
  public Relation relation(int row) {
    return rows.relation(Objects.checkIndex(row, rows.count()));
  }

  @Override
  public double rightHandSide(int row) {
    return rows.rightHandSide(row);
  }

  @Override
  public double lowerLimit(int row) {
    return relation(row) == Relation.AT_MOST ? Double.NEGATIVE_INFINITY : rows.limit(row, 1);
  }

  @Override
  public double upperLimit(int row) {
    return relation(row) == Relation.AT_LEAST ? Double.POSITIVE_INFINITY : rows.limit(row, -1);
  }

  @Override
  public Problem withTraceBound(double bound) {
    if (!isSemidefinite()) {
      throw new IllegalArgumentException(
          "a trace bound needs a semidefinite program: no free, box or second-order block, no range, and an objective without quadratic terms");
    }
    Checks.that(
        bound > 0 && Double.isFinite(bound), "trace bound must be positive and finite", bound);
    return new ProblemData(
        sense, blocks, rows, quadratic, OptionalDouble.of(bound), misfit, hints, remote);
  }
}
