package dev.thincone.lowrank.internal.sweep;

import dev.thincone.core.internal.kernel.RowKernels;
import dev.thincone.core.internal.kernel.VectorKernels;
import dev.thincone.core.internal.matrix.OffDiagonalCsr;
import dev.thincone.core.internal.matrix.Panel;
import java.util.Arrays;

/**
 * Lowers the augmented Lagrangian in one row of U at a time; each thread has its own.
 *
 * <p>In row i, constraint k has the gradient 2vₖ, with vₖ = Σⱼ (Aₖ)ᵢⱼuⱼ. Conjugate gradients take a
 * few steps on the Gauss–Newton model, whose halved Hessian is σI + 2Σ βₖvₖvₖᵀ, in the tangent
 * plane of the row's sphere. Inequalities count there even while they exert no force: steps that
 * ignore them jump across their limits for ever. The row goes ω times as far as the model's
 * minimum, and less if the Lagrangian would rise.
 */
final class RowStep {
  /** Where {@link #update} adds the squared gradient, times the squared length of the row. */
  static final int GRADIENT = 0;

  /** Where it adds the squared violations of the constraints that it has finished with. */
  static final int VIOLATION = 1;

  /**
   * Conjugate gradients stop when the squared gradient has fallen to this fraction. Over-relaxation
   * magnifies what they leave: at 0.1 a solve takes three times the sweeps.
   */
  private static final double ACCURACY = 0.005;

  private static final int MAX_STEPS = 8;

  /**
   * The least σ of a coupled row, as a fraction of its natural curvature. Where the slack vanishes,
   * a smaller one lets steps oscillate, and a larger one slows the growth of short columns.
   */
  private static final double LEAST_CURVATURE = 0.1;

  /** How often a step is halved before the row is left where it is. */
  private static final int MAX_HALVINGS = 4;

  private static final int AT = Panel.ALIGNED;

  private final Panel u;
  private final RowData data;
  private final CouplingTerms couplings;
  private final PenaltyTerms terms;
  private final RowScales scales;
  private final RowKernels rows;
  private final VectorKernels vectors;
  private final int width;
  private final Panel gradient;
  private final Panel direction;
  private final Panel radial;
  private final double[] g;
  private final double[] d;

  /** The minimum of the model, less the row. */
  private final double[] step;

  /** By slot of the row: a product with uⱼ, a coefficient of uⱼ, and its place in members. */
  private final double[] dots;

  private final double[] weights;
  private final int[] memberOf;

  /** The row's constraints; for each its force, its entry (i, i), and vₖ times the direction. */
  private final int[] members;

  private final double[] forces;
  private final double[] squareTerms;
  private final double[] slopes;

  private int row;
  private int firstSlot;
  private int slotCount;
  private int memberCount;

  /** The squared distance from the sphere's centre; zero for a free row. */
  private double radialSquare;

  /** The slack's entry (i, i), and the share of it that is the sphere's multiplier. */
  private double slackDiagonal;

  private double sphereMultiplier;

  RowStep(
      Panel u,
      RowData data,
      CouplingTerms couplings,
      PenaltyTerms terms,
      RowScales scales,
      RowKernels rows,
      VectorKernels vectors) {
    this.u = u;
    this.data = data;
    this.couplings = couplings;
    this.terms = terms;
    this.scales = scales;
    this.rows = rows;
    this.vectors = vectors;
    width = u.stride();
    gradient = u.newRow();
    direction = u.newRow();
    radial = u.newRow();
    g = gradient.values();
    d = direction.values();
    step = u.newRow().values();
    int longest = couplings.longestRow();
    dots = new double[longest + RowKernels.SPARE];
    weights = new double[longest];
    memberOf = new int[longest];
    members = new int[longest];
    forces = new double[longest];
    squareTerms = new double[longest];
    slopes = new double[longest];
  }

