package dev.thincone.core.internal.structure;

import dev.thincone.core.Cone;
import dev.thincone.core.internal.cone.BoxGeometry;
import dev.thincone.core.internal.cone.Geometry;
import dev.thincone.core.internal.cone.SecondOrderGeometry;
import dev.thincone.core.internal.matrix.DisjointSets;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.ProblemData;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/**
 * Units, as powers of two, in which a problem's data is of order one, whichever it was written in.
 *
 * <p>Each constraint and each variable gets the unit that brings the mean logarithm of its entries
 * to zero, as in Curtis and Reid, "On the Automatic Scaling of Matrices for Gaussian Elimination".
 * The indices of a matrix have units of their own, so that it is scaled by a diagonal congruence.
 * Each independent part is then scaled by its own right-hand sides and costs. Limits far beyond
 * those that keep X from zero count as loose, and set no scale.
 */
final class Units {

  /** Rounds in which constraints and variables are scaled in turn. */
  private static final int ROUNDS = 10;

  /** Sizes that differ by this many binary orders, about 10⁴, count as far apart. */
  private static final int FAR = 13;

  /** A limit this many binary orders, about 10², beyond the others may be loose. */
  private static final int LOOSE = 7;

  /**
   * Variables get units only if these cut the mean squared logarithm of the entries to this
   * fraction.
   */
  private static final double EXPLAINED = 0.25;

  /** Beyond this binary order, products of a few numbers come near the end of the range. */
  private static final int EXTREME = 100;

  private static final double NONE = Double.NEGATIVE_INFINITY;

  private final ProblemData problem;
  private final Variables variables;
  private final DisjointSets parts;
  private final int m;

  /** The binary logarithms of each constraint's factor, and after them of each variable's unit. */
  private final double[] logs;

  private final double[] costLogs;
  private final BitSet loose = new BitSet();
  private boolean farApart;

  /** Takes a limit: its owner, which is a constraint or m plus a variable, and which end it is. */
  @FunctionalInterface
  private interface LimitSink {
    void add(int owner, boolean upper, double limit);
  }

  /** Finds the units of a problem whose data is all explicit. */
  Units(ProblemData problem) {
    this.problem = problem;
    variables = new Variables(problem);
    parts = variables.parts();
    m = problem.rowCount();
    logs = new double[m + variables.count()];
    scaleConstraints(false);
    double[] byConstraints = logs.clone();
    double unexplained = meanSquaredLog();
    balance(false);
    // Noise among the entries cannot be scaled away, and would only distort the variables' units.
    if (!(meanSquaredLog() < EXPLAINED * unexplained)) {
      System.arraycopy(byConstraints, 0, logs, 0, logs.length);
    }
    boolean uneven = hasUnevenCone();
    findLooseLimits();
    shiftParts();
    balance(true);
    costLogs = costLogs();
    farApart |= uneven;
  }

  /** The factor by which a constraint is multiplied. */
  double ofConstraint(int row) {
    return powerOfTwo(logs[row]);
  }

  /** The unit of a vector's entry, or of a row of a matrix's factor. */
  double ofVariable(int variable) {
    return powerOfTwo(logs[m + variable]);
  }

  /** The factor by which the objective is multiplied in a constraint's part. */
  double weightAtConstraint(int row) {
    return powerOfTwo(-costLogs[parts.root(row)]);
  }

  /** The same in a variable's part. */
  double weightAtVariable(int variable) {
    return weightAtConstraint(m + variable);
  }

  /** Whether a limit of a constraint, or of m plus a variable, is loose. */
  boolean isLoose(int owner, boolean upper) {
    return loose.get(2 * owner + (upper ? 1 : 0));
  }

  /** The independent part that holds a constraint, or m plus a variable. */
  int partOf(int member) {
    return parts.root(member);
  }

  boolean hasLooseLimits() {
    return !loose.isEmpty();
  }

