package dev.thincone.core.internal.restate;

import dev.thincone.core.Cone;
import dev.thincone.core.Sense;
import dev.thincone.core.internal.cone.BoxGeometry;
import dev.thincone.core.internal.cone.Geometry;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.BlockTerms;
import dev.thincone.core.internal.problem.Bounds;
import dev.thincone.core.internal.problem.Entries;
import dev.thincone.core.internal.problem.ProblemData;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Writes out the dual of a problem with {@link LinkingRows}. With s the problem's sign, it has the
 * opposite sense, the objective bᵀy, and for each parameter e the constraint (Σ yᵢAᵢ)ₑ + s·Zₑ = Cₑ.
 *
 * <p>Its blocks are the Z of each cone, in their order, and last a box. The multiplier of a linking
 * row is no variable, but (Cₑ − s·Zₑ) / aₑ at the row's entry. The box holds the other multipliers,
 * and the Z of each scalar. Those are in two parts of opposite signs, one for each finite limit.
 */
final class DualProblem {
  /** In place of a block or a part that the dual does not have. */
  static final int NONE = -1;

  private final ProblemData given;
  private final LinkingRows links;
  private final double sign;
  private final int[] newBlocks;
  private final List<BlockTerms> terms = new ArrayList<>();
  private final BlockTerms box = new BlockTerms();

  /** Cₑ / aₑ for each linking row. */
  private final double[] offsets;

  /** Where the parts of each row's multiplier start in the box; those of the next row follow. */
  private final int[] rowParts;

  private final DoubleStream.Builder lower = DoubleStream.builder();
  private final DoubleStream.Builder upper = DoubleStream.builder();
  private final RowLimits limits;
  private final ProblemData problem;
  private int parts;
  private double constant;

  /**
   * Dualises.
   *
   * @param cancellation the fraction of its terms below which a sum is taken for zero
   */
  DualProblem(ProblemData given, LinkingRows links, double cancellation) {
    this.given = given;
    this.links = links;
    sign = given.sign();
    limits = new RowLimits(links.parameters(), cancellation);
    offsets = new double[given.rowCount()];
    rowParts = new int[given.rowCount() + 1];
    newBlocks = new int[given.blockCount()];
    for (int k = 0; k < newBlocks.length; k++) {
      boolean scalars = Geometry.of(given.blocks().get(k)) instanceof BoxGeometry;
      newBlocks[k] = scalars ? NONE : terms.size();
      if (!scalars) {
        terms.add(new BlockTerms());
      }
      addCosts(k);
    }
    for (int row = 0; row < offsets.length; row++) {
      addGain(row);
      rowParts[row + 1] = parts;
    }
    for (int k = 0; k < newBlocks.length; k++) {
      addSlacks(k);
      for (Entries.Chunk chunk : given.blocks().get(k).entries().chunks()) {
        addColumns(k, chunk);
      }
    }
    problem =
        given.restated(
            given.sense() == Sense.MINIMIZE ? Sense.MAXIMIZE : Sense.MINIMIZE,
            blocks(cancellation),
            limits.build(),
            given.quadratic().constant() + constant);
  }

  ProblemData problem() {
    return problem;
  }

  /** The number of the block that holds a given block's Z; NONE if the box does. */
  int newBlock(int block) {
    return newBlocks[block];
  }

  /** Cₑ / aₑ of a linking row. */
  double offset(int row) {
    return offsets[row];
  }

  /**
   * The place in the box of the first part of a row's multiplier. After the last row come the parts
   * of the scalars' Z, in order.
   */
  int firstPart(int row) {
    return rowParts[row];
  }

  /** The number of parts of a multiplier that presses on these limits. */
  static int partsOf(double least, double most) {
    return least == most ? 1 : (Double.isFinite(least) ? 1 : 0) + (Double.isFinite(most) ? 1 : 0);
  }

  private void addCosts(int k) {
    Entries.Visitor cost =
        (row, i, j, value) -> {
          int slot = links.slot(k, i, j);
          if (slot < 0) {
            limits.subtract(~slot, -value);
          } else {
            offsets[slot] += value / links.pivot(slot);
          }
        };
    given.blocks().get(k).objective().forEach(cost);
    given.blocks().get(k).rankOnes().forEach(term -> term.forEach(cost));
  }

  private void addGain(int row) {
    if (!links.links(row)) {
      addParts(given.lowerLimit(row), given.upperLimit(row));
    } else if (given.rightHandSide(row) != 0) {
      addLinked(Entries.OBJECTIVE, row, given.rightHandSide(row));
      constant += given.rightHandSide(row) * offsets[row];
    }
  }

  /** Adds the parts of sign·y, or of Z, with what they gain at these limits. */
  private void addParts(double least, double most) {
    if (least == most) {
      addPart(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, least);
      return;
    }
    if (Double.isFinite(least)) {
      addPart(0, Double.POSITIVE_INFINITY, least);
    }
    if (Double.isFinite(most)) {
      addPart(Double.NEGATIVE_INFINITY, 0, most);
    }
  }

  private void addPart(double from, double to, double limit) {
    lower.add(from);
    upper.add(to);
    box.visit(Entries.OBJECTIVE, parts, parts, sign * limit);
    parts++;
  }

  /** Adds the term s·Zₑ of each parameter of a block. */
  private void addSlacks(int k) {
    Block block = given.blocks().get(k);
    links.forParameters(
        k,
        (row, i, j, one) -> {
          if (newBlocks[k] != NONE) {
            terms.get(newBlocks[k]).visit(row, i, j, i == j ? sign : sign / 2);
            return;
          }
          int first = parts;
          addParts(block.lower(i), block.upper(i));
          addToBox(row, first, parts, sign);
        });
  }

  /** Adds the terms yᵢAᵢ of a chunk's parameters. */
  private void addColumns(int k, Entries.Chunk chunk) {
    for (int t = 0; t < chunk.size(); t++) {
      int slot = links.slot(k, chunk.i(t), chunk.j(t));
      int row = chunk.row(t);
      if (slot < 0 && links.links(row)) {
        addLinked(~slot, row, chunk.value(t));
        limits.subtract(~slot, chunk.value(t) * offsets[row]);
      } else if (slot < 0) {
        addToBox(~slot, rowParts[row], rowParts[row + 1], sign * chunk.value(t));
      }
    }
  }

  private void addToBox(int target, int from, int to, double value) {
    for (int part = from; part < to; part++) {
      box.visit(target, part, part, value);
    }
  }

  /** Adds a multiple of a linking row's multiplier, but for its offset. */
  private void addLinked(int target, int row, double factor) {
    int i = links.i(row);
    int j = links.j(row);
    double value = -sign * factor / links.pivot(row);
    terms.get(newBlocks[links.block(row)]).visit(target, i, j, i == j ? value : value / 2);
  }

  private List<Block> blocks(double cancellation) {
    List<Block> blocks = new ArrayList<>();
    for (int k = 0; k < newBlocks.length; k++) {
      if (newBlocks[k] != NONE) {
        blocks.add(
            terms
                .get(newBlocks[k])
                .build(given.cone(k), given.length(k), Bounds.NONE, cancellation));
      }
    }
    terms.clear();
    if (parts > 0) {
      var bounds = new Bounds(lower.build().toArray(), upper.build().toArray());
      blocks.add(box.build(Cone.BOX, parts, bounds, cancellation));
    }
    return blocks;
  }
}
