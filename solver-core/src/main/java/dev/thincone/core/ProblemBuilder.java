package dev.thincone.core;

import dev.thincone.core.internal.problem.BlockBuilder;
import dev.thincone.core.internal.problem.Checks;
import dev.thincone.core.internal.problem.Entries;
import dev.thincone.core.internal.problem.Hints;
import dev.thincone.core.internal.problem.NoiseModel;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.problem.QuadraticObjective;
import dev.thincone.core.internal.problem.RemoteRows;
import dev.thincone.core.internal.problem.Rows;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;

/**
 * Collects the data of a {@link Problem}, in time and memory linear in its nonzeros.
 *
 * <p>All matrices are symmetric. An entry at (i, j) also stands at (j, i), so off the diagonal it
 * adds 2·value·Xᵢⱼ to the inner product. Entry i of a vector block counts as (i, i). Entries given
 * twice add up. Every method throws {@link IllegalArgumentException} for an index out of range or a
 * value that is not finite. A builder serves one thread and builds one problem.
 */
public final class ProblemBuilder {
  private final Sense sense;
  private final List<BlockBuilder> blocks = new ArrayList<>();
  private final Rows.Builder rows = new Rows.Builder();
  private final QuadraticObjective.Builder quadratic = new QuadraticObjective.Builder();
  private final List<Long> firstIndices = new ArrayList<>(List.of(0L));
  private boolean built;

  ProblemBuilder(Sense sense) {
    this.sense = Objects.requireNonNull(sense);
  }

  /** Adds a block whose data will be given by entries and rank-one terms; returns its index. */
  public int addBlock(Cone cone, int order) {
    return add(new BlockBuilder(Objects.requireNonNull(cone), order, null));
  }

  /**
   * Adds a semidefinite or Hermitian block whose data is all behind callbacks; returns its index.
   */
  public int addBlock(Cone cone, int order, BlockOperator operator) {
    return add(
        new BlockBuilder(Objects.requireNonNull(cone), order, Objects.requireNonNull(operator)));
  }

  /** Adds a row, so far with Aᵢ = 0; returns its index. */
  public int addRow(Relation relation, double rightHandSide) {
    requireOpen();
    return rows.add(Objects.requireNonNull(relation), rightHandSide);
  }

  /**
   * Adds a row lower ≤ ⟨Aᵢ, X⟩ ≤ upper, so far with Aᵢ = 0; returns its index. One end may be
   * infinite.
   */
  public int addRange(double lower, double upper) {
    requireOpen();
    return rows.addRange(lower, upper);
  }

  /** Bounds entry i of a {@link Cone#BOX}, which is free until then. Either end may be infinite. */
  public ProblemBuilder setBounds(int block, int i, double lower, double upper) {
    block(block).setBounds(i, lower, upper);
    return this;
  }

  /**
   * Bounds the real part of entry (i, j) of a matrix block by a new range; returns that row, whose
   * multiplier is the bound's.
   */
  public int boundEntry(int block, int i, int j, double lower, double upper) {
    block(block).requireMatrixEntry(i, j);
    int row = addRange(lower, upper);
    addEntry(row, block, i, j, i == j ? 1 : 0.5);
    return row;
  }

  /** Bounds every entry with i ≤ j of a matrix block, row by row; returns the first new row. */
  public int boundEntries(int block, double lower, double upper) {
    int first = rows.count();
    int order = block(block).order();
    for (int i = 0; i < order; i++) {
      for (int j = i; j < order; j++) {
        boundEntry(block, i, j, lower, upper);
      }
    }
    return first;
  }

  /** Adds value·xᵢ of a vector block to a row. */
  public ProblemBuilder addCoefficient(int row, int block, int i, double value) {
    block(block).requireVectorEntry(i);
    return addEntry(row, block, i, i, value);
  }

  /** Adds value·xᵢ of a vector block to the objective. */
  public ProblemBuilder addObjectiveCoefficient(int block, int i, double value) {
    block(block).requireVectorEntry(i);
    return addObjectiveEntry(block, i, i, value);
  }

  /**
   * Adds {@code value} to Qᵢⱼ and Qⱼᵢ in the objective's term ½xᵀQx, for entries of two vector
   * blocks or of one. A solve refuses a Q that is not positive semidefinite when minimising, or not
   * negative semidefinite when maximising.
   */
  public ProblemBuilder addQuadraticEntry(int blockI, int i, int blockJ, int j, double value) {
    quadratic.add(stackedIndex(blockI, i), stackedIndex(blockJ, j), value);
    return this;
  }

  /** Adds a constant to the objective. */
  public ProblemBuilder addObjectiveConstant(double value) {
    requireOpen();
    quadratic.addConstant(value);
    return this;
  }

  /** Adds {@code value} to entry (i, j) of one block of C. */
  public ProblemBuilder addObjectiveEntry(int block, int i, int j, double value) {
    return addObjectiveEntry(block, i, j, value, 0);
  }

  /**
   * Adds a complex value to entry (i, j) of a Hermitian block of C, and its conjugate to (j, i).
   */
  public ProblemBuilder addObjectiveEntry(int block, int i, int j, double real, double imaginary) {
    block(block).addEntry(Entries.OBJECTIVE, i, j, real, imaginary);
    return this;
  }

  /** Adds {@code value} to entry (i, j) of one block of a row's matrix. */
  public ProblemBuilder addEntry(int row, int block, int i, int j, double value) {
    return addEntry(row, block, i, j, value, 0);
  }

  /**
   * Adds a complex value to entry (i, j) of a row's Hermitian block, and its conjugate to (j, i).
   */
  public ProblemBuilder addEntry(int row, int block, int i, int j, double real, double imaginary) {
    block(block).addEntry(checkedRow(row), i, j, real, imaginary);
    return this;
  }

  /** Adds weight·vvᴴ to one matrix block of C. The vector is copied. */
  public ProblemBuilder addObjectiveRankOne(int block, double weight, double[] vector) {
    block(block).addRankOne(Entries.OBJECTIVE, weight, vector);
    return this;
  }

  /** Adds weight·vvᴴ to one matrix block of a row's matrix. The vector is copied. */
  public ProblemBuilder addRankOne(int row, int block, double weight, double[] vector) {
    block(block).addRankOne(checkedRow(row), weight, vector);
    return this;
  }

  /**
   * Finishes the problem.
   *
   * @throws IllegalStateException if there is no block, or the problem was already built
   */
  public Problem build() {
    requireOpen();
    if (blocks.isEmpty()) {
      throw new IllegalStateException("a problem needs at least one block");
    }
    built = true;
    return new ProblemData(
        sense,
        blocks.stream().map(block -> block.build(rows.count())).toList(),
        rows.build(),
        quadratic.build(),
        OptionalDouble.empty(),
        NoiseModel.NONE,
        Hints.NONE,
        RemoteRows.NONE);
  }

  private int add(BlockBuilder block) {
    requireOpen();
    firstIndices.add(firstIndices.get(blocks.size()) + block.length());
    blocks.add(block);
    return blocks.size() - 1;
  }

  private BlockBuilder block(int index) {
    requireOpen();
    return blocks.get(Checks.index("block", index, blocks.size()));
  }

  private int stackedIndex(int block, int i) {
    block(block).requireVectorEntry(i);
    return Math.toIntExact(firstIndices.get(block) + i);
  }

  private int checkedRow(int row) {
    return Checks.index("row", row, rows.count());
  }

  private void requireOpen() {
    if (built) {
      throw new IllegalStateException("this builder has already built its problem");
    }
  }
}
