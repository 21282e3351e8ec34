package dev.thincone.core.internal.model;

import dev.thincone.core.Cone;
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
    OptionalDouble traceBound,
    Misfit misfit,
    Hints hints)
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
        OptionalDouble.empty(),
        misfit,
        hints);
  }

  /** The same problem as an application states it. */
  public ProblemData with(Misfit noise, Hints knowledge) {
    return new ProblemData(sense, blocks, rows, traceBound, noise, knowledge);
  }

  /** The same problem of one block, with implicit data added to it. */
  public ProblemData withImplicit(ImplicitData data) {
    Block only = blocks.get(0);
    var block =
        new Block(
            only.cone(), only.order(), only.objective(), only.entries(), only.rankOnes(), data);
    return new ProblemData(sense, List.of(block), rows, traceBound, misfit, hints);
  }

  /** The number of real rows of a block's factor: its order, or twice that if it is complex. */
  public int length(int block) {
    return blocks.get(block).order();
  }

  /** Whether a file of real entries and exact equalities can state the problem's data. */
  public boolean isExplicitAndReal() {
    return misfit.isNone()
        && blocks.stream()
            .allMatch(block -> block.implicit() == null && block.cone() != Cone.HERMITIAN);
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
  public Problem withTraceBound(double bound) {
    Checks.that(
        bound > 0 && Double.isFinite(bound), "trace bound must be positive and finite", bound);
    return new ProblemData(sense, blocks, rows, OptionalDouble.of(bound), misfit, hints);
  }
}
