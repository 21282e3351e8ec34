package dev.thincone.datasets.internal.format.cbf;

import static dev.thincone.datasets.internal.format.cbf.CbfCoordinates.CONSTRAINT;
import static dev.thincone.datasets.internal.format.cbf.CbfCoordinates.LARGER;
import static dev.thincone.datasets.internal.format.cbf.CbfCoordinates.MATRIX_VARIABLE;
import static dev.thincone.datasets.internal.format.cbf.CbfCoordinates.SMALLER;
import static dev.thincone.datasets.internal.format.cbf.CbfCoordinates.VARIABLE;

import dev.thincone.core.Cone;
import dev.thincone.core.Problem;
import dev.thincone.core.ProblemBuilder;
import dev.thincone.core.Relation;
import dev.thincone.core.Sense;
import dev.thincone.core.internal.problem.Entries;
import dev.thincone.datasets.internal.format.Svec;
import dev.thincone.datasets.internal.format.Terms;
import dev.thincone.datasets.internal.format.cbf.CbfCoordinates.Kind;
import dev.thincone.datasets.internal.io.IntList;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;

/**
 * Turns the content of a CBF file into a problem. The blocks are VAR, PSDVAR, the slacks of CON and
 * those of PSDCON; the rows are CON, then the upper triangle of each PSDCON, row by row.
 */
final class CbfAssembler {
  private final ProblemBuilder problem;
  private final CbfStructure structure;
  private final CbfChunks variables;
  private final IntList firstMatrixRows = new IntList();

  CbfAssembler(Sense sense, CbfStructure structure) {
    problem = Problem.builder(sense);
    this.structure = structure;
    variables = structure.variables().merged();
  }

  Problem build(double constant, Function<Kind, CbfCoordinates> lists) {
    addVariables();
    addScalarRows(lists.apply(Kind.BCOORD));
    addMatrixRows(lists.apply(Kind.DCOORD));
    problem.addObjectiveConstant(constant);
    addObjective(lists.apply(Kind.OBJACOORD), lists.apply(Kind.OBJFCOORD));
    CbfCoordinates a = lists.apply(Kind.ACOORD);
    addCoefficients(a, t -> a.key(t, CONSTRAINT));
    CbfCoordinates h = lists.apply(Kind.HCOORD);
    addCoefficients(h, t -> matrixRow(h, t));
    CbfCoordinates f = lists.apply(Kind.FCOORD);
    for (int t = 0; t < f.size(); t++) {
      problem.addEntry(
          f.key(t, CONSTRAINT), matrixBlock(f, t), f.key(t, SMALLER), f.key(t, LARGER), f.value(t));
    }
    return problem.build();
  }

  private void addVariables() {
    for (int k = 0; k < variables.count(); k++) {
      CbfDomain domain = variables.domain(k);
      problem.addBlock(domain.cone(), domain.order(variables.size(k)));
      if (domain.hasBounds()) {
        for (int i = 0; i < variables.size(k); i++) {
          problem.setBounds(k, i, domain == CbfDomain.ZERO ? 0 : Double.NEGATIVE_INFINITY, 0);
        }
      }
    }
    for (int order : structure.matrixVariables().trimmed()) {
      problem.addBlock(Cone.SEMIDEFINITE, order);
    }
  }

  private void addScalarRows(CbfCoordinates b) {
    CbfChunks chunks = structure.constraints();
    int next = 0;
    for (int k = 0; k < chunks.count(); k++) {
      CbfDomain domain = chunks.domain(k);
      for (int i = 0; i < chunks.size(k); i++) {
        boolean given = next < b.size() && b.key(next, CONSTRAINT) == chunks.start(k) + i;
        problem.addRow(domain.relation(), given ? 0 - b.value(next++) : 0);
      }
      if (domain.needsSlack()) {
        int slack = problem.addBlock(domain.cone(), domain.order(chunks.size(k)));
        for (int i = 0; i < chunks.size(k); i++) {
          addTerm(chunks.start(k) + i, slack, domain, chunks.size(k), i, -1);
        }
      }
    }
  }

  private void addMatrixRows(CbfCoordinates d) {
    int row = structure.constraints().total();
    int next = 0;
    for (int k = 0; k < structure.matrixConstraints().size(); k++) {
      int order = structure.matrixConstraints().get(k);
      int slack = problem.addBlock(Cone.SEMIDEFINITE, order);
      firstMatrixRows.add(row);
      for (int i = 0; i < order; i++) {
        for (int j = i; j < order; j++) {
          boolean given =
              next < d.size() && d.key(next, CONSTRAINT) == k && matrixRow(d, next) == row;
          problem.addRow(Relation.EQUAL, given ? 0 - d.value(next++) : 0);
          problem.addEntry(row++, slack, i, j, i == j ? -1 : -0.5);
        }
      }
    }
  }

  private void addObjective(CbfCoordinates a, CbfCoordinates f) {
    addCoefficients(a, t -> Entries.OBJECTIVE);
    for (int t = 0; t < f.size(); t++) {
      problem.addObjectiveEntry(matrixBlock(f, t), f.key(t, SMALLER), f.key(t, LARGER), f.value(t));
    }
  }

  private void addCoefficients(CbfCoordinates list, IntUnaryOperator rowOf) {
    for (int t = 0; t < list.size(); t++) {
      int variable = list.key(t, VARIABLE);
      int block = variables.chunkOf(variable);
      addTerm(
          rowOf.applyAsInt(t),
          block,
          variables.domain(block),
          variables.size(block),
          variable - variables.start(block),
          list.value(t));
    }
  }

  /**
   * Adds value times one entry of a chunk of this domain and size to a row, or to the objective.
   */
  private void addTerm(int row, int block, CbfDomain domain, int size, int entry, double value) {
    if (domain != CbfDomain.SVECPSD) {
      Terms.add(problem, row, block, entry, entry, value);
      return;
    }
    // The lower triangle by columns is the upper one by columns, with both orders reversed.
    int last = domain.order(size) - 1;
    int j = Svec.column(size - 1 - entry);
    int i = Svec.row(size - 1 - entry);
    Terms.add(problem, row, block, last - j, last - i, Svec.unscaled(i, j, value));
  }

  private int matrixBlock(CbfCoordinates list, int t) {
    return variables.count() + list.key(t, MATRIX_VARIABLE);
  }

  private int matrixRow(CbfCoordinates list, int t) {
    int constraint = list.key(t, CONSTRAINT);
    long order = structure.matrixConstraints().get(constraint);
    long i = list.key(t, SMALLER);
    long offset = i * order - i * (i + 1) / 2 + list.key(t, LARGER);
    return firstMatrixRows.get(constraint) + (int) offset;
  }
}
