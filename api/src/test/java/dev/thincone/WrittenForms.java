package dev.thincone;

import dev.thincone.core.Cone;
import dev.thincone.core.Problem;
import dev.thincone.core.ProblemBuilder;
import dev.thincone.core.Relation;
import dev.thincone.core.Sense;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.Entries;
import dev.thincone.core.internal.problem.ProblemData;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The ways in which modelling tools write max ⟨C, X⟩ with ⟨Aᵢ, X⟩ = bᵢ over one block. */
final class WrittenForms {
  /** What is done to a form on its way to the solver. */
  enum Disguise {
    NONE,
    /** Rows and variables are in a random order. */
    REORDERED,
    /** Variables have signs, factors of √2 and offsets, and all numbers have ten digits. */
    ROUNDED,
    /** A row is repeated, with a factor of 1/3. */
    REDUNDANT
  }

  private static final int OBJECTIVE = Entries.OBJECTIVE;
  private static final int MATRIX = 0;
  private static final int SCALARS = 1;

  private final ProblemData direct;
  private final Disguise disguise;
  private final int n;
  private final SplittableRandom random = new SplittableRandom(1);

  WrittenForms(Problem direct, Disguise disguise) {
    this.direct = ProblemData.of(direct);
    this.disguise = disguise;
    n = direct.order(0);
  }

  /** As CVXPY does: each entry of X is a free variable, and a row links it to the cone. */
  Problem named() {
    int entries = place(n - 1, n - 1) + 1;
    var form = new Form(Sense.MAXIMIZE, entries, entries + direct.rowCount());
    forEachPlace(
        (at, i, j, one) -> {
          form.addScalar(at, at, 1);
          form.add(at, MATRIX, i, j, i == j ? -1 : -0.5);
        });
    forEachTerm(
        (row, i, j, value) ->
            form.addScalar(
                row == OBJECTIVE ? row : entries + row, place(i, j), i == j ? value : 2 * value));
    IntStream.range(0, direct.rowCount())
        .forEach(row -> form.targets[entries + row] += direct.rightHandSide(row));
    return form.build();
  }

  /** As YALMIP does: min bᵀy with Σ yᵢAᵢ − C ⪰ 0, by a row for each entry. */
  Problem inequality() {
    var form = new Form(Sense.MINIMIZE, direct.rowCount(), place(n - 1, n - 1) + 1);
    forEachPlace((at, i, j, one) -> form.add(at, MATRIX, i, j, i == j ? -1 : -0.5));
    forEachTerm(
        (row, i, j, value) -> {
          if (row == OBJECTIVE) {
            form.targets[place(i, j)] += value;
          } else {
            form.addScalar(place(i, j), row, value);
          }
        });
    IntStream.range(0, direct.rowCount())
        .forEach(row -> form.addScalar(OBJECTIVE, row, direct.rightHandSide(row)));
    return form.build();
  }

  /** The inequality of max-cut without y, as an SDPA file has it: min tr(S + C), Sᵢⱼ = −Cᵢⱼ. */
  Problem slackOfCut() {
    var form = new Form(Sense.MINIMIZE, 0, place(n - 1, n - 1) + 1);
    forEachPlace(
        (at, i, j, one) -> form.add(i == j ? OBJECTIVE : at, MATRIX, i, j, i == j ? 1 : 0.5));
    forEachTerm(
        (row, i, j, value) -> {
          if (row == OBJECTIVE && i == j) {
            form.constant += value;
          } else if (row == OBJECTIVE) {
            form.targets[place(i, j)] -= value;
          }
        });
    return form.build();
  }

  /** The direct form as a builder, with C in a further row if one is given for it. */
  ProblemBuilder direct(@Nullable Relation ofObjectiveRow) {
    ProblemBuilder builder = Problem.builder(Sense.MAXIMIZE);
    builder.addBlock(Cone.SEMIDEFINITE, n);
    IntStream.range(0, direct.rowCount())
        .forEach(row -> builder.addRow(Relation.EQUAL, direct.rightHandSide(row)));
    int last = ofObjectiveRow == null ? OBJECTIVE : builder.addRow(ofObjectiveRow, 0);
    forEachTerm(
        (row, i, j, value) -> add(builder, row == OBJECTIVE ? last : row, MATRIX, i, j, value));
    return builder;
  }

