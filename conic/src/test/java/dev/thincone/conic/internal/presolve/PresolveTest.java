package dev.thincone.conic.internal.presolve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.thincone.conic.internal.cone.ProductCone;
import dev.thincone.core.Backend;
import dev.thincone.core.Cone;
import dev.thincone.core.DenseMatrix;
import dev.thincone.core.Problem;
import dev.thincone.core.ProblemBuilder;
import dev.thincone.core.Relation;
import dev.thincone.core.Sense;
import dev.thincone.core.Settings;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.matrix.Vectors;
import dev.thincone.core.internal.problem.PointData;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.eigen.internal.blas.Blas;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What presolve removes. That it is undone shows in every solve, which the judge measures. */
class PresolveTest {
  private static final Blas BLAS = Blas.of(Backend.AUTO, 1, notice -> {});

  private final ProblemBuilder builder = Problem.builder(Sense.MINIMIZE);

  @Test
  void blocksSplitAndUnusedOnesGo() {
    int block = builder.addBlock(Cone.SEMIDEFINITE, 7);
    builder.addBlock(Cone.SECOND_ORDER, 3);
    int row = builder.addRow(Relation.EQUAL, 1);
    builder
        .addEntry(row, block, 0, 4, 1)
        .addEntry(row, block, 5, 5, 1)
        .addEntry(row, block, 1, 1, 1);
    builder
        .addObjectiveEntry(block, 1, 2, 1)
        .addObjectiveEntry(block, 2, 6, 1)
        .addObjectiveEntry(block, 3, 3, 1);
    ProductCone cones = presolve().form().cones();
    assertThat(List.of(cones.linear(), cones.soc().count(), cones.psd().count()))
        .containsExactly(1, 0, 2);
    assertThat(List.of(cones.psd().order(0), cones.psd().order(1))).containsExactly(2, 3);
  }

  @Test
  void oppositeColumnsBecomeOneFreeVariable() {
    int block = builder.addBlock(Cone.NONNEGATIVE, 3);
    int row = builder.addRow(Relation.EQUAL, -1);
    builder
        .addCoefficient(row, block, 0, 2)
        .addCoefficient(row, block, 1, -2)
        .addCoefficient(row, block, 2, -2);
    builder.addObjectiveCoefficient(block, 0, 1).addObjectiveCoefficient(block, 2, -1);
    Presolve presolve = presolve();
    assertThat(List.of(presolve.form().cones().free(), presolve.form().width()))
        .containsExactly(1, 2);
    var point = new PointData(List.of(DenseMatrix.of(3, 1, 1, 0.25, 4)), new double[] {3});
    PointData back = presolve.point(presolve.iterate(point));
    assertThat(back.blocks().get(0).toArray()).containsExactly(0, 0.25, 3);
    assertThat(back.y()).containsExactly(3);
  }

  @Test
  void dependentRowsGoAndTheirDisagreementIsARay() {
    int block = builder.addBlock(Cone.NONNEGATIVE, 3);
    double[][] rows = {{1, 2, 0, 1}, {0, 1, 3, 1}, {0, 0, 0, 0}, {1e-6, 3e-6, 3e-6, 5e-6}};
    for (double[] data : rows) {
      int row = builder.addRow(Relation.EQUAL, data[3]);
      IntStream.range(0, 3).forEach(j -> builder.addCoefficient(row, block, j, data[j]));
    }
    Presolve presolve = presolve();
    assertThat(presolve.form().height()).isEqualTo(2);
    double[] y = presolve.contradiction().orElseThrow().y();
    assertThat(Vectors.scaled(-1 / y[0], y))
        .containsExactly(new double[] {-1, -1, 0, 1e6}, within(1e-7));
    assertThat(y[3]).isPositive();
  }

  @Test
  void aProblemOfSlacksIsDualised() {
    int free = builder.addBlock(Cone.FREE, 2);
    int slack = builder.addBlock(Cone.SECOND_ORDER, 9);
    for (int i = 0; i < 9; i++) {
      int row = builder.addRow(Relation.EQUAL, i);
      builder.addCoefficient(row, free, i % 2, 1 + i).addCoefficient(row, slack, i, -1);
    }
    assertThat(presolve().form().height())
        .as("the dual has a row for each free variable")
        .isEqualTo(2);
  }

  private Presolve presolve() {
    return new Presolve(
        ProblemData.of(builder.build()),
        BLAS,
        new SolveContext(Settings.defaults().withThreads(1)));
  }
}