  /**
   * Moves row i, and then the multiplier of each constraint whose other rows have already moved.
   *
   * @param dualStep the fraction of βr that a multiplier gains
   */
  void update(int i, double omega, double dualStep, double[] sums) {
    select(i);
    for (int m = 0; m < memberCount; m++) {
      forces[m] = terms.force(members[m], 0);
    }
    findGradient();
    scales.noteSlackDiagonal(i, slackDiagonal);
    double squares = vectors.dot(g, AT, g, AT, width);
    double length = scales.length(i);
    sums[GRADIENT] += squares * length * length;
    if (squares > Double.MIN_NORMAL) {
      // On a sphere without couplings this is the mixing method's ‖pull‖ over the radius.
      double sigma = Math.sqrt(squares / (length * length) + slackDiagonal * slackDiagonal);
      move(
          omega,
          minimise(
              slotCount == 0 ? sigma : Math.max(sigma, LEAST_CURVATURE * scales.curvature(i)),
              squares));
    }
    for (int m = 0; m < memberCount; m++) {
      int k = members[m];
      if (couplings.lastRows()[k] == i) {
        terms.setMultiplier(
            k, terms.multiplier(k) + dualStep * terms.penalty(k) * terms.residual(k));
        sums[VIOLATION] += terms.violation(k) * terms.violation(k);
      }
    }
  }

  /** The multiplier of ‖uᵢ − centre‖² that suits the multipliers of the coupling constraints. */
  double sphereMultiplier(int i) {
    select(i);
    for (int m = 0; m < memberCount; m++) {
      forces[m] = terms.multiplier(members[m]);
    }
    findGradient();
    return sphereMultiplier;
  }

  /**
   * Adds ‖vₖ‖² over the row's stiffness to each constraint's sum. Only the part of vₖ in the
   * tangent plane counts, evened out with the size that it would have among orthogonal rows.
   */
  void addCompliance(int i, double[] sums) {
    select(i);
    double[] values = couplings.values();
    for (int t = 0; t < slotCount; ) {
      int member = memberOf[t];
      double natural = 0;
      for (double kept = 0; t < slotCount && memberOf[t] == member; t++, kept = 1) {
        int j = couplings.pattern().column()[firstSlot + t];
        double value = values[firstSlot + t];
        vectors.combine(kept, g, AT, value, u.values(), u.at(j), g, AT, width);
        natural += value * value * scales.length(j) * scales.length(j);
      }
      removeRadialPart();
      double own = vectors.dot(g, AT, g, AT, width);
      sums[members[member]] += (own + RowScales.EVENNESS * (natural - own)) / scales.stiffness(i);
    }
  }

  /** Turns to row i, and lists its constraints. */
  private void select(int i) {
    row = i;
    firstSlot = couplings.pattern().start()[i];
    slotCount = couplings.pattern().start()[i + 1] - firstSlot;
    int count = 0;
    for (int t = 0; t < slotCount; t++) {
      int k = couplings.constraints()[firstSlot + t];
      if (count == 0 || members[count - 1] != k) {
        members[count] = k;
        squareTerms[count++] = 0;
      }
      memberOf[t] = count - 1;
      if (couplings.pattern().column()[firstSlot + t] == i) {
        squareTerms[count - 1] = couplings.values()[firstSlot + t];
      }
    }
    memberCount = count;
    radialSquare = data.radii()[i] > 0 ? data.radial(u, i, radial, vectors) : 0;
  }

  /** Sets g to the row of SU, where the slack S has the forces for multipliers. */
  private void findGradient() {
    double diagonal = data.diagonal()[row];
    vectors.combine(diagonal, u.values(), u.at(row), 0, u.values(), u.at(row), g, AT, width);
    OffDiagonalCsr c = data.offDiagonal();
    rows.addNeighbours(u, c.pattern(), row, c.values(), c.pattern().start()[row], gradient);
    addGradients(forces, 1);
    for (int m = 0; m < memberCount; m++) {
      diagonal += forces[m] * squareTerms[m];
    }
    sphereMultiplier = removeRadialPart();
    slackDiagonal = diagonal + sphereMultiplier;
  }

  /** Adds scale·Σ factorₖ·vₖ to g. */
  private void addGradients(double[] factors, double scale) {
    for (int t = 0; t < slotCount; t++) {
      weights[t] = scale * factors[memberOf[t]] * couplings.values()[firstSlot + t];
    }
    rows.addNeighbours(u, couplings.pattern(), row, weights, 0, gradient);
  }

