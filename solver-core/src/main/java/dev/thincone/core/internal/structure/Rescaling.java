package dev.thincone.core.internal.structure;

import dev.thincone.core.DenseMatrix;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.Bounds;
import dev.thincone.core.internal.problem.DenseMatrixAccess;
import dev.thincone.core.internal.problem.Entries;
import dev.thincone.core.internal.problem.Hints;
import dev.thincone.core.internal.problem.PointData;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.problem.QuadraticObjective;
import dev.thincone.core.internal.problem.RankOne;
import dev.thincone.core.internal.problem.Rows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A problem in its natural {@link Units}, perhaps without its loose limits. Its independent parts
 * have weights of their own in the objective, which changes no solution.
 */
public final class Rescaling implements Restatement {

  private final ProblemData given;

  /** The same with any trace bound as a last constraint, which a congruence needs. */
  private final ProblemData plain;

  private final Units units;
  private final Variables variables;
  private final boolean relaxed;
  private @Nullable ProblemData problem;

  private Rescaling(ProblemData given, ProblemData plain, Units units, boolean relaxed) {
    this.given = given;
    this.plain = plain;
    this.units = units;
    this.relaxed = relaxed;
    variables = new Variables(plain);
  }

  /**
   * The forms in which to try a problem whose data is all explicit, in turn. It comes first as
   * given, unless its units are far apart. The rescaled forms are built when they are first used.
   */
  public static List<Restatement> formsOf(ProblemData given) {
    ProblemData plain = given.withTraceBoundAsRow();
    var units = new Units(plain);
    List<Restatement> forms = new ArrayList<>();
    if (units.hasLooseLimits()) {
      forms.add(new Rescaling(given, plain, units, true));
    }
    forms.add(new Rescaling(given, plain, units, false));
    forms.add(units.areFarApart() ? 1 : 0, Restatement.none(given));
    return forms;
  }

  /** A problem in its natural units, with all its limits, if those are far from its own. */
  public static Optional<Restatement> ifFarApart(ProblemData given) {
    ProblemData plain = given.withTraceBoundAsRow();
    return Optional.of(plain)
        .filter(ProblemData::isExplicit)
        .map(Units::new)
        .filter(Units::areFarApart)
        .map(units -> new Rescaling(given, plain, units, false));
  }

  @Override
  public ProblemData problem() {
    if (problem == null) {
      problem = build();
    }
    return problem;
  }

  @Override
  public boolean keepsObjective() {
    return false;
  }

  @Override
  public PointData lift(PointData point) {
    double[] y = new double[given.rowCount()];
    Arrays.setAll(
        y, row -> point.y()[row] * units.ofConstraint(row) / units.weightAtConstraint(row));
    return new PointData(scaled(point, units::ofVariable), y);
  }

  /**
   * Keeps only the independent part that holds the ray's largest entry. The noise in another could
   * outweigh it in the user's units.
   */
  @Override
  public PointData liftRay(PointData ray) {
    int m = plain.rowCount();
    int primal = units.partOf(m + largest(variables.sizes(ray.blocks())));
    int dual = m == 0 ? primal : units.partOf(largest(ray.y()));
    double[] y = new double[given.rowCount()];
    Arrays.setAll(y, row -> units.partOf(row) == dual ? ray.y()[row] * units.ofConstraint(row) : 0);
    return new PointData(
        scaled(ray, v -> units.partOf(m + v) == primal ? units.ofVariable(v) : 0), y);
  }

  private static int largest(double[] values) {
    return IntStream.range(0, values.length)
        .reduce(0, (best, k) -> Math.abs(values[k]) > Math.abs(values[best]) ? k : best);
  }

  @Override
  public PointData restrict(PointData point) {
    double[] y = Arrays.copyOf(point.y(), plain.rowCount());
    Arrays.setAll(y, row -> y[row] * units.weightAtConstraint(row) / units.ofConstraint(row));
    List<DenseMatrix> blocks = new ArrayList<>(scaled(point, v -> 1 / units.ofVariable(v)));
    if (plain.blockCount() > given.blockCount()) {
      blocks.add(DenseMatrix.of(1, 1, 0));
    }
    return new PointData(List.copyOf(blocks), y);
  }

