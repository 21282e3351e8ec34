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
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A problem restated, with the same optimum, in the fewer terms that a file format has. Rows and
 * blocks keep their order, and what is new comes after them; only a box is split in two. A
 * Hermitian block becomes the real one of twice its order that stores it.
 */
public final class Reformulation {
  private static final double ROOT_HALF = Math.sqrt(0.5);

  /** What a format can hold beyond equalities over nonnegative, second-order and matrix blocks. */
  private enum Feature {
    /** Without it, each inequality gets a nonnegative slack. */
    INEQUALITIES,
    /** Without it, a free variable is the difference of two nonnegative ones. */
    FREE_VARIABLES,
    /** Without it, the constant is the cost of a variable that is fixed at 1. */
    CONSTANT,
    /**
     * Without it, a rotated cone is turned into a plain one, and the cones that are only orthants
     * (plain of order 1, rotated of order 2) become nonnegative blocks.
     */
    ROTATED_AND_SMALL_CONES
  }

  private final ProblemData original;
  private final ProblemData problem;
  private final Set<Feature> features;
  private final ProblemBuilder builder;
  private final List<Slack> slacks = new ArrayList<>();

  /** For each old block, how its entries are made of the new variables. */
  private final List<Substitution> substitutions = new ArrayList<>();

  /** For each old row, the new row that holds the upper end of its range, or −1. */
  private final int[] upperRows;

  private final ProblemData restated;

  /** A new nonnegative variable, with its entry in one row and its cost. */
  private record Slack(int row, double entry, double cost) {}

  /** Gives entry (i, j) of an old block as a weighted sum of entries of new blocks. */
  @FunctionalInterface
  private interface Substitution {
    void expand(int i, int j, Summand summand);
  }

  @FunctionalInterface
  private interface Summand {
    void take(int block, int i, int j, double weight);
  }

  private Reformulation(ProblemData original, Set<Feature> features) {
    this.original = original;
    this.features = features;
    problem = original.withTraceBoundAsRow();
    builder = Problem.builder(problem.sense());
    upperRows = new int[problem.rowCount()];
    restated = build();
  }

  /**
   * Removes boxes, ranges, complex blocks, a trace bound, and what the features lack.
   *
   * @throws IllegalArgumentException if the problem has something that no format here can hold
   */
  private static Reformulation of(ProblemData problem, String format, Set<Feature> features) {
    refuse(format, !problem.quadratic().isFlat(), "a quadratic objective");
    refuse(format, !problem.isExplicit(), "an operator or noise");
    return new Reformulation(problem, features);
  }

  /** The form of an SDPA file. Second-order cones stay, for the writer to refuse. */
  public static Reformulation forSdpa(ProblemData problem) {
    return of(problem, "SDPA", Set.of(Feature.ROTATED_AND_SMALL_CONES));
  }

  /** The form of a MAT file, which both SeDuMi and SDPT3 must be able to solve. */
  public static Reformulation forMat(ProblemData problem) {
    return of(problem, "a MAT file", Set.of(Feature.FREE_VARIABLES));
  }

  /** The form of a CBF file. */
  public static Reformulation forCbf(ProblemData problem) {
    return of(problem, "CBF", EnumSet.allOf(Feature.class));
  }

  /** Names what a format cannot hold, if the problem has it. */
  public static void refuse(String format, boolean present, String what) {
    if (present) {
      throw new IllegalArgumentException(format + " cannot hold " + what);
    }
  }

  /** Visits the entries of C and then of the rows. Terms of rank one come last, entry by entry. */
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

  public ProblemData restated() {
    return restated;
  }

  /** Whether the restated problem has the same rows and blocks as the original. */
  public boolean changesNothing() {
    return restated.rowCount() == original.rowCount()
        && restated.blockCount() == original.blockCount()
        && IntStream.range(0, original.blockCount())
            .allMatch(
                k ->
                    restated.cone(k) == original.cone(k)
                        && restated.length(k) == original.length(k));
  }

  /** The point of the original problem that a point of the restated one stands for, without Z. */
  public DensePoint restore(DensePoint point) {
    List<double[]> x = new ArrayList<>();
    for (int k = 0; k < original.blockCount(); k++) {
      Substitution substitution = substitutions.get(k);
      if (original.blocks().get(k).isDiagonal()) {
        double[] values = new double[original.order(k)];
        for (int i = 0; i < values.length; i++) {
          int at = i;
          substitution.expand(
              i, i, (block, p, q, weight) -> values[at] += weight * point.x().get(block)[p]);
        }
        x.add(values);
      } else {
        // A matrix block is carried over whole, so any of its entries names the new block.
        substitution.expand(0, 0, (block, p, q, weight) -> x.add(point.x().get(block)));
      }
    }
    double[] y = new double[original.rowCount()];
    Arrays.setAll(y, row -> point.y()[row] + (upperRows[row] < 0 ? 0 : point.y()[upperRows[row]]));
    return new DensePoint(x, List.of(), y, point.precision());
  }

