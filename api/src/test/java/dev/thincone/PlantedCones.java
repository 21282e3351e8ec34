package dev.thincone;

import static dev.thincone.ConePart.depth;
import static dev.thincone.ConePart.dot;
import static dev.thincone.ConePart.matrix;
import static dev.thincone.ConePart.norm;
import static dev.thincone.ConePart.scaled;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.thincone.core.Cone;
import dev.thincone.core.DenseMatrix;
import dev.thincone.core.Point;
import dev.thincone.core.Problem;
import dev.thincone.core.ProblemBuilder;
import dev.thincone.core.Sense;
import dev.thincone.core.Solution;
import dev.thincone.core.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * A random problem over every cone, with a planted optimum or ray, and a check of answers on its
 * dense data. A matrix block of order n takes n² places in each vector. The data is that of a
 * minimisation; a maximisation gets the negated objective.
 */
final class PlantedCones {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** An optimum of zero may be missed by this fraction of the objective's terms. */
  private static final double ZERO = 1e-7;

  private static final Cone[] CONES = {
    Cone.FREE,
    Cone.NONNEGATIVE,
    Cone.BOX,
    Cone.SECOND_ORDER,
    Cone.ROTATED_SECOND_ORDER,
    Cone.SEMIDEFINITE
  };

  private final SplittableRandom random;
  private final Status planted;
  private final boolean semidefinite;
  private final double sign;
  private final List<ConePart> parts = new ArrayList<>();
  private final List<Row> rows = new ArrayList<>();
  private final int width;
  private final double[] lower;
  private final double[] upper;
  private final double[] x;
  private final double[] z;
  private final double[] c;
  private RealMatrix q;
  private double constant;

  /** The problem's variables are these times the planted ones. */
  private final double[] units;

  private UnrelatedPart unrelated = UnrelatedPart.NONE;

  private record Row(double[] a, double lower, double upper) {
    Row times(double factor) {
      return new Row(scaled(factor, a), factor * lower, factor * upper);
    }
  }

  PlantedCones(Status planted, long seed) {
    this(planted, seed, false);
  }

  /** A semidefinite program has matrix and nonnegative blocks, no range and no Q. */
  PlantedCones(Status planted, long seed, boolean semidefinite) {
    this.semidefinite = semidefinite;
    this.planted = planted;
    random = new SplittableRandom(seed);
    sign = random.nextBoolean() ? 1 : -1;
    int end = 0;
    for (int k = random.nextInt(2, 7); k > 0; k--) {
      Cone cone =
          k == 1
              ? Cone.NONNEGATIVE
              : semidefinite ? Cone.SEMIDEFINITE : CONES[random.nextInt(CONES.length)];
      parts.add(
          new ConePart(cone, random.nextInt(cone == Cone.ROTATED_SECOND_ORDER ? 2 : 1, 7), end));
      end = parts.get(parts.size() - 1).end();
    }
    width = end;
    lower = new double[width];
    upper = new double[width];
    x = new double[width];
    z = new double[width];
    c = new double[width];
    units = new double[width];
    Arrays.fill(units, 1);
    q = MatrixUtils.createRealMatrix(width, width);
    parts.forEach(this::plant);
    plantRowsAndObjective();
  }

  /** A complementary pair (x, z). */
  private void plant(ConePart part) {
    int at = part.start();
    int n = part.order();
    Arrays.fill(lower, at, part.end(), part.cone() == Cone.NONNEGATIVE ? 0 : -INFINITY);
    Arrays.fill(upper, at, part.end(), INFINITY);
    switch (part.cone()) {
      case SEMIDEFINITE -> {
        RealMatrix basis = new EigenDecomposition(matrix(part, randomRow())).getV();
        for (int k = 0; k < n; k++) {
          double[] target = random.nextBoolean() ? x : z;
          double value = random.nextDouble(0.5, 2);
          for (int t = 0; t < n * n; t++) {
            target[at + t] += value * (basis.getEntry(t / n, k) * basis.getEntry(t % n, k));
          }
        }
      }
      case SECOND_ORDER, ROTATED_SECOND_ORDER -> ConePart.plantSecondOrder(part, x, z, random);
      default -> IntStream.range(at, at + n).forEach(j -> plantLinear(part.cone(), j));
    }
  }

