package dev.thincone.firstorder.internal.prox;

import dev.thincone.core.internal.driver.NumericalBreakdown;
import dev.thincone.core.internal.kernel.VectorKernels;
import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.problem.Checks;
import dev.thincone.firstorder.Prox;
import dev.thincone.firstorder.Proxes;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;

/** The penalty functions of {@link Proxes}; its sets are in {@link Sets}. */
public final class Penalties {
  private Penalties() {}

  /** A multiple of the ℓ₁ norm. */
  public record Absolute(double weight) implements Prox {
    @Override
    public void apply(double[] x, double step) {
      Arrays.setAll(x, i -> Math.signum(x[i]) * Math.max(0, Math.abs(x[i]) - step * weight));
    }

    @Override
    public double value(double[] x) {
      return weight * Arrays.stream(x).map(Math::abs).sum();
    }
  }

  /** A multiple of the nuclear norm. */
  public record Nuclear(double weight, int rows) implements Prox {
    @Override
    public void apply(double[] x, double step) {
      SingularValueDecomposition_F64<DMatrixRMaj> svd = decompose(x);
      DMatrixRMaj left = svd.getU(null, true);
      DMatrixRMaj right = svd.getV(null, true);
      int columns = x.length / rows;
      Arrays.fill(x, 0);
      for (int k = 0; k < svd.numberOfSingularValues(); k++) {
        double shrunk = svd.getSingularValues()[k] - step * weight;
        for (int i = 0; shrunk > 0 && i < rows; i++) {
          VectorKernels.scalar()
              .axpy(shrunk * left.get(k, i), right.data, k * columns, x, i * columns, columns);
        }
      }
    }

    @Override
    public double value(double[] x) {
      SingularValueDecomposition_F64<DMatrixRMaj> svd = decompose(x);
      return weight * Arrays.stream(svd.getSingularValues(), 0, svd.numberOfSingularValues()).sum();
    }

    private SingularValueDecomposition_F64<DMatrixRMaj> decompose(double[] x) {
      Checks.that(
          x.length % rows == 0,
          "a matrix's number of entries must be a multiple of " + rows,
          x.length);
      SingularValueDecomposition_F64<DMatrixRMaj> svd =
          DecompositionFactory_DDRM.svd(true, true, true);
      if (!Double.isFinite(Norms.squared(x))
          || !svd.decompose(DMatrixRMaj.wrap(rows, x.length / rows, x.clone()))) {
        throw new NumericalBreakdown("the singular values did not converge");
      }
      return svd;
    }
  }

  /**
   * The sum of {@code head} on the first {@code length} entries of x and {@code tail} on the rest.
   */
  public record Split(int length, Prox head, Prox tail) implements Prox {
    @Override
    public void apply(double[] x, double step) {
      double[] first = Arrays.copyOf(x, length);
      double[] rest = rest(x);
      head.apply(first, step);
      tail.apply(rest, step);
      System.arraycopy(first, 0, x, 0, length);
      System.arraycopy(rest, 0, x, length, rest.length);
    }

    @Override
    public double value(double[] x) {
      return head.value(Arrays.copyOf(x, length)) + tail.value(rest(x));
    }

    @Override
    public double minimumWith(double[] slope) {
      return head.minimumWith(Arrays.copyOf(slope, length)) + tail.minimumWith(rest(slope));
    }

    private double[] rest(double[] x) {
      return Arrays.copyOfRange(x, length, x.length);
    }
  }
}
