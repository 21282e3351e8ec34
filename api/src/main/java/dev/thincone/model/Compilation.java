package dev.thincone.model;

import dev.thincone.core.Cone;
import dev.thincone.core.Problem;
import dev.thincone.core.ProblemBuilder;
import dev.thincone.core.Sense;
import dev.thincone.core.internal.problem.Checks;
import dev.thincone.core.internal.problem.Entries;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A model as a {@link Problem}. The blocks are the semidefinite variables, then all scalars, then a
 * slack for each cone condition, and last a free copy of each quadratic term's argument that is not
 * a plain variable.
 */
final class Compilation {
  private final Unknowns unknowns;
  private final List<Condition> conditions;
  private final ProblemBuilder builder;
  private final int matrixCount;
  private final int scalarCount;
  private final int[] firstRows;
  private final Problem problem;
  private int rowCount;

  Compilation(Unknowns unknowns, List<Condition> conditions, Sense sense, QuadraticForm objective) {
    this.unknowns = unknowns;
    this.conditions = conditions;
    builder = Problem.builder(sense);
    matrixCount = unknowns.orders().size();
    scalarCount = unknowns.scalarCount();
    Checks.that(matrixCount + scalarCount > 0, "a model's number of variables must be positive", 0);
    unknowns.orders().forEach(n -> builder.addBlock(Cone.SEMIDEFINITE, n));
    addScalars();
    firstRows = new int[conditions.size()];
    for (int k = 0; k < firstRows.length; k++) {
      firstRows[k] = rowCount;
      addCondition(conditions.get(k));
    }
    AffineForm linear = objective.linear().at(0, 0).flat();
    addTerms(Entries.OBJECTIVE, linear);
    builder.addObjectiveConstant(linear.constant());
    objective.terms().forEach(this::addQuadratic);
    problem = builder.build();
  }

  Problem problem() {
    return problem;
  }

  Condition condition(int number) {
    Checks.that(
        number < conditions.size(), "a constraint must be older than the solution", "newer");
    return conditions.get(number);
  }

  int firstRow(int number) {
    return firstRows[number];
  }

  /** The index of a semidefinite variable's block; for −1, that of the block of scalars. */
  int block(int matrix) {
    Checks.that(matrix < matrixCount, "a variable must be older than the solution", "newer");
    return matrix < 0 ? matrixCount : matrix;
  }

  Unknowns.Place place(long key) {
    Checks.that(-key <= scalarCount, "a variable must be older than the solution", "newer");
    return unknowns.place(key);
  }

  private void addScalars() {
    if (scalarCount == 0) {
      return;
    }
    List<Unknowns.Run> runs = unknowns.scalars();
    if (runs.stream().allMatch(run -> run.lower() == 0 && Double.isInfinite(run.upper()))) {
      builder.addBlock(Cone.NONNEGATIVE, scalarCount);
      return;
    }
    int block = builder.addBlock(Cone.BOX, scalarCount);
    for (Unknowns.Run run : runs) {
      for (int i = run.first(); i < run.first() + run.count(); i++) {
        builder.setBounds(block, i, run.lower(), run.upper());
      }
    }
  }

  private void addCondition(Condition condition) {
    int first = rowCount;
    condition.entries().forEach(entry -> addRow(entry, condition.lower(), condition.upper()));
    int n = condition.rows();
    switch (condition.kind()) {
      case LIMITS -> {}
      case SECOND_ORDER -> {
        int slack = builder.addBlock(Cone.SECOND_ORDER, n);
        IntStream.range(0, n).forEach(i -> builder.addCoefficient(first + i, slack, i, -1));
      }
      case SEMIDEFINITE -> {
        int slack = builder.addBlock(Cone.SEMIDEFINITE, n);
        for (int i = 0, row = first; i < n; i++) {
          for (int j = i; j < n; j++) {
            builder.addEntry(row++, slack, i, j, i == j ? -1 : -0.5);
          }
        }
      }
    }
  }

  private int addRow(AffineForm entry, double lower, double upper) {
    int row = builder.addRange(lower - entry.constant(), upper - entry.constant());
    addTerms(row, entry);
    rowCount++;
    return row;
  }

  private void addTerms(int row, AffineForm entry) {
    for (int t = 0; t < entry.count(); t++) {
      Unknowns.Place place = place(entry.key(t));
      double value = entry.coefficient(t) / (place.i() == place.j() ? 1 : 2);
      if (row == Entries.OBJECTIVE) {
        builder.addObjectiveEntry(block(place.matrix()), place.i(), place.j(), value);
      } else {
        builder.addEntry(row, block(place.matrix()), place.i(), place.j(), value);
      }
    }
  }

  /**
   * Adds a quadratic term to the objective. Its Q acts on the scalar variables directly if each
   * entry of its argument is one, and else on free variables constrained to equal the entries.
   */
  private void addQuadratic(QuadraticForm.Term term) {
    List<AffineForm> entries = term.x().entries().stream().map(AffineForm::flat).toList();
    boolean plain =
        entries.stream()
            .allMatch(
                entry ->
                    entry.count() == 1
                        && entry.key(0) < 0
                        && entry.coefficient(0) == 1
                        && entry.constant() == 0);
    int block = plain ? block(-1) : builder.addBlock(Cone.FREE, entries.size());
    int[] index = new int[entries.size()];
    for (int i = 0; i < index.length; i++) {
      index[i] = plain ? place(entries.get(i).key(0)).i() : i;
      if (!plain) {
        builder.addCoefficient(addRow(entries.get(i), 0, 0), block, i, -1);
      }
    }
    Expression q = term.q();
    for (int i = 0; i < index.length; i++) {
      for (int j = q == null ? i : 0; j < (q == null ? i + 1 : index.length); j++) {
        double value = term.weight() * (q == null ? 1 : q.at(i, j).constant());
        builder.addQuadraticEntry(
            block, index[i], block, index[j], index[i] == index[j] ? 2 * value : value);
      }
    }
  }
}