  private void plantLinear(Cone cone, int j) {
    if (cone == Cone.BOX) {
      double middle = 3 * random.nextGaussian();
      lower[j] = middle - new double[] {0, 1, 2, INFINITY}[random.nextInt(4)];
      upper[j] = middle + new double[] {0, 1, 2, INFINITY}[random.nextInt(4)];
    }
    x[j] = Math.max(lower[j], Math.min(upper[j], 2 * random.nextGaussian()));
    z[j] = random.nextDouble(0.5, 2) * (x[j] == lower[j] ? 1 : x[j] == upper[j] ? -1 : 0);
  }

  private void plantRowsAndObjective() {
    double[] ray = new double[width];
    ray[width - 1] = 1;
    ConePart first = parts.get(0);
    if (first.cone() != Cone.BOX) {
      System.arraycopy(x, 0, ray, 0, first.end());
    }
    double[] sum = z.clone();
    double shortfall = -dot(z, x);
    for (int i = random.nextInt(1, 2 + width / 2); i > 0; i--) {
      double[] a = randomRow();
      if (planted == Status.DUAL_INFEASIBLE) {
        a[width - 1] -= dot(a, ray);
      }
      double y = random.nextInt(3) == 0 ? 0 : random.nextGaussian();
      double value = dot(a, x);
      double far = new double[] {0, 0, 1, INFINITY}[random.nextInt(4)];
      var row =
          new Row(
              a, value - (y > 0 ? 0 : far), value + (y < 0 ? 0 : y > 0 ? far : Math.min(far, 2)));
      rows.add(
          semidefinite && Double.isFinite(row.upper - row.lower) ? new Row(a, value, value) : row);
      shortfall -= y * value;
      Arrays.setAll(sum, j -> sum[j] + y * a[j]);
    }
    System.arraycopy(sum, 0, c, 0, width);
    constant = random.nextBoolean() ? 0 : random.nextGaussian();
    if (planted == Status.PRIMAL_INFEASIBLE) {
      // The objective cannot fall below its optimum.
      rows.add(new Row(sum, -INFINITY, -shortfall - 1));
    } else if (planted == Status.DUAL_INFEASIBLE) {
      c[width - 1] -= dot(c, ray) + 1;
    } else if (!semidefinite && random.nextBoolean()) {
      addQuadratic();
    }
  }

  private void addQuadratic() {
    for (int k = random.nextInt(1, 5); k > 0; k--) {
      double[] f = randomRow();
      parts.stream()
          .filter(part -> part.cone().isMatrix())
          .forEach(part -> Arrays.fill(f, part.start(), part.end(), 0));
      if (random.nextBoolean()) {
        Arrays.fill(f, 0, width - 1, 0);
      }
      q = q.add(MatrixUtils.createColumnRealMatrix(f).multiply(MatrixUtils.createRowRealMatrix(f)));
    }
    double[] gradient = q.operate(x);
    Arrays.setAll(c, j -> c[j] - gradient[j]);
  }

  /**
   * Scales rows and objective by up to 10^±digits, adds repeated, dependent and empty rows, and
   * shuffles.
   */
  PlantedCones disguised(int digits) {
    List<Row> equalities = rows.stream().filter(row -> row.lower == row.upper).toList();
    for (int k = 0; k < 3 && !equalities.isEmpty(); k++) {
      Row first = equalities.get(random.nextInt(equalities.size()));
      Row second = equalities.get(random.nextInt(equalities.size())).times(k);
      double[] a = IntStream.range(0, width).mapToDouble(j -> first.a[j] + second.a[j]).toArray();
      rows.add(
          random.nextInt(rows.size()),
          new Row(a, first.lower + second.lower, first.upper + second.upper));
    }
    rows.add(new Row(new double[width], 0, 0));
    rows.replaceAll(row -> row.times(Math.pow(10, random.nextInt(-digits, digits + 1))));
    double factor = Math.pow(10, random.nextInt(-digits, digits + 1));
    Arrays.setAll(c, j -> factor * c[j]);
    q = q.scalarMultiply(factor);
    constant *= factor;
    Collections.shuffle(rows, new Random(random.nextLong()));
    return this;
  }

  /**
   * Gives each variable a unit of up to 10^±digits, by a congruence in a matrix, and all of them
   * one more, which scales b.
   */
  PlantedCones inOtherUnits(int digits) {
    DoubleSupplier unit = () -> Math.pow(10, random.nextDouble(-digits, digits));
    double common = unit.getAsDouble();
    for (ConePart part : parts) {
      double[] d = DoubleStream.generate(unit).limit(part.order()).toArray();
      for (int t = 0; t < part.end() - part.start(); t++) {
        units[part.start() + t] =
            common
                * switch (part.cone()) {
                  case SEMIDEFINITE, HERMITIAN ->
                      Math.sqrt(d[t / part.order()] * d[t % part.order()]);
                  case SECOND_ORDER -> d[0];
                  case ROTATED_SECOND_ORDER -> t < 2 ? d[t] : Math.sqrt(d[0] * d[1]);
                  case FREE, NONNEGATIVE, BOX -> d[t];
                };
      }
    }
    return this;
  }

