package dev.thincone.lowrank.internal.sweep;

import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.judge.SlackOperator;
import dev.thincone.core.internal.kernel.RowKernels;
import dev.thincone.core.internal.kernel.VectorKernels;
import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.core.internal.matrix.Vectors;
import dev.thincone.core.internal.parallel.Workers;
import dev.thincone.core.internal.problem.ProblemData;
import java.util.Arrays;

/**
 * Gauss–Seidel sweeps on an augmented Lagrangian. Each multiplier moves once in a sweep, as soon as
 * all rows of its constraint have, as in the alternating direction method of multipliers.
 */
final class RowSweep {
  /** The products with a row's coupled neighbours in a sweep, as the count of work assumes. */
  private static final int TYPICAL_PRODUCTS = 8;

  /** The vector operations on a row itself. */
  private static final int OWN_OPERATIONS = 10;

  /**
   * The sweeps that even an easy problem takes; it predicts the work, for the choice of kernels.
   */
  private static final int FEWEST_SWEEPS = 100;

  /**
   * The compliances cost a sweep and soon settle, so each wait for them is this many times longer.
   */
  private static final int COMPLIANCE_SPACING = 2;

  private final SweepPlan plan;
  private final SolveContext context;
  private final RowData data;
  private final PenaltyTerms terms;
  private final RowScales scales;
  private final Screen screen;

  /**
   * How far each constraint's residual yields to a unit force: its diagonal entry in the Schur
   * complement of the rows. One that is screened out keeps its last value.
   */
  private final double[] compliances;

  private int balances;
  private int nextCompliances;
  private CouplingTerms couplings;
  private Panel u = Panel.of(new double[0], 0, 0);
  private double objective;

  /** What is done with each row of U but the anchor; it may add to two sums. */
  @FunctionalInterface
  private interface RowAction {
    void take(RowStep step, int i, double[] sums);
  }

  /**
   * What a sweep has met.
   *
   * @param gradient the norm of the rows' gradients, each before its move and times the row's
   *     length
   * @param violation the norm of the violations that it has left
   */
  record Errors(double gradient, double violation) {}

  RowSweep(SweepPlan plan, SolveContext context) {
    this.plan = plan;
    this.context = context;
    data = RowData.of(plan);
    terms = new PenaltyTerms(plan.problem());
    scales = new RowScales(plan, data);
    compliances = new double[plan.problem().rowCount()];
    screen = new Screen(plan.coupling());
    couplings = CouplingTerms.of(plan, screen.working());
  }

  Panel factor() {
    return u;
  }

  /** ⟨C, X⟩ at the last {@link #balance}. */
  double objective() {
    return objective;
  }

  /** Goes on from U, in place, once its rows lie on their spheres. A balance must follow. */
  void setFactor(Panel factor) {
    u = factor;
    context.expectWork(FEWEST_SWEEPS * work(0, u.rows()));
    data.project(u, context.vectors());
  }

  /** Moves the rows of a random U to random points at their natural lengths from their centres. */
  void spread(Panel random) {
    VectorKernels vectors = context.vectors();
    double[] x = random.values();
    double[] squares = new double[random.rows()];
    context.rows(random.stride()).rowDots(random, x, 0, squares.length, squares);
    double[] factors = new double[squares.length];
    Arrays.setAll(factors, i -> scales.firstLength(i) / Math.sqrt(squares[i]));
    context.rows(random.stride()).scaleRows(random, factors, 0, factors.length);
    for (int i = 0; i < squares.length; i++) {
      if (data.centres()[i] != 0) {
        vectors.axpy(
            data.centres()[i], x, random.at(data.anchor()), x, random.at(i), random.stride());
      }
    }
  }

  /** Takes the multipliers of the coupling constraints from the problem's y. */
  void setMultipliers(double[] y) {
    plan.coupling().stream().forEach(k -> terms.setMultiplier(k, -plan.problem().sign() * y[k]));
  }

  /**
   * Recomputes the residuals, screens the inequalities, and sets each penalty to {@code stiffness}
   * over its constraint's compliance.
   */
  void balance(double stiffness) {
    double[] squares = new double[u.rows()];
    context.rows(u.stride()).rowDots(u, u.values(), 0, u.rows(), squares);
    scales.update(squares);
    if (balances >= nextCompliances) {
      nextCompliances = COMPLIANCE_SPACING * balances + 1;
      screen.working().stream().forEach(k -> compliances[k] = 0);
      forRows((step, i, sums) -> step.addCompliance(i, compliances));
      context.countPass(work(0, u.rows()) / 2);
    }
    balances++;
    if (screen.update(terms, measure())) {
      couplings = CouplingTerms.of(plan, screen.working());
    }
    screen.working().stream().forEach(k -> terms.setPenalty(k, stiffness / compliances[k]));
  }

