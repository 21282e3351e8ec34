package dev.thincone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.thincone.core.BlockOperator;
import dev.thincone.core.Cone;
import dev.thincone.core.DenseMatrix;
import dev.thincone.core.Point;
import dev.thincone.core.Problem;
import dev.thincone.core.ProblemBuilder;
import dev.thincone.core.Relation;
import dev.thincone.core.Sense;
import dev.thincone.core.Solution;
import dev.thincone.core.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/**
 * A small problem held as dense matrices, with a planted optimum. It builds the problem in several
 * ways, and checks a solution with Commons Math alone.
 */
final class DenseProgram {
  final Sense sense;
  final int[] sizes;
  final List<RealMatrix> rows = new ArrayList<>();
  final List<Relation> relations = new ArrayList<>();
  final List<Double> rightHandSides = new ArrayList<>();
  final RealMatrix objective;
  final RealMatrix optimum;
  private final int order;

  /**
   * Plants complementary X and Z, and multipliers that are zero on slack rows. As in SDPA, a
   * negative size is a diagonal block. The first row is positive definite, so that solutions are
   * bounded.
   */
  DenseProgram(Sense sense, int[] sizes, List<Relation> wanted, SplittableRandom random) {
    this.sense = sense;
    this.sizes = sizes;
    order = Arrays.stream(sizes).map(Math::abs).sum();
    RealMatrix[] pair = complementaryPair(random);
    optimum = pair[0];
    RealMatrix minimised = pair[1];
    for (Relation relation : wanted) {
      RealMatrix row = randomRow(random);
      row =
          rows.isEmpty() ? row.multiply(row).add(MatrixUtils.createRealIdentityMatrix(order)) : row;
      double side = relation == Relation.AT_MOST ? 1 : -1;
      boolean slack = relation != Relation.EQUAL && random.nextBoolean();
      double multiplier =
          relation == Relation.EQUAL
              ? random.nextGaussian()
              : slack ? 0 : side * random.nextDouble(0.5, 1);
      rows.add(row);
      relations.add(relation);
      rightHandSides.add(dot(row, optimum) + (slack ? side : 0));
      minimised = minimised.subtract(row.scalarMultiply(multiplier));
    }
    objective = minimised.scalarMultiply(sign());
  }

  double optimalValue() {
    return dot(objective, optimum);
  }

  /** The problem with every matrix given by entries. */
  Problem byEntries() {
    ProblemBuilder builder = start();
    int first = 0;
    for (int size : sizes) {
      int block = builder.addBlock(size > 0 ? Cone.SEMIDEFINITE : Cone.NONNEGATIVE, Math.abs(size));
      for (int i = 0; i < Math.abs(size); i++) {
        for (int j = size > 0 ? 0 : i; j <= i; j++) {
          builder.addObjectiveEntry(block, i, j, objective.getEntry(first + i, first + j));
          for (int row = 0; row < rows.size(); row++) {
            builder.addEntry(row, block, i, j, rows.get(row).getEntry(first + i, first + j));
          }
        }
      }
      first += Math.abs(size);
    }
    return builder.build();
  }

  /** A problem of one block with every matrix given as the identity plus rank-one terms. */
  Problem byRankOneTerms() {
    ProblemBuilder builder = start();
    builder.addBlock(Cone.SEMIDEFINITE, order);
    for (int row = -1; row < rows.size(); row++) {
      var eigen = new EigenDecomposition(row < 0 ? objective : rows.get(row));
      for (int k = 0; k < order; k++) {
        double weight = eigen.getRealEigenvalue(k) - 1;
        double[] vector = eigen.getEigenvector(k).toArray();
        if (row < 0) {
          builder.addObjectiveEntry(0, k, k, 1).addObjectiveRankOne(0, weight, vector);
        } else {
          builder.addEntry(row, 0, k, k, 1).addRankOne(row, 0, weight, vector);
        }
      }
    }
    return builder.build();
  }

  /** A problem of one block behind callbacks. */
  Problem byCallbacks() {
    ProblemBuilder builder = start();
    builder.addBlock(
        Cone.SEMIDEFINITE,
        order,
        new BlockOperator() {
          @Override
          public void applyObjective(double[] x, double[] out) {
            System.arraycopy(objective.operate(x), 0, out, 0, order);
          }

          @Override
          public void applyAdjoint(double[] y, double[] x, double[] out) {
            System.arraycopy(adjoint(y).operate(x), 0, out, 0, order);
          }

          @Override
          public void evaluateRows(double[] x, double[] out) {
            RealMatrix column = MatrixUtils.createColumnRealMatrix(x);
            RealMatrix outer = column.multiply(column.transpose());
            Arrays.setAll(out, row -> dot(rows.get(row), outer));
          }
        });
    return builder.build();
  }