  /** Maximises t with ⟨C, X⟩ − t in this relation to zero. */
  Problem epigraph(Relation relation) {
    ProblemBuilder builder = direct(relation);
    int t = builder.addBlock(Cone.FREE, 1);
    return builder
        .addCoefficient(direct.rowCount(), t, 0, -1)
        .addObjectiveCoefficient(t, 0, 1)
        .build();
  }

  private static void add(ProblemBuilder builder, int row, int block, int i, int j, double value) {
    if (row == OBJECTIVE) {
      builder.addObjectiveEntry(block, i, j, value);
    } else {
      builder.addEntry(row, block, i, j, value);
    }
  }

  private int place(int i, int j) {
    return i * n - i * (i + 1) / 2 + j;
  }

  private void forEachPlace(Entries.Visitor visitor) {
    for (int i = 0; i < n; i++) {
      for (int j = i; j < n; j++) {
        visitor.visit(place(i, j), i, j, 1);
      }
    }
  }

  private void forEachTerm(Entries.Visitor visitor) {
    Block block = direct.blocks().get(0);
    block.objective().forEach(visitor);
    block.entries().forEach(visitor);
    block.rankOnes().forEach(term -> term.forEach(visitor));
  }

  private int[] order(int count) {
    int[] order = IntStream.range(0, count).toArray();
    for (int i = count - 1; disguise == Disguise.REORDERED && i > 0; i--) {
      int other = random.nextInt(i + 1);
      int kept = order[i];
      order[i] = order[other];
      order[other] = kept;
    }
    return order;
  }

  private double written(double value) {
    return disguise == Disguise.ROUNDED
        ? BigDecimal.valueOf(value).round(new MathContext(10)).doubleValue()
        : value;
  }

  /** A matrix, free scalars and equalities, under the disguise. */
  private final class Form {
    /** The row that is repeated: that of entry (0, 1). */
    private static final int REPEATED = 1;

    final double[] targets;
    double constant;
    private final Sense sense;
    private final int[] rows;
    private final int[] scalars;
    private final List<Consumer<ProblemBuilder>> terms = new ArrayList<>();

    Form(Sense sense, int scalarCount, int rowCount) {
      this.sense = sense;
      targets = new double[rowCount];
      rows = order(rowCount);
      scalars = order(scalarCount);
    }

    void addScalar(int row, int scalar, double value) {
      boolean changed = disguise == Disguise.ROUNDED;
      double offset = changed && scalar % 5 == 0 ? value * 0.25 : 0;
      double factor = changed ? new double[] {1, Math.sqrt(2), -Math.sqrt(0.5)}[scalar % 3] : 1;
      add(row, SCALARS, scalars[scalar], scalars[scalar], factor * value);
      if (row == OBJECTIVE) {
        constant += offset;
      } else {
        targets[row] -= offset;
      }
    }

    void add(int row, int block, int i, int j, double value) {
      int target = row == OBJECTIVE ? row : rows[row];
      terms.add(builder -> WrittenForms.add(builder, target, block, i, j, written(value)));
      if (disguise == Disguise.REDUNDANT && row == REPEATED) {
        terms.add(builder -> builder.addEntry(rows.length, block, i, j, value / 3));
      }
    }

    Problem build() {
      ProblemBuilder builder = Problem.builder(sense);
      builder.addBlock(Cone.SEMIDEFINITE, n);
      if (scalars.length > 0) {
        builder.addBlock(Cone.FREE, scalars.length);
      }
      double[] moved = new double[rows.length];
      IntStream.range(0, rows.length).forEach(row -> moved[rows[row]] = written(targets[row]));
      Arrays.stream(moved).forEach(target -> builder.addRow(Relation.EQUAL, target));
      if (disguise == Disguise.REDUNDANT) {
        builder.addRow(Relation.EQUAL, targets[REPEATED] / 3);
      }
      terms.forEach(term -> term.accept(builder));
      return builder.addObjectiveConstant(constant).build();
    }
  }
}