  private List<DenseMatrix> scaled(PointData point, IntToDoubleFunction factor) {
    List<DenseMatrix> blocks = new ArrayList<>();
    for (int k = 0; k < given.blockCount(); k++) {
      DenseMatrix block = point.blocks().get(k);
      double[] values = block.toArray();
      for (int at = 0; at < values.length; at++) {
        values[at] *= factor.applyAsDouble(variables.start(k) + at / block.columns());
      }
      blocks.add(DenseMatrixAccess.access().matrix(block.rows(), block.columns(), values));
    }
    return List.copyOf(blocks);
  }

  private ProblemData build() {
    var rows = new Rows.Builder();
    var dropped = new BitSet();
    for (int row = 0; row < plain.rowCount(); row++) {
      double lower = units.ofConstraint(row) * kept(row, false, plain.lowerLimit(row));
      double upper = units.ofConstraint(row) * kept(row, true, plain.upperLimit(row));
      dropped.set(row, Double.isInfinite(lower) && Double.isInfinite(upper));
      rows.addRange(dropped.get(row) ? 0 : lower, dropped.get(row) ? 0 : upper);
    }
    var quadratic = new QuadraticObjective.Builder();
    plain
        .quadratic()
        .entries()
        .forEach(
            (row, i, j, value) ->
                quadratic.add(i, j, factor(Entries.OBJECTIVE, i) * value * units.ofVariable(j)));
    return new ProblemData(
        plain.sense(),
        IntStream.range(0, plain.blockCount()).mapToObj(k -> block(k, dropped)).toList(),
        rows.build(),
        quadratic.build(),
        OptionalDouble.empty(),
        plain.misfit(),
        Hints.NONE,
        plain.remote());
  }

  private double kept(int owner, boolean upper, double limit) {
    return relaxed && units.isLoose(owner, upper) ? limit * Double.POSITIVE_INFINITY : limit;
  }

  /** The factor of a constraint or of the objective, times a variable's unit. */
  private double factor(int row, int variable) {
    return units.ofVariable(variable)
        * (row == Entries.OBJECTIVE ? units.weightAtVariable(variable) : units.ofConstraint(row));
  }

  private Block block(int k, BitSet dropped) {
    Block block = plain.blocks().get(k);
    int at = variables.start(k);
    List<RankOne> terms = new ArrayList<>();
    for (RankOne term : block.rankOnes()) {
      double[] vector = new double[block.order()];
      Arrays.setAll(vector, i -> term.vector()[i] * units.ofVariable(at + i));
      if (term.row() < 0 || !dropped.get(term.row())) {
        terms.add(
            new RankOne(
                term.row(),
                term.weight() * (factor(term.row(), at) / units.ofVariable(at)),
                vector));
      }
    }
    double[] lower = block.bounds().lower().clone();
    double[] upper = block.bounds().upper().clone();
    int owner = plain.rowCount() + at;
    Arrays.setAll(lower, i -> kept(owner + i, false, lower[i]) / units.ofVariable(at + i));
    Arrays.setAll(upper, i -> kept(owner + i, true, upper[i]) / units.ofVariable(at + i));
    return new Block(
        block.cone(),
        block.order(),
        scaled(block.objective(), block, at, dropped),
        scaled(block.entries(), block, at, dropped),
        List.copyOf(terms),
        null,
        new Bounds(lower, upper));
  }

  private Entries scaled(Entries entries, Block block, int at, BitSet dropped) {
    var builder = new Entries.Builder();
    entries.forEach(
        (row, i, j, value) -> {
          double second = block.isDiagonal() ? 1 : units.ofVariable(at + j);
          builder.add(
              row, i, j, row >= 0 && dropped.get(row) ? 0 : factor(row, at + i) * value * second);
        });
    return builder.build();
  }
}