  /**
   * Adds, each with even odds, an unrelated huge row, a huge cost, and bounds far from any
   * solution.
   */
  PlantedCones besideHugeNumbers() {
    DoubleSupplier huge = () -> Math.pow(10, random.nextInt(5, 10));
    unrelated = UnrelatedPart.random(random, huge, norm(c));
    boolean loose = planted != Status.DUAL_INFEASIBLE && random.nextBoolean();
    for (ConePart part : parts) {
      for (int i = 0; loose && i < part.order(); i++) {
        int j = part.start() + (part.cone().isMatrix() ? i * part.order() + i : i);
        double far = huge.getAsDouble();
        if (part.cone() == Cone.BOX) {
          lower[j] = Math.max(lower[j], -far);
          upper[j] = Math.min(upper[j], far);
        } else if (random.nextInt(3) == 0) {
          double[] a = new double[width];
          a[j] = 1;
          rows.add(new Row(a, semidefinite || random.nextBoolean() ? -INFINITY : -far, far));
        }
      }
    }
    return this;
  }

  Problem problem() {
    ProblemBuilder builder = Problem.builder(sign > 0 ? Sense.MINIMIZE : Sense.MAXIMIZE);
    rows.forEach(row -> builder.addRange(row.lower, row.upper));
    for (ConePart part : parts) {
      int block = builder.addBlock(part.cone(), part.order());
      for (int t = 0; t < part.end() - part.start(); t++) {
        int at = part.start() + t;
        int i = part.cone().isMatrix() ? t / part.order() : t;
        int j = t % part.order();
        if (part.cone() == Cone.BOX) {
          builder.setBounds(block, i, units[at] * lower[at], units[at] * upper[at]);
        }
        for (int row = 0; i <= j && row < rows.size(); row++) {
          builder.addEntry(row, block, i, j, rows.get(row).a[at] / units[at]);
        }
        builder.addObjectiveEntry(block, i, j, i <= j ? sign * c[at] / units[at] : 0);
      }
    }
    for (int s = 0; s < width; s++) {
      for (int t = s; t < width; t++) {
        if (q.getEntry(s, t) != 0) {
          builder.addQuadraticEntry(
              partOf(s),
              s - parts.get(partOf(s)).start(),
              partOf(t),
              t - parts.get(partOf(t)).start(),
              sign * q.getEntry(s, t) / units[s] / units[t]);
        }
      }
    }
    unrelated.addTo(builder, sign);
    return builder.addObjectiveConstant(sign * constant).build();
  }

  /** Checks the status, and then the point or ray from the dense data alone. */
  void assertAnsweredBy(Solution solution, double tolerance) {
    assertThat(solution.status()).isEqualTo(planted);
    double[] found = flatten(solution.point());
    double[] y = scaled(sign, solution.point().multipliers());
    switch (planted) {
      case PRIMAL_INFEASIBLE -> {
        double[] slack = new double[width];
        double gain = subtractRows(y, slack) + support(slack, 1e-7);
        assertThat(gain).isCloseTo(1, within(1e-6));
      }
      case DUAL_INFEASIBLE -> {
        assertThat(dot(c, found)).isCloseTo(-1, within(1e-6));
        assertFeasible(found, 0, 1e-7 * norm(found));
      }
      default -> {
        double optimum = objective(x);
        double scale = 1 + 2 * Math.abs(optimum);
        assertThat(sign * solution.measures().primalObjective())
            .isCloseTo(objective(found), within(1e-9 * (scale + norm(c))));
        assertThat(objective(found)).isCloseTo(optimum, within(10 * tolerance * (scale + norm(c))));
        assertFeasible(found, 1, 10 * tolerance * (1 + norm(x)));
        double[] slack = q.operate(found);
        double curved = dot(found, slack) / 2;
        Arrays.setAll(slack, j -> slack[j] + c[j]);
        double dual =
            subtractRows(y, slack) + support(slack, tolerance * (1 + norm(c))) - curved + constant;
        assertThat(dual).isCloseTo(objective(found), within(1.01 * tolerance * scale));
      }
    }
  }