  /**
   * Whether the units matter in a way that scaling whole constraints and cones cannot make good.
   */
  boolean areFarApart() {
    return farApart;
  }

  private void balance(boolean withLimits) {
    double moved = Double.POSITIVE_INFINITY;
    for (int round = 0; round < ROUNDS && moved >= 1; round++) {
      moved = Math.max(scaleConstraints(withLimits), scaleVariables(withLimits));
    }
  }

  /** Returns the largest change of a logarithm, as the next method does. */
  private double scaleConstraints(boolean withLimits) {
    return subtract(meanLogs(true, withLimits));
  }

  private double scaleVariables(boolean withLimits) {
    Means means = meanLogs(false, withLimits);
    tieCones(means);
    double moved = subtract(means);
    alignRotatedCones();
    return moved;
  }

  private Means meanLogs(boolean constraints, boolean withLimits) {
    var means = new Means(logs.length);
    variables.listTerms(false, (row, p, q, a) -> addTerm(means, constraints, row, p, q, a));
    if (withLimits) {
      listLimits((owner, upper, limit) -> addLimit(means, constraints, owner, upper, limit));
    }
    return means;
  }

  private double subtract(Means means) {
    double moved = 0;
    for (int k = 0; k < logs.length; k++) {
      logs[k] -= means.of(k);
      moved = Math.max(moved, Math.abs(means.of(k)));
    }
    return moved;
  }

  private double meanSquaredLog() {
    var mean = new Means(1);
    variables.listTerms(
        false,
        (row, p, q, a) -> {
          double log = Math.getExponent(a) + logs[row] + logOfUnits(p, q);
          mean.add(0, log * log);
        });
    return mean.of(0);
  }

  private void addTerm(Means means, boolean constraints, int row, int p, int q, double a) {
    double log = Math.getExponent(a) + logs[row] + logOfUnits(p, q);
    if (constraints) {
      means.add(row, log);
    } else if (q == TermSizes.LINEAR) {
      means.add(m + p, log);
    } else {
      means.add(m + p, log / 2);
      means.add(m + q, log / 2);
    }
  }

  private void addLimit(Means means, boolean constraints, int owner, boolean upper, double limit) {
    if (!isLoose(owner, upper) && constraints == (owner < m)) {
      means.add(owner, (constraints ? 1 : -1) * logOfLimit(owner, limit));
    }
  }

  private double logOfUnits(int p, int q) {
    return logs[m + p] + (q == TermSizes.LINEAR ? 0 : logs[m + q]);
  }

  private double logOfLimit(int owner, double limit) {
    return Math.getExponent(limit) + (owner < m ? logs[owner] : -logs[owner]);
  }

  /**
   * A cone keeps its shape only if its entries share a unit; so do a complex number's two parts.
   */
  private void tieCones(Means means) {
    for (int k = 0; k < problem.blockCount(); k++) {
      Geometry geometry = Geometry.of(problem.blocks().get(k));
      int at = m + variables.start(k);
      int end = at + problem.length(k);
      if (geometry instanceof SecondOrderGeometry cone) {
        means.pool(cone.rotated() ? at + 2 : at, end);
      } else if (geometry instanceof Geometry.Semidefinite matrix) {
        for (int i = at; matrix.rowsPerIndex() > 1 && i < end; i += matrix.rowsPerIndex()) {
          means.pool(i, i + matrix.rowsPerIndex());
        }
      }
    }
  }

  /** The two entries of a rotated cone's head may differ in unit, if the tail's is their mean. */
  private void alignRotatedCones() {
    for (int k = 0; k < problem.blockCount(); k++) {
      if (Geometry.of(problem.blocks().get(k)) instanceof SecondOrderGeometry cone
          && cone.rotated()) {
        int at = m + variables.start(k);
        int end = at + problem.length(k);
        double head = (logs[at] + logs[at + 1]) / 2;
        double mean = Math.rint(end > at + 2 ? (head + logs[at + 2]) / 2 : head);
        double boost = Math.rint((logs[at] - logs[at + 1]) / 2);
        Arrays.fill(logs, at, end, mean);
        logs[at] += boost;
        logs[at + 1] -= boost;
      }
    }
  }