  /** Recomputes the measures of an optimal solution from the dense data. */
  void assertSolvedBy(Solution solution, double tolerance) {
    assertThat(solution.status()).as(solution.measures().toString()).isEqualTo(Status.OPTIMAL);
    RealMatrix x = assemble(solution.point());
    double[] y = solution.point().multipliers();
    double violations = 0;
    double targets = 0;
    double dual = 0;
    for (int row = 0; row < y.length; row++) {
      double excess = dot(rows.get(row), x) - rightHandSides.get(row);
      double side =
          relations.get(row) == Relation.EQUAL
              ? 0
              : relations.get(row) == Relation.AT_MOST ? 1 : -1;
      violations += side * excess < 0 ? 0 : excess * excess;
      targets += rightHandSides.get(row) * rightHandSides.get(row);
      dual += rightHandSides.get(row) * y[row];
      assertThat(sign() * side * y[row]).isLessThanOrEqualTo(0);
    }
    double primal = dot(objective, x);
    double scale = 1 + Math.abs(primal) + Math.abs(dual);
    double lowest =
        new EigenDecomposition(objective.subtract(adjoint(y)).scalarMultiply(sign()))
            .getRealEigenvalue(order - 1);
    double largestEntry =
        Arrays.stream(objective.getData())
            .flatMapToDouble(Arrays::stream)
            .map(Math::abs)
            .max()
            .orElseThrow();

    assertThat(solution.measures().primalObjective()).isCloseTo(primal, within(1e-9 * scale));
    assertThat(Math.sqrt(violations) / (1 + Math.sqrt(targets))).isLessThanOrEqualTo(tolerance);
    assertThat(Math.abs(primal - dual) / scale).isLessThanOrEqualTo(tolerance);
    assertThat(-lowest / (1 + largestEntry)).isLessThanOrEqualTo(tolerance);
    assertThat(primal).isCloseTo(optimalValue(), within(10 * tolerance * scale));
  }

  private double sign() {
    return sense == Sense.MINIMIZE ? 1 : -1;
  }

  private ProblemBuilder start() {
    ProblemBuilder builder = Problem.builder(sense);
    IntStream.range(0, rows.size())
        .forEach(row -> builder.addRow(relations.get(row), rightHandSides.get(row)));
    return builder;
  }

  private RealMatrix adjoint(double[] y) {
    return IntStream.range(0, y.length)
        .mapToObj(row -> rows.get(row).scalarMultiply(y[row]))
        .reduce(RealMatrix::add)
        .orElseThrow();
  }

  private RealMatrix assemble(Point point) {
    RealMatrix x = MatrixUtils.createRealMatrix(order, order);
    int first = 0;
    for (int k = 0; k < sizes.length; k++) {
      DenseMatrix block = point.blocks().get(k);
      RealMatrix u = MatrixUtils.createRealMatrix(block.rows(), block.columns());
      IntStream.range(0, block.toArray().length)
          .forEach(
              at -> u.setEntry(at / block.columns(), at % block.columns(), block.toArray()[at]));
      assertThat(sizes[k] > 0 || Arrays.stream(block.toArray()).allMatch(value -> value >= 0))
          .isTrue();
      x.setSubMatrix(
          (sizes[k] > 0
                  ? u.multiply(u.transpose())
                  : MatrixUtils.createRealDiagonalMatrix(block.toArray()))
              .getData(),
          first,
          first);
      first += block.rows();
    }
    return x;
  }

  private RealMatrix[] complementaryPair(SplittableRandom random) {
    RealMatrix[] pair = {
      MatrixUtils.createRealMatrix(order, order), MatrixUtils.createRealMatrix(order, order)
    };
    int first = 0;
    for (int size : sizes) {
      int n = Math.abs(size);
      double[][] noise =
          Stream.generate(() -> random.doubles(n, -1, 1).toArray())
              .limit(n)
              .toArray(double[][]::new);
      RealMatrix basis =
          size > 0
              ? new SingularValueDecomposition(MatrixUtils.createRealMatrix(noise)).getU()
              : MatrixUtils.createRealIdentityMatrix(n);
      int rank = random.nextInt(first == 0 ? 1 : 0, n / 2 + 2);
      for (int side = 0; side < 2; side++) {
        boolean primal = side == 0;
        double[] values =
            IntStream.range(0, n)
                .mapToDouble(k -> (k < rank) == primal ? random.nextDouble(0.5, 2) : 0)
                .toArray();
        RealMatrix product =
            basis
                .multiply(MatrixUtils.createRealDiagonalMatrix(values))
                .multiply(basis.transpose());
        pair[side].setSubMatrix(product.add(product.transpose()).getData(), first, first);
      }
      first += n;
    }
    return pair;
  }

  /** One entry, or a few, within the blocks. */
  private RealMatrix randomRow(SplittableRandom random) {
    RealMatrix row = MatrixUtils.createRealMatrix(order, order);
    for (int count = random.nextBoolean() ? 1 : order; count > 0; count--) {
      int block = random.nextInt(sizes.length);
      int first = Arrays.stream(sizes, 0, block).map(Math::abs).sum();
      int i = first + random.nextInt(Math.abs(sizes[block]));
      int j = sizes[block] > 0 ? first + random.nextInt(sizes[block]) : i;
      row.setEntry(i, j, random.nextGaussian());
      row.setEntry(j, i, row.getEntry(i, j));
    }
    return row;
  }

  private static double dot(RealMatrix a, RealMatrix b) {
    return IntStream.range(0, a.getRowDimension())
        .mapToDouble(i -> a.getRowVector(i).dotProduct(b.getRowVector(i)))
        .sum();
  }
}
