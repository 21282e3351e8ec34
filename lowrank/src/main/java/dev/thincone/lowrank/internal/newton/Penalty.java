package dev.thincone.lowrank.internal.newton;

import dev.thincone.core.Relation;
import dev.thincone.core.internal.problem.Rows;
import dev.thincone.lowrank.internal.sparse.MatrixFamily;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The terms pr + ½ρr² of the constraints that the manifold does not keep, where r = ⟨A, X⟩ − b. An
 * inequality's term is cut off where its multiplier p + ρr would change sign, or is a {@link
 * SmoothedRamp} there.
 *
 * <p>A constraint ⟨A, X⟩ = 0 with a semidefinite A leaves the feasible set no interior, and often
 * has no finite multiplier. Its term is p·⟨A, X⟩ alone, a quadratic penalty on U, and p grows until
 * the violation no longer moves the objective.
 */
final class Penalty {
  /** The most by which the multiplier of a semidefinite constraint grows at a time. */
  private static final double MAX_FACE_GROWTH = 100;

  private final Rows rows;
  private final int[] penalised;
  private final int[] faces;
  private final double[] multipliers;
  private final double[] weights;
  private final double[] curvatures;

  /** The sign of each inequality's multiplier; 0 for an equality. */
  private final double[] sides;

  private double barrier;
  private double beta = 1;
  private double faceGrowth = 1;

  /** Penalises the constraints that are not among the kept ones. */
  Penalty(Rows rows, MatrixFamily all, BitSet kept) {
    this.rows = rows;
    int m = rows.count();
    multipliers = new double[m];
    weights = new double[m];
    curvatures = new double[m];
    sides = new double[m];
    Arrays.setAll(sides, k -> rows.clip(k, 1) + rows.clip(k, -1));
    var positive = new BitSet();
    var negative = new BitSet();
    all.forTerms(
        (k, i, j, a) -> {
          positive.set(k, positive.get(k) || i != j || a > 0);
          negative.set(k, negative.get(k) || i != j || a < 0);
        });
    all.rankOnes().forEach(term -> (term.weight() > 0 ? positive : negative).set(term.row()));
    for (int k = 0; k < m; k++) {
      if (positive.get(k) != negative.get(k) && rows.rightHandSide(k) == 0) {
        multipliers[k] = rows.clip(k, positive.get(k) ? Double.MIN_NORMAL : -Double.MIN_NORMAL);
      }
    }
    faces = IntStream.range(0, m).filter(k -> multipliers[k] != 0).toArray();
    penalised =
        IntStream.range(0, m)
            .filter(
                k -> multipliers[k] == 0 && !kept.get(k) && (positive.get(k) || negative.get(k)))
            .toArray();
  }

  /** The constraints with a quadratic term. Not to be changed. */
  int[] penalised() {
    return penalised;
  }

  /** The number of penalised equalities with a nonzero right-hand side, which X must fit. */
  long targetCount() {
    return Arrays.stream(penalised)
        .filter(k -> rows.relation(k) == Relation.EQUAL && rows.rightHandSide(k) != 0)
        .count();
  }

  /** Takes the multipliers of the Lagrangian ⟨C, X⟩ + pᵀr. */
  void load(double[] p) {
    for (int k : penalised) {
      multipliers[k] = rows.clip(k, p[k]);
    }
    for (int k : faces) {
      multipliers[k] = p[k] * multipliers[k] > 0 ? p[k] : multipliers[k];
    }
  }

  /**
   * Gives each term the curvature β where ‖AU‖² is as given. No weight falls: if U ran off, weights
   * that followed it would let it run further.
   *
   * @param faceSlope the least ‖pAU‖ of a semidefinite constraint there
   */
  void set(double penalty, double[] gradientSquares, double faceSlope) {
    beta = penalty;
    for (int k : penalised) {
      weights[k] = Math.max(weights[k], 1 / (2 * gradientSquares[k]));
    }
    for (int k : faces) {
      double least = faceSlope / Math.sqrt(gradientSquares[k]);
      multipliers[k] =
          Math.copySign(Math.max(faceGrowth * Math.abs(multipliers[k]), least), multipliers[k]);
    }
    faceGrowth = 1;
  }

  /** Writes the multipliers p. */
  void export(double[] out) {
    IntStream.concat(Arrays.stream(penalised), Arrays.stream(faces))
        .forEach(k -> out[k] = multipliers[k]);
  }

  /** Smooths the inequalities, so that together they leave about this duality gap; 0 for none. */
  void smooth(double gap) {
    barrier = gap / Math.max(1, rows.inequalityCount());
  }

  private boolean isSmoothed(int row) {
    return barrier > 0 && sides[row] != 0;
  }

  /** The second derivative of a curved term, at the values of the last {@link #next}. */
  double curvature(int row) {
    return curvatures[row];
  }

  /** ρ. */
  private double stiffness(int row) {
    return beta * weights[row];
  }

  /** Writes the next multipliers at these values of ⟨A, X⟩, and returns where a term is curved. */
  BitSet next(double[] values, double[] out) {
    var curved = new BitSet();
    for (int k : penalised) {
      double moved = multipliers[k] + stiffness(k) * (values[k] - rows.rightHandSide(k));
      if (isSmoothed(k)) {
        double c = barrier * stiffness(k);
        out[k] = sides[k] * SmoothedRamp.value(sides[k] * moved, c);
        curvatures[k] = stiffness(k) * SmoothedRamp.slope(out[k], c);
      } else {
        out[k] = sides[k] * moved < 0 ? 0 : moved;
        curvatures[k] = stiffness(k);
      }
      if (out[k] == moved || isSmoothed(k)) {
        curved.set(k);
      }
    }
    for (int k : faces) {
      out[k] = multipliers[k];
    }
    return curved;
  }

  /** The change in the sum of the terms when the values change by δ, without cancellation. */
  double change(double[] values, double[] delta) {
    double sum = 0;
    for (int k : penalised) {
      double rho = stiffness(k);
      double from = multipliers[k] + rho * (values[k] - rows.rightHandSide(k));
      if (isSmoothed(k)) {
        sum +=
            SmoothedRamp.integral(sides[k] * from, sides[k] * rho * delta[k], barrier * rho) / rho;
        continue;
      }
      double to = from + rho * delta[k];
      double before = rows.clip(k, from);
      double after = rows.clip(k, to);
      sum +=
          (before + after)
              / 2
              * (before == from && after == to ? delta[k] : (after - before) / rho);
    }
    for (int k : faces) {
      sum += multipliers[k] * delta[k];
    }
    return sum;
  }

  /**
   * Moves to the next multipliers.
   *
   * @param allowed what the violations of the semidefinite constraints may take from the objective
   */
  void update(double[] values, double allowed) {
    next(values, multipliers);
    double gain = Arrays.stream(faces).mapToDouble(k -> multipliers[k] * values[k]).sum();
    // The violation falls with the square of the multiplier, and so their product with the first
    // power.
    faceGrowth = Math.max(1, Math.min(MAX_FACE_GROWTH, gain / allowed));
  }
}
