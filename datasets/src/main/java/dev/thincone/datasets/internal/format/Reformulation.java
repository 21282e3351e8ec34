package dev.thincone.datasets.internal.format;

import dev.thincone.core.Cone;
import dev.thincone.core.Problem;
import dev.thincone.core.ProblemBuilder;
import dev.thincone.core.Relation;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.Entries;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.problem.RankOne;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * Restates a problem, with the same optimum, in the fewer terms that a file format has. Rows and
 * blocks keep their order, and what is new comes after them; only a box is split in two.
 */
public final class Reformulation {
  /** What a format can hold beyond equalities over nonnegative, second-order and matrix blocks. */
  public enum Feature {
    /** Without it, each inequality gets a nonnegative slack. */
    INEQUALITIES,
    /** Without it, a free variable is the difference of two nonnegative ones. */
    FREE_VARIABLES,
    /** Without it, the constant is the cost of a variable that is fixed at 1. */
    CONSTANT
  }

  private final ProblemData problem;
  private final Set<Feature> features;
  private final ProblemBuilder builder;
  private final List<Slack> slacks = new ArrayList<>();

  /** A new nonnegative variable, with its entry in one row and its cost. */
  private record Slack(int row, double entry, double cost) {}

  /** Adds a term of one of the old blocks to a new row. */
  @FunctionalInterface
  private interface Target {
    void add(int row, int i, int j, double value);
  }

  private Reformulation(ProblemData problem, Set<Feature> features) {
    this.problem = problem;
    this.features = features;
    builder = Problem.builder(problem.sense());
  }

  /**
   * The problem without boxes, ranges, a trace bound, or what the features lack.
   *
   * @throws IllegalArgumentException if it has something that no format here can hold
   */
  public static ProblemData of(ProblemData problem, String format, Set<Feature> features) {
    refuse(format, !problem.quadratic().isFlat(), "a quadratic objective");
    refuse(format, !problem.isExplicitAndReal(), "complex data, an operator or noise");
    return new Reformulation(problem.withTraceBoundAsRow(), features).build();
  }

  /** Names what a format cannot hold, if the problem has it. */
  public static void refuse(String format, boolean present, String what) {
    if (present) {
      throw new IllegalArgumentException(format + " cannot hold " + what);
    }
  }

  private ProblemData build() {
    int[] seconds = new int[problem.rowCount()];
    for (int row = 0; row < seconds.length; row++) {
      addRow(
          problem.relation(row) == Relation.BETWEEN ? Relation.AT_LEAST : problem.relation(row),
          problem.rightHandSide(row));
    }
    for (int row = 0; row < seconds.length; row++) {
      seconds[row] =
          problem.relation(row) == Relation.BETWEEN
              ? addRow(Relation.AT_MOST, problem.upperLimit(row))
              : -1;
    }
    for (Block block : problem.blocks()) {
      Target target =
          block.cone() == Cone.BOX || block.cone() == Cone.FREE ? placeBox(block) : place(block);
      forEachEntry(
          block,
          (row, i, j, value) -> {
            target.add(row, i, j, value);
            if (row != Entries.OBJECTIVE && seconds[row] >= 0) {
              target.add(seconds[row], i, j, value);
            }
          });
    }
    double constant = problem.quadratic().constant();
    if (features.contains(Feature.CONSTANT) || constant == 0) {
      builder.addObjectiveConstant(constant);
    } else {
      slacks.add(new Slack(builder.addRow(Relation.EQUAL, 1), 1, constant));
    }
    if (!slacks.isEmpty()) {
      int block = builder.addBlock(Cone.NONNEGATIVE, slacks.size());
      for (int i = 0; i < slacks.size(); i++) {
        builder.addCoefficient(slacks.get(i).row, block, i, slacks.get(i).entry);
        builder.addObjectiveCoefficient(block, i, slacks.get(i).cost);
      }
    }
    return ProblemData.of(builder.build());
  }

  /** Visits the entries of C and then of the rows. Terms of rank one come last, spelled out. */
  public static void forEachEntry(Block block, Entries.Visitor visitor) {
    block.objective().forEach(visitor);
    block.entries().forEach(visitor);
    for (RankOne term : block.rankOnes()) {
      double[] v = term.vector();
      for (int i = 0; i < v.length; i++) {
        for (int j = i; v[i] != 0 && j < v.length; j++) {
          visitor.visit(term.row(), i, j, term.weight() * v[i] * v[j]);
        }
      }
    }
  }

  private int addRow(Relation relation, double rightHandSide) {
    if (relation == Relation.EQUAL || features.contains(Feature.INEQUALITIES)) {
      return builder.addRow(relation, rightHandSide);
    }
    int row = builder.addRow(Relation.EQUAL, rightHandSide);
    slacks.add(new Slack(row, relation == Relation.AT_MOST ? 1 : -1, 0));
    return row;
  }

  private Target place(Block block) {
    int index = builder.addBlock(block.cone(), block.order());
    return (row, i, j, value) -> add(row, index, i, j, value);
  }

  /** Entries that cannot be negative form one block and the others a second; bounds become rows. */
  private Target placeBox(Block block) {
    int[] places = new int[block.order()];
    int signed = 0;
    for (int i = 0; i < places.length; i++) {
      places[i] = block.lower(i) < 0 ? signed++ : i - signed;
    }
    int count = signed;
    boolean split = !features.contains(Feature.FREE_VARIABLES);
    int plain =
        count == places.length ? -1 : builder.addBlock(Cone.NONNEGATIVE, places.length - count);
    int free =
        count == 0
            ? -1
            : builder.addBlock(split ? Cone.NONNEGATIVE : Cone.FREE, split ? 2 * count : count);
    Target target =
        (row, i, j, value) -> {
          add(row, block.lower(i) < 0 ? free : plain, places[i], places[i], value);
          if (split && block.lower(i) < 0) {
            add(row, free, count + places[i], count + places[i], -value);
          }
        };
    addBounds(block, target);
    return target;
  }

  private void addBounds(Block block, Target target) {
    for (int i = 0; i < block.order(); i++) {
      if (block.lower(i) == block.upper(i)) {
        target.add(addRow(Relation.EQUAL, block.lower(i)), i, i, 1);
        continue;
      }
      if (Double.isFinite(block.lower(i)) && block.lower(i) != 0) {
        target.add(addRow(Relation.AT_LEAST, block.lower(i)), i, i, 1);
      }
      if (Double.isFinite(block.upper(i))) {
        target.add(addRow(Relation.AT_MOST, block.upper(i)), i, i, 1);
      }
    }
  }

  private void add(int row, int block, int i, int j, double value) {
    if (row == Entries.OBJECTIVE) {
      builder.addObjectiveEntry(block, i, j, value);
    } else {
      builder.addEntry(row, block, i, j, value);
    }
  }
}