  /** Updates every row and every multiplier. */
  Errors sweep(double omega, double dualStep) {
    double[] totals = forRows((step, i, sums) -> step.update(i, omega, dualStep, sums));
    context.countPass(work(0, u.rows()));
    return new Errors(Math.sqrt(totals[RowStep.GRADIENT]), Math.sqrt(totals[RowStep.VIOLATION]));
  }

  /** The problem's y, with zeros for the spheres. */
  double[] couplingMultipliers() {
    double[] y = new double[plan.problem().rowCount()];
    plan.coupling().stream().forEach(k -> y[k] = -plan.problem().sign() * terms.multiplier(k));
    return y;
  }

  /** The problem's y. The spheres' multipliers follow from U and from the others. */
  double[] multipliers() {
    double sign = plan.problem().sign();
    double[] y = couplingMultipliers();
    double[] own = new double[u.rows()];
    forRows((step, i, sums) -> own[i] = step.sphereMultiplier(i));
    Spheres spheres = plan.spheres();
    int[] places = plan.order().places();
    for (int i = 0; i < own.length; i++) {
      if (spheres.radius(i) > 0) {
        y[spheres.constraint(i)] = -sign * own[places[i]] / spheres.coefficient(i);
      }
    }
    plan.block()
        .objective()
        .forDiagonal(
            (k, i, j, value) -> {
              if (spheres.fixesLength(i)) {
                y[spheres.constraint(i)] += value / spheres.coefficient(i);
              }
            });
    if (spheres.anchor() != Spheres.NONE) {
      balanceAnchor(y);
    }
    context.countPass(work(0, u.rows()) / 4);
    return y;
  }

  /**
   * Sets the anchor's multiplier so that xᵀSx = 0 for the anchor's column x of X. Its error is then
   * of second order in the gradient.
   */
  private void balanceAnchor(double[] y) {
    int[] places = plan.order().places();
    double[] x = new double[u.rows()];
    Arrays.setAll(x, i -> entry(places[i], data.anchor()));
    double[] product = new double[x.length];
    new SlackOperator(plan.block(), plan.problem().sign(), y, context).apply(x, product);
    int anchor = plan.spheres().anchor();
    double ownTerm = plan.spheres().coefficient(anchor) * x[anchor] * x[anchor];
    y[plan.spheres().constraint(anchor)] +=
        plan.problem().sign() * Vectors.dot(x, product) / ownTerm;
  }

  /**
   * Recomputes the objective and the residuals, and returns the size of each constraint's terms.
   */
  private double[] measure() {
    int[] places = plan.order().places();
    ProblemData problem = plan.problem();
    objective = 0;
    plan.block()
        .objective()
        .forEach(
            (k, i, j, value) ->
                objective += (i == j ? 1 : 2) * value * entry(places[i], places[j]));
    double[] sizes = new double[problem.rowCount()];
    plan.coupling().stream().forEach(k -> terms.setResidual(k, -problem.rightHandSide(k)));
    plan.block()
        .entries()
        .forRows(
            plan.coupling(),
            (k, i, j, value) -> {
              double weight = (i == j ? 1 : 2) * value;
              terms.setResidual(k, terms.residual(k) + weight * entry(places[i], places[j]));
              sizes[k] += Math.abs(weight) * scales.length(places[i]) * scales.length(places[j]);
            });
    return sizes;
  }

  private double entry(int i, int j) {
    return context.vectors().dot(u.values(), u.at(i), u.values(), u.at(j), u.stride());
  }

  /** The multiply-adds of a sweep over some rows. */
  private long work(int from, int to) {
    int[] pulls = data.offDiagonal().pattern().start();
    int[] coupled = couplings.pattern().start();
    long products = (long) TYPICAL_PRODUCTS * (coupled[to] - coupled[from]);
    return (pulls[to] - pulls[from] + products + (long) OWN_OPERATIONS * (to - from)) * u.stride();
  }

  /** Takes the colours in turn. Threads share the rows of one, in runs of equal work. */
  private double[] forRows(RowAction action) {
    int[] starts = plan.order().classStarts();
    RowKernels rows = context.rows(u.stride());
    VectorKernels vectors = context.vectors();
    boolean coloured = plan.isColoured();
    double[] totals = new double[2];
    for (int c = 1; c < starts.length; c++) {
      int from = starts[c - 1];
      int to = starts[c];
      int parts = coloured ? context.workers().parts(work(from, to)) : 1;
      Workers.PartSums part =
          (p, sums) -> {
            var step = new RowStep(u, data, couplings, terms, scales, rows, vectors);
            int end = boundary(from, to, p + 1, parts);
            for (int i = boundary(from, to, p, parts); i < end; i++) {
              if (i != data.anchor()) {
                action.take(step, i, sums);
              }
            }
          };
      Vectors.add(1, context.workers().sumsOfParts(parts, totals.length, part), totals);
    }
    return totals;
  }

  /** Where a part of the rows [from, to) begins, by bisection on the work. */
  private int boundary(int from, int to, int part, int parts) {
    long before = work(from, to) * part / parts;
    int low = from;
    int high = to;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (work(from, middle) < before) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
