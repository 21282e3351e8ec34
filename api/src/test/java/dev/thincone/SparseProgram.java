package dev.thincone;

import dev.thincone.core.Cone;
import dev.thincone.core.Problem;
import dev.thincone.core.ProblemBuilder;
import dev.thincone.core.Relation;
import dev.thincone.core.Sense;
import dev.thincone.core.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * A random conic program whose columns are so short that presolve has work to do. It is built
 * around a feasible point and a dual feasible one, so it has an optimum unless one of those is
 * spoilt.
 */
final class SparseProgram {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final SplittableRandom random;
  private final Status spoilt;
  private final double sign;
  private final List<Term> terms = new ArrayList<>();
  private final List<Consumer<ProblemBuilder>> blocks = new ArrayList<>();

  /** The value of each row at the feasible point, and its multiplier in the minimisation. */
  private final List<Double> values = new ArrayList<>();

  private final List<Double> multipliers = new ArrayList<>();

  /** The rows before this one may be inequalities; the others each hold one entry of a cone. */
  private final int sharedRows;

  private record Term(int row, int block, int i, int j, double value) {}

  /**
   * Draws the program.
   *
   * @param spoilt the status that random right-hand sides or costs make likely
   * @param linked whether each entry of a cone has an equality of its own, as in a matrix
   *     inequality
   */
  SparseProgram(long seed, Status spoilt, boolean linked, List<Cone> cones) {
    this.spoilt = spoilt;
    random = new SplittableRandom(seed);
    sign = random.nextBoolean() ? 1 : -1;
    sharedRows = random.nextInt(2, 8);
    IntStream.range(0, sharedRows).forEach(row -> addRow());
    addCone(Cone.SEMIDEFINITE, random.nextInt(2, 5), linked);
    List<Cone> drawn =
        random.ints(random.nextInt(1, 5), 0, cones.size()).mapToObj(cones::get).toList();
    for (Cone cone : drawn) {
      if (!isInterval(cone)) {
        int order = random.nextInt(cone == Cone.ROTATED_SECOND_ORDER ? 2 : 1, 5);
        addCone(cone, order, linked && random.nextInt(4) > 0);
      }
    }
    drawn.stream().filter(SparseProgram::isInterval).forEach(this::addScalars);
  }

  private static boolean isInterval(Cone cone) {
    return cone == Cone.FREE || cone == Cone.NONNEGATIVE || cone == Cone.BOX;
  }

  private int addRow() {
    values.add(0.0);
    multipliers.add(random.nextInt(4) == 0 ? 0 : coefficient());
    return values.size() - 1;
  }

  private double coefficient() {
    return (random.nextBoolean() ? 1 : -1) * random.nextDouble(0.5, 2);
  }

  /** Both the point and the dual slack are the cone's identity. */
  private void addCone(Cone cone, int order, boolean linked) {
    blocks.add(builder -> builder.addBlock(cone, order));
    int head = cone == Cone.ROTATED_SECOND_ORDER ? 2 : 1;
    for (int i = 0; i < order; i++) {
      for (int j = i; j < (cone.isMatrix() ? order : i + 1); j++) {
        double identity = (cone.isMatrix() ? i == j : i < head) ? 1 : 0;
        int[] rows = linked ? new int[] {addRow()} : someRows(sharedRows);
        addColumn(i, j, rows, identity, identity);
      }
    }
  }

  private void addScalars(Cone cone) {
    int order = random.nextInt(1, 5);
    double[] lower = new double[order];
    double[] upper = new double[order];
    blocks.add(
        builder -> {
          int block = builder.addBlock(cone, order);
          for (int i = 0; cone == Cone.BOX && i < order; i++) {
            builder.setBounds(block, i, lower[i], upper[i]);
          }
        });
    for (int i = 0; i < order; i++) {
      double x = cone == Cone.NONNEGATIVE ? 1 : 2 * coefficient();
      double[] room = {0, 1, 5, INFINITY, INFINITY};
      lower[i] = cone == Cone.BOX ? x - room[random.nextInt(5)] : cone == Cone.FREE ? -INFINITY : 0;
      upper[i] = cone == Cone.BOX ? x + room[random.nextInt(5)] : INFINITY;
      double z = (Double.isFinite(lower[i]) ? 1 : 0) - (Double.isFinite(upper[i]) ? 0.5 : 0);
      int[] rows = someRows(values.size());
      if (rows.length == 1 && z == 1 && multipliers.get(rows[0]) != 0 && random.nextBoolean()) {
        // A slack without a cost.
        terms.add(new Term(rows[0], blocks.size() - 1, i, i, -multipliers.get(rows[0])));
        values.set(rows[0], values.get(rows[0]) - multipliers.get(rows[0]) * x);
      } else {
        addColumn(i, i, rows, x, z);
      }
    }
  }

  private int[] someRows(int count) {
    return random
        .ints(new int[] {0, 1, 1, 1, 2, 3}[random.nextInt(6)], 0, count)
        .distinct()
        .toArray();
  }

  private void addColumn(int i, int j, int[] rows, double x, double z) {
    double cost = spoilt == Status.DUAL_INFEASIBLE ? z * coefficient() : z;
    for (int row : rows) {
      double value = coefficient();
      terms.add(new Term(row, blocks.size() - 1, i, j, value));
      values.set(row, values.get(row) + value * x);
      cost += value * multipliers.get(row);
    }
    terms.add(new Term(-1, blocks.size() - 1, i, j, sign * cost));
  }

  /** The program, with or without rows that have two limits. Each call draws the limits anew. */
  Problem problem(boolean ranges) {
    ProblemBuilder builder = Problem.builder(sign > 0 ? Sense.MINIMIZE : Sense.MAXIMIZE);
    blocks.forEach(block -> block.accept(builder));
    for (int row = 0; row < values.size(); row++) {
      double value = values.get(row) + (spoilt == Status.PRIMAL_INFEASIBLE ? 4 * coefficient() : 0);
      int kind = row < sharedRows ? random.nextInt(ranges ? 5 : 4) : 0;
      if (kind < 2) {
        builder.addRow(Relation.EQUAL, value);
      } else if (kind == 4) {
        builder.addRange(value - 1, value + 2);
      } else if (multipliers.get(row) > 0) {
        builder.addRow(Relation.AT_LEAST, value - 1);
      } else {
        builder.addRow(Relation.AT_MOST, value + 1);
      }
    }
    for (Term term : terms) {
      if (term.row < 0) {
        builder.addObjectiveEntry(term.block, term.i, term.j, term.value);
      } else {
        builder.addEntry(term.row, term.block, term.i, term.j, term.value);
      }
    }
    return builder.addObjectiveConstant(coefficient()).build();
  }
}