  private ProblemData build() {
    for (int row = 0; row < upperRows.length; row++) {
      addRow(
          problem.relation(row) == Relation.BETWEEN ? Relation.AT_LEAST : problem.relation(row),
          problem.rightHandSide(row));
    }
    for (int row = 0; row < upperRows.length; row++) {
      upperRows[row] =
          problem.relation(row) == Relation.BETWEEN
              ? addRow(Relation.AT_MOST, problem.upperLimit(row))
              : -1;
    }
    for (Block block : problem.blocks()) {
      Substitution substitution = place(block);
      substitutions.add(substitution);
      forEachEntry(
          block,
          (row, i, j, value) -> {
            add(substitution, row, i, j, value);
            if (row != Entries.OBJECTIVE && upperRows[row] >= 0) {
              add(substitution, upperRows[row], i, j, value);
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

  private int addRow(Relation relation, double rightHandSide) {
    if (relation == Relation.EQUAL || features.contains(Feature.INEQUALITIES)) {
      return builder.addRow(relation, rightHandSide);
    }
    int row = builder.addRow(Relation.EQUAL, rightHandSide);
    slacks.add(new Slack(row, relation == Relation.AT_MOST ? 1 : -1, 0));
    return row;
  }

  private Substitution place(Block block) {
    int order = block.order();
    boolean everyCone = features.contains(Feature.ROTATED_AND_SMALL_CONES);
    return switch (block.cone()) {
      case SEMIDEFINITE, HERMITIAN -> keep(Cone.SEMIDEFINITE, order);
      case NONNEGATIVE -> keep(Cone.NONNEGATIVE, order);
      case FREE, BOX -> placeBox(block);
      case SECOND_ORDER ->
          keep(everyCone || order > 1 ? Cone.SECOND_ORDER : Cone.NONNEGATIVE, order);
      case ROTATED_SECOND_ORDER -> {
        if (everyCone) {
          yield keep(Cone.ROTATED_SECOND_ORDER, order);
        }
        yield order == 2 ? keep(Cone.NONNEGATIVE, order) : unrotate(order);
      }
    };
  }

  private Substitution keep(Cone cone, int order) {
    int block = builder.addBlock(cone, order);
    return (i, j, summand) -> summand.take(block, i, j, 1);
  }

  /** With x₀ = (u₀ + u₁)/√2 and x₁ = (u₀ − u₁)/√2, the product 2x₀x₁ is u₀² − u₁². */
  private Substitution unrotate(int order) {
    int block = builder.addBlock(Cone.SECOND_ORDER, order);
    return (i, j, summand) -> {
      if (i < 2) {
        summand.take(block, 0, 0, ROOT_HALF);
        summand.take(block, 1, 1, i == 0 ? ROOT_HALF : -ROOT_HALF);
      } else {
        summand.take(block, i, i, 1);
      }
    };
  }

  /** Entries that cannot be negative form one block and the others a second; bounds become rows. */
  private Substitution placeBox(Block block) {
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
    Substitution substitution =
        (i, j, summand) -> {
          summand.take(block.lower(i) < 0 ? free : plain, places[i], places[i], 1);
          if (split && block.lower(i) < 0) {
            summand.take(free, count + places[i], count + places[i], -1);
          }
        };
    addBounds(block, substitution);
    return substitution;
  }

  private void addBounds(Block block, Substitution substitution) {
    for (int i = 0; i < block.order(); i++) {
      if (block.lower(i) == block.upper(i)) {
        add(substitution, addRow(Relation.EQUAL, block.lower(i)), i, i, 1);
        continue;
      }
      if (Double.isFinite(block.lower(i)) && block.lower(i) != 0) {
        add(substitution, addRow(Relation.AT_LEAST, block.lower(i)), i, i, 1);
      }
      if (Double.isFinite(block.upper(i))) {
        add(substitution, addRow(Relation.AT_MOST, block.upper(i)), i, i, 1);
      }
    }
  }

  private void add(Substitution substitution, int row, int i, int j, double value) {
    substitution.expand(
        i, j, (block, p, q, weight) -> Terms.add(builder, row, block, p, q, weight * value));
  }
}
