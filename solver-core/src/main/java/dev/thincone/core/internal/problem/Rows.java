package dev.thincone.core.internal.problem;

import dev.thincone.core.Relation;
import java.util.Arrays;
import java.util.BitSet;

/** The relation and right-hand side of every row. */
public final class Rows {
  private final double[] rightHandSides;
  private final BitSet atMost;
  private final BitSet atLeast;

  /** The upper end of each range, whose row is in both sets; as long as the last one needs. */
  private final double[] uppers;

  private Rows(double[] rightHandSides, BitSet atMost, BitSet atLeast, double[] uppers) {
    this.uppers = uppers;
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

  /** The number of inequalities; a range counts twice. */
  public int inequalityCount() {
    return atMost.cardinality() + atLeast.cardinality();
  }

  /** Whether any row has two ends. */
  public boolean hasRange() {
    return uppers.length > 0;
  }

  /** The end of a row on which a minimisation's multiplier of this sign presses. */
  public double limit(int row, double multiplier) {
    return multiplier < 0 && isRange(row) ? uppers[row] : rightHandSides[row];
  }

  /** |bᵢ|; for a range that of the nearer end, so that a far one cannot hide a violation. */
  public double size(int row) {
    return Math.min(Math.abs(limit(row, 1)), Math.abs(limit(row, -1)));
  }

  /** The signed distance by which a row's value misses what is allowed. */
  public double violation(int row, double value) {
    return isRange(row)
        ? Math.min(value - rightHandSides[row], 0) + Math.max(value - uppers[row], 0)
        : clip(row, value - rightHandSides[row]);
  }

  /** The value bᵢ. */
  public double rightHandSide(int row) {
    return rightHandSides[row];
  }

  /** How ⟨Aᵢ, X⟩ compares with bᵢ. */
  public Relation relation(int row) {
    if (isRange(row)) {
      return Relation.BETWEEN;
    }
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
      case EQUAL, BETWEEN -> excess;
      case AT_MOST -> Math.max(excess, 0);
      case AT_LEAST -> Math.min(excess, 0);
    };
  }

  /** These rows and one more equality. */
  public Rows withEquality(double rightHandSide) {
    double[] longer = Arrays.copyOf(rightHandSides, count() + 1);
    longer[count()] = rightHandSide;
    return new Rows(longer, atMost, atLeast, uppers);
  }

  /** These rows and one more with an upper limit. */
  Rows withUpperLimit(double limit) {
    var more = (BitSet) atMost.clone();
    more.set(count());
    return new Rows(withEquality(limit).rightHandSides, more, atLeast, uppers);
  }

  private boolean isRange(int row) {
    return row < uppers.length && atMost.get(row) && atLeast.get(row);
  }

  /** Collects rows. */
  public static final class Builder {
    private double[] rightHandSides = new double[16];
    private final BitSet atMost = new BitSet();
    private final BitSet atLeast = new BitSet();
    private double[] uppers = {};
    private int count;

    /** Appends a row and returns its index. */
    public int add(Relation relation, double rightHandSide) {
      Checks.that(
          relation != Relation.BETWEEN,
          "a row with one right-hand side must not be a range",
          relation);
      if (count == rightHandSides.length) {
        rightHandSides = Arrays.copyOf(rightHandSides, Math.addExact(count, count / 2));
      }
      rightHandSides[count] = Checks.finite("a right-hand side", rightHandSide);
      if (relation != Relation.EQUAL) {
        (relation == Relation.AT_MOST ? atMost : atLeast).set(count);
      }
      return count++;
    }

    /** Appends a row with two ends, in the simplest relation that says the same. */
    public int addRange(double lower, double upper) {
      Bounds.check(lower, upper);
      if (Double.isInfinite(lower)) {
        return add(Relation.AT_MOST, upper);
      }
      int row = add(lower == upper ? Relation.EQUAL : Relation.AT_LEAST, lower);
      if (lower < upper && Double.isFinite(upper)) {
        if (row >= uppers.length) {
          uppers = Arrays.copyOf(uppers, rightHandSides.length);
        }
        uppers[row] = upper;
        atMost.set(row);
      }
      return row;
    }

    /** The number of rows so far. */
    public int count() {
      return count;
    }

    /** The finished rows. */
    public Rows build() {
      rightHandSides = Arrays.copyOf(rightHandSides, count);
      return new Rows(rightHandSides, atMost, atLeast, uppers);
    }
  }
}
