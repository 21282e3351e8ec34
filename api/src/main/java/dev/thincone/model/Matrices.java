package dev.thincone.model;

import dev.thincone.core.internal.problem.Checks;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/** Data from and to Commons Math and ND4J. Everything is copied; ND4J loads only if it is used. */
public final class Matrices {
  private Matrices() {}

  /** A constant matrix. */
  public static Expression constant(RealMatrix matrix) {
    return Expression.constant(matrix.getData());
  }

  /** A constant vector. */
  public static Expression constant(RealVector vector) {
    return Expression.constant(vector.toArray());
  }

  /**
   * A constant scalar, vector or matrix, of any numeric type.
   *
   * @throws IllegalArgumentException if the array has more than two dimensions
   */
  public static Expression constant(INDArray array) {
    Checks.that(
        array.rank() <= 2, "an array's number of dimensions must be at most 2", array.rank());
    return array.rank() == 2
        ? Expression.constant(array.toDoubleMatrix())
        : Expression.constant(array.ravel().toDoubleVector());
  }

  /** A matrix from {@link ModelSolution}, for Commons Math. */
  public static RealMatrix toRealMatrix(double[][] matrix) {
    return MatrixUtils.createRealMatrix(matrix);
  }

  /** A vector from {@link ModelSolution}, for Commons Math. */
  public static RealVector toRealVector(double[] vector) {
    return MatrixUtils.createRealVector(vector);
  }

  /** A matrix from {@link ModelSolution}, for ND4J. */
  public static INDArray toIndArray(double[][] matrix) {
    return Nd4j.createFromArray(matrix);
  }

  /** A vector from {@link ModelSolution}, for ND4J. */
  public static INDArray toIndArray(double[] vector) {
    return Nd4j.createFromArray(vector);
  }
}
