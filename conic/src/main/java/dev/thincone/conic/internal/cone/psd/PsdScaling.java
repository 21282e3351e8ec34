package dev.thincone.conic.internal.cone.psd;

import dev.thincone.conic.internal.cone.Scaling;
import dev.thincone.conic.internal.normal.NormalWeights;
import dev.thincone.core.internal.matrix.Vectors;
import dev.thincone.eigen.internal.blas.Blas;
import dev.thincone.eigen.internal.blas.Matrix;
import java.util.Arrays;

/**
 * The Nesterov–Todd scaling of one semidefinite block. G is H ↦ WHW with W = RRᵀ, and the scaled
 * point RᵀZR = R⁻¹XR⁻ᵀ is the diagonal matrix Λ. Products go through R, since W has lost its small
 * eigenvalues to rounding.
 */
public final class PsdScaling implements Scaling {
  /** The number of n × n matrices that a scaling holds. */
  public static final int MATRICES = 7;

  private final int start;
  private final int n;
  private final Blas blas;
  private final Matrix r;
  private final Matrix rTransposed;
  private final Matrix w;
  private final Matrix scaledTarget;
  private final Matrix scaledDz;
  private final Matrix work;
  private final Matrix spare;
  private double[] lambda = {};
  private boolean predicting;

  public PsdScaling(int start, int n, Blas blas) {
    this.start = start;
    this.n = n;
    this.blas = blas;
    r = Matrix.zeros(n, n);
    rTransposed = Matrix.zeros(n, n);
    w = Matrix.zeros(n, n);
    scaledTarget = Matrix.zeros(n, n);
    scaledDz = Matrix.zeros(n, n);
    work = Matrix.zeros(n, n);
    spare = Matrix.zeros(n, n);
  }

  @Override
  public int degree() {
    return n;
  }

  @Override
  public void centre(double[] x) {
    for (int j = 0; j < n; j++) {
      x[start + Packing.index(n, j, j)] = 1;
    }
  }

  /** With X = LLᵀ and LᵀZL = VΛ²Vᵀ, R is LVΛ^(−1/2). */
  @Override
  public boolean update(double[] x, double[] z, double mu, NormalWeights weights) {
    Arrays.fill(work.values(), 0);
    Packing.unpack(x, start, spare);
    Packing.unpack(z, start, work);
    if (!blas.cholesky(spare) || !blas.cholesky(work)) {
      return false;
    }
    blas.multiplyTriangular(Blas.Side.LEFT, spare, Blas.Op.TRANSPOSED, work);
    blas.addSquare(1, work, Blas.Op.PLAIN, 0, r);
    lambda = blas.decompose(r);
    if (!(lambda[0] > 0)) {
      return false;
    }
    blas.multiplyTriangular(Blas.Side.LEFT, spare, Blas.Op.PLAIN, r);
    for (int j = 0; j < n; j++) {
      lambda[j] = Math.sqrt(lambda[j]);
      double factor = 1 / Math.sqrt(lambda[j]);
      for (int i = 0; i < n; i++) {
        r.values()[j * n + i] *= factor;
        rTransposed.values()[i * n + j] = r.values()[j * n + i];
      }
    }
    blas.addSquare(1, r, Blas.Op.PLAIN, 0, w);
    Packing.mirror(w);
    weights.congruences().add(new NormalWeights.Congruence(w, r));
    return true;
  }

  @Override
  public void apply(double[] in, double[] out) {
    Packing.unpack(in, start, spare);
    transform(r, spare, spare);
    transform(rTransposed, spare, spare);
    Packing.pack(spare, out, start);
  }

  @Override
  public void predict(double[] target) {
    Arrays.fill(scaledTarget.values(), 0);
    finishTarget(0, target);
    predicting = true;
  }

  /** Solves Λ ∘ T = μI − dX̃ ∘ dZ̃, where ∘ is the symmetrised product. */
  @Override
  public void correct(double mu, double share, double[] target) {
    Vectors.combine(1, scaledTarget.values(), -1, scaledDz.values(), spare.values());
    Packing.mirror(spare);
    Packing.mirror(scaledDz);
    blas.addSymmetrised(-share, spare, scaledDz, 0, scaledTarget);
    for (int j = 0; j < n; j++) {
      for (int i = j; i < n; i++) {
        scaledTarget.values()[j * n + i] /= lambda[i] + lambda[j];
      }
    }
    finishTarget(mu, target);
    predicting = false;
  }

  private void finishTarget(double mu, double[] target) {
    for (int j = 0; j < n; j++) {
      scaledTarget.values()[j * n + j] += mu / lambda[j] - lambda[j];
    }
    transform(rTransposed, scaledTarget, spare);
    Packing.pack(spare, target, start);
  }

  /** The scaled dX is the scaled target less the scaled dZ, so dx itself is not needed. */
  @Override
  public double inverseStep(double[] dx, double[] dz) {
    Packing.unpack(dz, start, spare);
    transform(r, spare, scaledDz);
    double[] dual = relativeEigenvalues(scaledDz.values());
    if (predicting) {
      return Math.max(-dual[0], 1 + dual[n - 1]);
    }
    Vectors.combine(1, scaledTarget.values(), -1, scaledDz.values(), spare.values());
    return Math.max(-dual[0], -relativeEigenvalues(spare.values())[0]);
  }

  /** The eigenvalues of Λ^(−1/2)·D·Λ^(−1/2). */
  private double[] relativeEigenvalues(double[] d) {
    for (int j = 0; j < n; j++) {
      for (int i = j; i < n; i++) {
        work.values()[j * n + i] = d[j * n + i] / Math.sqrt(lambda[i] * lambda[j]);
      }
    }
    return blas.eigenvalues(work);
  }

  /** Sets out = TᵀST; out may be S. */
  private void transform(Matrix t, Matrix s, Matrix out) {
    blas.multiplySymmetric(s, t, work);
    blas.multiply(1, t, Blas.Op.TRANSPOSED, work, Blas.Op.PLAIN, 0, out);
  }
}
