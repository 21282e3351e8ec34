package dev.thincone;

import dev.thincone.core.DenseMatrix;
import dev.thincone.core.Problem;
import dev.thincone.core.Solution;
import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.problem.Checks;
import dev.thincone.datasets.internal.csv.CsvOutput;
import dev.thincone.internal.completion.Offsets;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/** The answer of a {@link Completion}: the matrix LRᵀ, plus any offsets that centring took out. */
public final class CompletedMatrix implements Result {
  private final Completion completion;
  private final Solution solution;
  private final Offsets offsets;
  private final DenseMatrix left;
  private final DenseMatrix right;
  private final List<PathStep> path;

  CompletedMatrix(Completion completion, Solution solution, Offsets offsets) {
    this.completion = completion;
    this.solution = solution;
    this.offsets = offsets;
    DenseMatrix u = solution.point().blocks().get(0);
    double[] values = u.toArray();
    int height = completion.rows().count();
    int split = height * u.columns();
    left = DenseMatrix.of(height, u.columns(), Arrays.copyOf(values, split));
    right =
        DenseMatrix.of(
            u.rows() - height, u.columns(), Arrays.copyOfRange(values, split, values.length));
    path = List.of();
  }

  private CompletedMatrix(CompletedMatrix other, List<PathStep> path) {
    this.path = path;
    completion = other.completion;
    solution = other.solution;
    offsets = other.offsets;
    left = other.left;
    right = other.right;
  }

  /** The same answer, as the end of a path. */
  CompletedMatrix after(List<PathStep> steps) {
    return new CompletedMatrix(this, List.copyOf(steps));
  }

  @Override
  public Solution solution() {
    return solution;
  }

  /** The conic program that {@link #solution} solves. */
  public Problem problem() {
    return completion.problem();
  }

  /** The weight λ of {@link Noise#regularization}, given or chosen; 0 without one. */
  public double regularization() {
    return completion.regularization();
  }

  /** The steps of the {@link RegularizationPath} that led here, largest weight first; else none. */
  public List<PathStep> path() {
    return path;
  }

  /** The error on the fitted entries, from the objective ½ tr X + ‖residual‖² / 2λ. */
  double trainingRmse() {
    double nuclearNorm = (Norms.squared(left.toArray()) + Norms.squared(right.toArray())) / 2;
    double misfit = Math.max(0, solution.measures().primalObjective() - nuclearNorm);
    return Math.sqrt(2 * regularization() * misfit / problem().rowCount());
  }

  /** The factor L, with a row for each row of the matrix. */
  public DenseMatrix left() {
    return left;
  }

  /** The factor R, with a row for each column of the matrix. */
  public DenseMatrix right() {
    return right;
  }

  /** One entry; indices count from zero. */
  public double predict(int row, int column) {
    Objects.checkIndex(row, left.rows());
    Objects.checkIndex(column, right.rows());
    double sum = offsets.at(row, column);
    for (int c = 0; c < left.columns(); c++) {
      sum += left.get(row, c) * right.get(column, c);
    }
    return sum;
  }

  /** One entry by its labels. An unknown label is a row or column without observations. */
  public double predict(String row, String column) {
    int i = completion.rows().indexOf(row);
    int j = completion.columns().indexOf(column);
    return i < 0 || j < 0 ? offsets.at(i, j) : predict(i, j);
  }

  /** The error on the held-out entries, if there are any. */
  public Optional<HoldoutError> holdoutError() {
    return completion.test(this::predict);
  }

  /**
   * The relative error ‖LRᵀ − M‖_F / ‖M‖_F against a matrix M given by its factors, in time linear
   * in their size. Offsets are left out. Rounding hides errors below about 1e-7.
   *
   * @throws IllegalArgumentException if the shapes do not fit
   */
  public double errorAgainst(DenseMatrix trueLeft, DenseMatrix trueRight) {
    Checks.that(
        trueLeft.rows() == left.rows()
            && trueRight.rows() == right.rows()
            && trueLeft.columns() == trueRight.columns(),
        "the true factors must have "
            + left.rows()
            + " and "
            + right.rows()
            + " rows, and equal ranks",
        trueLeft.rows() + " and " + trueRight.rows());
    double truth = innerProduct(trueLeft, trueRight, trueLeft, trueRight);
    double squared =
        innerProduct(left, right, left, right)
            - 2 * innerProduct(left, right, trueLeft, trueRight)
            + truth;
    return Math.sqrt(Math.max(0, squared) / truth);
  }

  @Override
  public void write(Path file) throws IOException {
    completion.write(file, solution, () -> completion.archive(this));
  }

  /**
   * Writes the factors as CSV, with a record for each row and then for each column: its side, its
   * label, its offset and its factor's row. An entry is the two offsets plus the inner product.
   */
  public void writeFactors(Path file) throws IOException {
    List<String> header = new ArrayList<>(List.of("side", "label", "offset"));
    IntStream.rangeClosed(1, left.columns()).forEach(c -> header.add("factor" + c));
    DenseMatrix u = solution.point().blocks().get(0);
    CsvOutput.write(
        file,
        header,
        u.rows(),
        i -> {
          int j = i - left.rows();
          List<Object> record =
              new ArrayList<>(
                  j < 0
                      ? List.of("row", completion.rows().name(i), offsets.at(i, -1))
                      : List.of("column", completion.columns().name(j), offsets.columns()[j]));
          IntStream.range(0, u.columns()).forEach(c -> record.add(u.get(i, c)));
          return record;
        });
  }

  /** ⟨ABᵀ, CDᵀ⟩ = ⟨AᵀC, BᵀD⟩. */
  private static double innerProduct(DenseMatrix a, DenseMatrix b, DenseMatrix c, DenseMatrix d) {
    double sum = 0;
    for (int p = 0; p < a.columns(); p++) {
      for (int q = 0; q < c.columns(); q++) {
        sum += columnProduct(a, p, c, q) * columnProduct(b, p, d, q);
      }
    }
    return sum;
  }

  private static double columnProduct(DenseMatrix a, int p, DenseMatrix b, int q) {
    double sum = 0;
    for (int i = 0; i < a.rows(); i++) {
      sum += a.get(i, p) * b.get(i, q);
    }
    return sum;
  }
}