  /** Checks a verdict, if there is one, against what was planted. */
  boolean assertNotContradictedBy(Solution solution, double tolerance) {
    if (!EnumSet.of(Status.OPTIMAL, Status.PRIMAL_INFEASIBLE, Status.DUAL_INFEASIBLE)
        .contains(solution.status())) {
      return false;
    }
    assertThat(solution.status()).isEqualTo(planted);
    if (planted == Status.OPTIMAL) {
      double[] found = flatten(solution.point());
      // Units round the bounds.
      Arrays.setAll(found, j -> Math.max(lower[j], Math.min(upper[j], found[j])));
      assertFeasible(found, 1, 10 * tolerance * (1 + norm(found)));
      double terms = Math.abs(constant) + (norm(c) + q.getFrobeniusNorm()) * (1 + norm(x));
      // Without a right-hand side or bound, the planted part has no unit that a solver could know.
      if (norm(x) > 0) {
        assertThat(objective(found)).isCloseTo(objective(x), within(100 * tolerance * terms));
      }
      double optimum = objective(x) + unrelated.optimum();
      assertThat(sign * solution.measures().primalObjective())
          .isCloseTo(optimum, within(10 * tolerance * Math.abs(optimum) + ZERO * terms));
    }
    return true;
  }

  private double objective(double[] point) {
    return dot(c, point) + dot(point, q.operate(point)) / 2 + constant;
  }

  /** With the weight 0 the point is a direction, and every finite limit counts as zero. */
  private void assertFeasible(double[] point, double weight, double slack) {
    DoubleUnaryOperator limit = value -> Double.isFinite(value) ? weight * value : value;
    for (Row row : rows) {
      double margin = slack * norm(row.a);
      assertThat(dot(row.a, point))
          .isBetween(
              limit.applyAsDouble(row.lower) - margin,
              limit.applyAsDouble(row.upper) + margin + Double.MIN_VALUE);
    }
    for (int j = 0; j < width; j++) {
      assertThat(point[j] + 0.0)
          .isBetween(
              limit.applyAsDouble(lower[j]) - Double.MIN_VALUE,
              limit.applyAsDouble(upper[j]) + 0.0);
    }
    parts.forEach(
        part -> assertThat(depth(part, point)).isGreaterThanOrEqualTo(-1e-12 * norm(point)));
  }

  /** Takes Aᵀy from the slack, and returns the rows' share of the dual objective. */
  private double subtractRows(double[] y, double[] slack) {
    double gain = 0;
    for (int i = 0; i < y.length; i++) {
      Row row = rows.get(i);
      gain += y[i] == 0 ? 0 : y[i] * (y[i] > 0 ? row.lower : row.upper);
      for (int j = 0; j < width; j++) {
        slack[j] -= y[i] * row.a[j];
      }
    }
    return gain;
  }

  /** The bounds' share of the dual objective; the slack must lie in the dual cone. */
  private double support(double[] slack, double allowed) {
    double sum = 0;
    for (ConePart part : parts) {
      assertThat(depth(part, slack)).isGreaterThanOrEqualTo(-allowed);
      for (int j = part.start(); j < part.end() && depth(part, slack) == INFINITY; j++) {
        double bound = slack[j] > 0 ? lower[j] : upper[j];
        if (Double.isFinite(bound)) {
          sum += bound * slack[j];
        } else {
          assertThat(Math.abs(slack[j])).isLessThanOrEqualTo(allowed);
        }
      }
    }
    return sum;
  }

  private double[] flatten(Point point) {
    double[] flat = new double[width];
    for (int k = 0; k < parts.size(); k++) {
      ConePart part = parts.get(k);
      DenseMatrix block = point.blocks().get(k);
      for (int t = 0; t < part.end() - part.start(); t++) {
        for (int r = 0; r < block.columns(); r++) {
          flat[part.start() + t] +=
              part.cone().isMatrix()
                  ? block.get(t / part.order(), r) * block.get(t % part.order(), r)
                  : block.get(t, 0);
        }
      }
    }
    Arrays.setAll(flat, j -> flat[j] / units[j]);
    return flat;
  }

  private double[] randomRow() {
    double[] a = new double[width];
    for (ConePart part : parts) {
      for (int t = 0; t < part.end() - part.start(); t++) {
        int mirror =
            part.cone().isMatrix() ? t % part.order() * part.order() + t / part.order() : t;
        a[part.start() + t] =
            mirror < t
                ? a[part.start() + mirror]
                : random.nextInt(3) == 0 ? 0 : random.nextGaussian();
      }
    }
    return a;
  }

  private int partOf(int place) {
    return (int) parts.stream().filter(part -> part.end() <= place).count();
  }
}
