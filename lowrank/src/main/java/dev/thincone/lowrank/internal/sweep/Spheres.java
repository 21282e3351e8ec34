package dev.thincone.lowrank.internal.sweep;

import dev.thincone.core.Relation;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.Entries;
import dev.thincone.core.internal.problem.ProblemData;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The equalities that a sweep keeps exactly, because each puts one row of U on a sphere. A fixed
 * Xᵢᵢ gives a sphere around the origin.
 *
 * <p>If X₀₀ is fixed and index 0 has entries with many others, as the constant of a relaxed
 * quadratic program does, then u₀ is the anchor. It is never moved, which loses nothing since U may
 * be rotated. An equality a·Xᵢᵢ + 2c·X₀ᵢ + d·X₀₀ = b then puts uᵢ on a sphere around −(c/a)·u₀.
 * Indices are those of the problem.
 */
final class Spheres {
  /** In place of an index or a constraint: there is none. */
  static final int NONE = -1;

  /**
   * The anchor has at least this many entries for each row of U. The other rows can then turn
   * towards it in a few sweeps.
   */
  private static final double ANCHOR_ENTRIES = 0.25;

  /** A squared radius below this fraction of its terms is rounding, and the sphere a point. */
  private static final double LEAST_SQUARED_RADIUS = 1e-12;

  private final int[] constraints;
  private final double[] coefficients;
  private final double[] centres;
  private final double[] radii;
  private final BitSet kept = new BitSet();
  private final int anchor;

  /** Finds them in a problem of one real block. Of two on one row of U, the first is kept. */
  Spheres(ProblemData problem) {
    int n = problem.length(0);
    constraints = new int[n];
    Arrays.fill(constraints, NONE);
    coefficients = new double[n];
    centres = new double[n];
    radii = new double[n];
    keepAround(NONE, problem);
    anchor = hub(problem.blocks().get(0));
    if (anchor != NONE) {
      keepAround(anchor, problem);
    }
  }

  /** The row of U that is never moved, or {@link #NONE}. */
  int anchor() {
    return anchor;
  }

  /** How many rows of U lie on spheres. */
  int count() {
    return kept.cardinality();
  }

  /** Whether a constraint is one of them. */
  boolean keeps(int constraint) {
    return kept.get(constraint);
  }

  /** The constraint that keeps uᵢ on a sphere, or {@link #NONE}. */
  int constraint(int i) {
    return constraints[i];
  }

  /** The coefficient of Xᵢᵢ in that constraint. */
  double coefficient(int i) {
    return coefficients[i];
  }

  /** The sphere's centre, as a multiple of the anchor. */
  double centre(int i) {
    return centres[i];
  }

  /** The sphere's radius; zero for a free row. */
  double radius(int i) {
    return radii[i];
  }

  /** Whether Xᵢᵢ is fixed. */
  boolean fixesLength(int i) {
    return radii[i] > 0 && centres[i] == 0;
  }

  /** The index of fixed length with the most entries, if they are enough for an anchor. */
  private int hub(Block block) {
    int[] entries = new int[radii.length];
    Entries.Visitor count =
        (k, i, j, value) -> {
          entries[i] += i == j ? 0 : 1;
          entries[j] += i == j ? 0 : 1;
        };
    block.objective().forEach(count);
    block.entries().forEach(count);
    int hub = NONE;
    double most = ANCHOR_ENTRIES * entries.length;
    for (int i = 0; i < entries.length; i++) {
      if (radii[i] > 0 && entries[i] > most) {
        hub = i;
        most = entries[i];
      }
    }
    return hub;
  }

  /** Keeps the equalities that involve one free row of U, and no other but {@code held}. */
  private void keepAround(int held, ProblemData problem) {
    var terms = new Terms(held);
    problem
        .blocks()
        .get(0)
        .entries()
        .forEach(
            (k, i, j, value) -> {
              if (k != terms.constraint) {
                terms.keepIfSphere(problem);
                terms.begin(k, i == held ? j : i);
              }
              terms.add(i, j, value);
            });
    terms.keepIfSphere(problem);
  }

  /** One constraint, read as square·Xᵢᵢ + 2·cross·X₀ᵢ + constant. */
  private final class Terms {
    private final int held;
    private final double heldSquare;
    private int constraint = NONE;
    private int row;
    private boolean fits;
    private double square;
    private double cross;
    private double constant;

    Terms(int held) {
      this.held = held;
      heldSquare = held == NONE ? 0 : radii[held] * radii[held];
    }

    void begin(int k, int firstRow) {
      constraint = k;
      row = firstRow;
      fits = true;
      square = 0;
      cross = 0;
      constant = 0;
    }

    void add(int i, int j, double value) {
      if (i == held && j == held) {
        constant = value * heldSquare;
        return;
      }
      int other = i == held ? j : i;
      row = row == held ? other : row;
      fits &= other == row && (j == row || j == held);
      square += i == j ? value : 0;
      cross += i == j ? 0 : value;
    }

    void keepIfSphere(ProblemData problem) {
      if (!fits
          || square == 0
          || radii[row] > 0
          || problem.relation(constraint) != Relation.EQUAL) {
        return;
      }
      double centre = -cross / square;
      double offset = centre * centre * heldSquare;
      double squaredRadius = (problem.rightHandSide(constraint) - constant) / square + offset;
      if (squaredRadius > LEAST_SQUARED_RADIUS * offset && Double.isFinite(squaredRadius)) {
        kept.set(constraint);
        constraints[row] = constraint;
        coefficients[row] = square;
        centres[row] = centre;
        radii[row] = Math.sqrt(squaredRadius);
      }
    }
  }
}