  /** Projects g on the tangent plane, and returns the multiple of the radial that it has added. */
  private double removeRadialPart() {
    if (radialSquare == 0) {
      return 0;
    }
    double multiple = -vectors.dot(g, AT, radial.values(), AT, width) / radialSquare;
    vectors.axpy(multiple, radial.values(), AT, g, AT, width);
    return multiple;
  }

  private void findSlopes() {
    rows.neighbourDots(u, couplings.pattern(), row, direction, dots);
    Arrays.fill(slopes, 0, memberCount, 0);
    for (int t = 0; t < slotCount; t++) {
      slopes[memberOf[t]] += couplings.values()[firstSlot + t] * dots[t];
    }
  }

  /** Sets the step by conjugate gradients, and returns its product with the first gradient. */
  private double minimise(double sigma, double firstSquares) {
    System.arraycopy(g, AT, d, AT, width);
    double squares = firstSquares;
    double directionSquare = squares;
    double descent = 0;
    for (int count = 1; ; count++) {
      double alpha = squares / (sigma * directionSquare + bend());
      vectors.combine(count == 1 ? 0 : 1, step, AT, -alpha, d, AT, step, AT, width);
      descent -= alpha * squares;
      if (slotCount == 0 || count == MAX_STEPS) {
        return descent;
      }
      vectors.axpy(-alpha * sigma, d, AT, g, AT, width);
      addGradients(slopes, -alpha);
      removeRadialPart();
      double left = vectors.dot(g, AT, g, AT, width);
      if (!(left > (count == 1 ? Double.MIN_NORMAL : ACCURACY * firstSquares))) {
        return descent;
      }
      double share = left / squares;
      vectors.combine(1, g, AT, share, d, AT, d, AT, width);
      directionSquare = left + share * share * directionSquare;
      squares = left;
    }
  }

  /** The penalties' curvature along the direction. Leaves each slope multiplied by 2β. */
  private double bend() {
    findSlopes();
    double sum = 0;
    for (int m = 0; m < memberCount; m++) {
      double bent = 2 * terms.penalty(members[m]) * slopes[m];
      sum += bent * slopes[m];
      slopes[m] = bent;
    }
    return sum;
  }

  /** Moves the row by ω times the step and back to its sphere, and updates its residuals. */
  private void move(double omega, double descent) {
    double stepSquare = vectors.dot(step, AT, step, AT, width);
    double length = omega;
    for (int halvings = 0; halvings <= MAX_HALVINGS; halvings++, length /= 2) {
      double tangentSquare = length * length * stepSquare;
      double shrink =
          radialSquare == 0 ? 1 : data.radii()[row] / Math.sqrt(radialSquare + tangentSquare);
      vectors.combine(shrink - 1, radial.values(), AT, shrink * length, step, AT, d, AT, width);
      double moveSquare =
          (shrink - 1) * (shrink - 1) * radialSquare + shrink * shrink * tangentSquare;
      double rise = 2 * shrink * length * descent + slackDiagonal * moveSquare;
      if (rise + penaltyRise(moveSquare) <= 0) {
        vectors.axpy(1, d, AT, u.values(), u.at(row), width);
        for (int m = 0; m < memberCount; m++) {
          terms.setResidual(members[m], terms.residual(members[m]) + slopes[m]);
        }
        return;
      }
    }
  }

  /**
   * What a move by the direction adds to the penalty terms beyond the first order in the residuals;
   * too much for an inequality that takes hold. Leaves the residuals' changes in the slopes.
   */
  private double penaltyRise(double moveSquare) {
    findSlopes();
    double sum = 0;
    for (int m = 0; m < memberCount; m++) {
      slopes[m] = 2 * slopes[m] + squareTerms[m] * moveSquare;
      double gained = terms.force(members[m], slopes[m]) - forces[m];
      sum += gained * (slopes[m] - gained / (2 * terms.penalty(members[m])));
    }
    return sum;
  }
}
