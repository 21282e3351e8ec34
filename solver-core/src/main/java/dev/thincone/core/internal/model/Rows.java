package dev.thincone.core.internal.model;

import dev.thincone.core.Relation;
import java.util.Arrays;
import java.util.BitSet;

/** The relation and right-hand side of every row. */
public final class Rows {
  private final double[] rightHandSides;
  private final BitSet atMost;
  private final BitSet atLeast;

  private Rows(double[] rightHandSides, BitSet atMost, BitSet atLeast) {
    this.rightHandSides = rightHandSides;
    this.atMost = atMost;
    this.atLeast = atLeast;
  }

  /** The number of rows. */
  public int count() {
    return rightHandSides.length;
  }

  /** Whether any row is an inequality. */
  public boolean hasInequality() {
    return !atMost.isEmpty() || !atLeast.isEmpty();
  }

  /** The value bᵢ. */
  public double rightHandSide(int row) {
    return rightHandSides[row];
  }

  /** How ⟨Aᵢ, X⟩ compares with bᵢ. */
  public Relation relation(int row) {
    return atMost.get(row)
        ? Relation.AT_MOST
        : atLeast.get(row) ? Relation.AT_LEAST : Relation.EQUAL;
  }

  /**
   * The part of {@code excess} that lies on the row's forbidden side. Given ⟨Aᵢ, X⟩ − bᵢ this is
   * the violation; given a multiplier of the Lagrangian ⟨C, X⟩ + pᵀ(A(X) − b) it is the nearest
   * multiplier of the right sign.
   */
  public double clip(int row, double excess) {
    return switch (relation(row)) {
      case EQUAL -> excess;
      case AT_MOST -> Math.max(excess, 0);
      case AT_LEAST -> Math.min(excess, 0);
    };
  }

  /** These rows and one more equality. */
  Rows withEquality(double rightHandSide) {
    double[] longer = Arrays.copyOf(rightHandSides, count() + 1);
    longer[count()] = rightHandSide;
    return new Rows(longer, atMost, atLeast);
  }

  /** Collects rows. */
  public static final class Builder {
    private double[] rightHandSides = new double[16];
    private final BitSet atMost = new BitSet();
    private final BitSet atLeast = new BitSet();
    private int count;

    /** Appends a row and returns its index. */
    public int add(Relation relation, double rightHandSide) {
      if (count == rightHandSides.length) {
        rightHandSides = Arrays.copyOf(rightHandSides, Math.addExact(count, count / 2));
      }
      rightHandSides[count] = Checks.finite("a right-hand side", rightHandSide);
      if (relation != Relation.EQUAL) {
        (relation == Relation.AT_MOST ? atMost : atLeast).set(count);
      }
      return count++;
    }

    /** The number of rows so far. */
    public int count() {
      return count;
    }

    /** The finished rows. */
    public Rows build() {
      rightHandSides = Arrays.copyOf(rightHandSides, count);
      return new Rows(rightHandSides, atMost, atLeast);
    }
  }
}