  /** Lists the finite limits other than zero. An equality has one. */
  private void listLimits(LimitSink sink) {
    for (int row = 0; row < m; row++) {
      listEnds(row, problem.lowerLimit(row), problem.upperLimit(row), sink);
    }
    for (int k = 0; k < problem.blockCount(); k++) {
      Block block = problem.blocks().get(k);
      for (int i = 0; block.cone() == Cone.BOX && i < block.order(); i++) {
        listEnds(m + variables.start(k) + i, block.lower(i), block.upper(i), sink);
      }
    }
  }

  private static void listEnds(int owner, double lower, double upper, LimitSink sink) {
    if (lower != 0 && Double.isFinite(lower) && (lower < upper || lower > 0)) {
      sink.add(owner, false, lower);
    }
    if (upper != 0 && Double.isFinite(upper) && (lower < upper || upper < 0)) {
      sink.add(owner, true, upper);
    }
  }

  /** Limits are compared with the largest that excludes zero, or if none does with the smallest. */
  private void findLooseLimits() {
    double[] least = new double[logs.length];
    double[] forcing = new double[logs.length];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    Arrays.fill(forcing, NONE);
    listLimits(
        (owner, upper, limit) -> {
          int part = parts.root(owner);
          double log = logOfLimit(owner, limit);
          least[part] = Math.min(least[part], log);
          forcing[part] = Math.max(forcing[part], upper == (limit < 0) ? log : NONE);
        });
    listLimits(
        (owner, upper, limit) -> {
          int part = parts.root(owner);
          double beyond = logOfLimit(owner, limit) - Math.max(forcing[part], least[part]);
          loose.set(2 * owner + (upper ? 1 : 0), beyond > LOOSE);
          farApart |= beyond > FAR;
        });
  }

  /** Scales each part's variables so that its limits are about 1, and its constraints to match. */
  private void shiftParts() {
    var means = new Means(logs.length);
    listLimits(
        (owner, upper, limit) -> {
          if (!isLoose(owner, upper)) {
            means.add(parts.root(owner), logOfLimit(owner, limit));
          }
        });
    farApart |= means.spread() > FAR || means.largest() > EXTREME;
    for (int row = 0; row < m; row++) {
      logs[row] -= 2 * Math.rint(means.of(parts.root(row)) / 2);
    }
    for (int k = 0; k < problem.blockCount(); k++) {
      for (int v = m + variables.start(k); v < m + variables.start(k + 1); v++) {
        logs[v] += (problem.cone(k).isMatrix() ? 1 : 2) * Math.rint(means.of(parts.root(v)) / 2);
      }
    }
  }

  private double[] costLogs() {
    var means = new Means(logs.length);
    variables.listCosts(
        (row, p, q, a) -> means.add(parts.root(m + p), Math.getExponent(a) + logOfUnits(p, q)));
    farApart |= means.spread() > FAR || means.largest() > EXTREME;
    return IntStream.range(0, logs.length).mapToDouble(means::of).toArray();
  }

  private boolean hasUnevenCone() {
    for (int k = 0; k < problem.blockCount(); k++) {
      DoubleSummaryStatistics own =
          Arrays.stream(logs, m + variables.start(k), m + variables.start(k + 1))
              .summaryStatistics();
      double spread = (problem.cone(k).isMatrix() ? 2 : 1) * (own.getMax() - own.getMin());
      if (spread > FAR && !(Geometry.of(problem.blocks().get(k)) instanceof BoxGeometry)) {
        return true;
      }
    }
    return false;
  }

  private static double powerOfTwo(double log) {
    return Math.scalb(1.0, (int) Math.rint(log));
  }
}
