package dev.thincone.eigen.internal.backend;

import dev.thincone.eigen.internal.blas.Blas.Op;
import dev.thincone.eigen.internal.blas.Blas.Side;
import dev.thincone.eigen.internal.blas.Matrix;
import dev.thincone.eigen.internal.blas.Routines;
import dev.thincone.eigen.internal.blas.Views.Part;
import java.nio.IntBuffer;
import java.util.Arrays;
import org.bytedeco.openblas.global.openblas;

/** The routines of JavaCPP's OpenBLAS presets, on copies of the operands in native memory. */
final class JavaCppLapack implements Routines {
  private static final int BY_COLUMNS = openblas.CblasColMajor;
  private static final int LOWER = openblas.CblasLower;
  private static final int NON_UNIT = openblas.CblasNonUnit;

  /** LAPACK's letter for both the lower triangle and the left side. */
  private static final byte L = 'L';

  private final NativeBuffers.Source buffers = new NativeBuffers.Source();

  JavaCppLapack() {
    OpenBlas.loadPresets();
  }

  @Override
  public double longestCall() {
    return NATIVE_CALL;
  }

  @Override
  public void gemm(double alpha, Matrix a, Op opA, Matrix b, Op opB, double beta, Matrix c) {
    try (NativeBuffers s = buffers.take()) {
      openblas.cblas_dgemm(
          BY_COLUMNS,
          flag(opA),
          flag(opB),
          c.rows(),
          c.columns(),
          Routines.inner(a, opA),
          alpha,
          s.in(a, Part.WHOLE),
          a.rows(),
          s.in(b, Part.WHOLE),
          b.rows(),
          beta,
          s.inOut(c, Part.WHOLE),
          c.rows());
      s.copyBack();
    }
  }

  @Override
  public void gemv(double alpha, Matrix a, Op op, Matrix x, double beta, Matrix y) {
    try (NativeBuffers s = buffers.take()) {
      openblas.cblas_dgemv(
          BY_COLUMNS,
          flag(op),
          a.rows(),
          a.columns(),
          alpha,
          s.in(a, Part.WHOLE),
          a.rows(),
          s.in(x, Part.WHOLE),
          1,
          beta,
          s.inOut(y, Part.WHOLE),
          1);
      s.copyBack();
    }
  }

  @Override
  public void symm(Matrix a, Matrix b, Matrix c) {
    try (NativeBuffers s = buffers.take()) {
      openblas.cblas_dsymm(
          BY_COLUMNS,
          flag(Side.LEFT),
          LOWER,
          c.rows(),
          c.columns(),
          1,
          s.in(a, Part.LOWER),
          a.rows(),
          s.in(b, Part.WHOLE),
          b.rows(),
          0,
          s.inOut(c, Part.WHOLE),
          c.rows());
      s.copyBack();
    }
  }

  @Override
  public void symv(Matrix a, Matrix x, Matrix y) {
    try (NativeBuffers s = buffers.take()) {
      openblas.cblas_dsymv(
          BY_COLUMNS,
          LOWER,
          a.rows(),
          1,
          s.in(a, Part.LOWER),
          a.rows(),
          s.in(x, Part.WHOLE),
          1,
          0,
          s.inOut(y, Part.WHOLE),
          1);
      s.copyBack();
    }
  }

  @Override
  public void syrk(double alpha, Matrix a, Op op, double beta, Matrix c) {
    try (NativeBuffers s = buffers.take()) {
      openblas.cblas_dsyrk(
          BY_COLUMNS,
          LOWER,
          flag(op),
          c.rows(),
          Routines.inner(a, op),
          alpha,
          s.in(a, Part.WHOLE),
          a.rows(),
          beta,
          s.inOut(c, Part.LOWER),
          c.rows());
      s.copyBack();
    }
  }

  @Override
  public void syr2k(double alpha, Matrix a, Matrix b, double beta, Matrix c) {
    try (NativeBuffers s = buffers.take()) {
      openblas.cblas_dsyr2k(
          BY_COLUMNS,
          LOWER,
          flag(Op.PLAIN),
          c.rows(),
          a.columns(),
          alpha,
          s.in(a, Part.WHOLE),
          a.rows(),
          s.in(b, Part.WHOLE),
          b.rows(),
          beta,
          s.inOut(c, Part.LOWER),
          c.rows());
      s.copyBack();
    }
  }

  @Override
  public void trmm(Side side, Matrix a, Op op, Matrix b) {
    try (NativeBuffers s = buffers.take()) {
      openblas.cblas_dtrmm(
          BY_COLUMNS,
          flag(side),
          LOWER,
          flag(op),
          NON_UNIT,
          b.rows(),
          b.columns(),
          1,
          s.in(a, Part.LOWER),
          a.rows(),
          s.inOut(b, Part.WHOLE),
          b.rows());
      s.copyBack();
    }
  }

  @Override
  public void trmv(Matrix a, Op op, Matrix x) {
    try (NativeBuffers s = buffers.take()) {
      openblas.cblas_dtrmv(
          BY_COLUMNS,
          LOWER,
          flag(op),
          NON_UNIT,
          a.rows(),
          s.in(a, Part.LOWER),
          a.rows(),
          s.inOut(x, Part.WHOLE),
          1);
      s.copyBack();
    }
  }

  @Override
  public void trsm(Side side, Matrix a, Op op, Matrix b) {
    try (NativeBuffers s = buffers.take()) {
      openblas.cblas_dtrsm(
          BY_COLUMNS,
          flag(side),
          LOWER,
          flag(op),
          NON_UNIT,
          b.rows(),
          b.columns(),
          1,
          s.in(a, Part.LOWER),
          a.rows(),
          s.inOut(b, Part.WHOLE),
          b.rows());
      s.copyBack();
    }
  }

  @Override
  public void trsv(Matrix a, Op op, Matrix x) {
    try (NativeBuffers s = buffers.take()) {
      openblas.cblas_dtrsv(
          BY_COLUMNS,
          LOWER,
          flag(op),
          NON_UNIT,
          a.rows(),
          s.in(a, Part.LOWER),
          a.rows(),
          s.inOut(x, Part.WHOLE),
          1);
      s.copyBack();
    }
  }

  @Override
  public int potrf(Matrix a) {
    try (NativeBuffers s = buffers.take()) {
      int info =
          openblas.LAPACKE_dpotrf_work(BY_COLUMNS, L, a.rows(), s.inOut(a, Part.LOWER), a.rows());
      s.copyBack();
      return info;
    }
  }

  @Override
  public int syevd(Matrix a, double[] values) {
    int n = a.rows();
    int size = Routines.syevdWork(n);
    int indices = Routines.divideAndConquerIndices(n);
    try (NativeBuffers s = buffers.take()) {
      int info =
          openblas.LAPACKE_dsyevd_work(
              BY_COLUMNS,
              (byte) 'V',
              L,
              n,
              s.inOut(a, Part.WHOLE),
              a.rows(),
              s.inOut(values),
              s.doubles(size),
              size,
              IntBuffer.allocate(indices),
              indices);
      s.copyBack();
      return info;
    }
  }

  @Override
  public int sytrd(Matrix a, double[] d, double[] e, double[] tau) {
    int size = Routines.blockedWork(a.rows());
    try (NativeBuffers s = buffers.take()) {
      int info =
          openblas.LAPACKE_dsytrd_work(
              BY_COLUMNS,
              L,
              a.rows(),
              s.inOut(a, Part.LOWER),
              a.rows(),
              s.inOut(d),
              s.inOut(e),
              s.inOut(tau),
              s.doubles(size),
              size);
      s.copyBack();
      return info;
    }
  }

  @Override
  public int sterf(double[] d, double[] e) {
    return openblas.LAPACKE_dsterf_work(d.length, d, e);
  }

  @Override
  public int stein(double[] d, double[] e, double[] values, Matrix z) {
    int n = d.length;
    int k = values.length;
    int[] blocks = new int[n];
    Arrays.fill(blocks, 1);
    try (NativeBuffers s = buffers.take()) {
      int info =
          openblas.LAPACKE_dstein_work(
              BY_COLUMNS,
              n,
              s.in(d),
              s.in(e),
              k,
              s.in(values),
              IntBuffer.wrap(blocks),
              IntBuffer.wrap(new int[] {n}),
              s.inOut(z, Part.WHOLE),
              z.rows(),
              s.doubles(5 * n),
              IntBuffer.allocate(n),
              IntBuffer.allocate(k));
      s.copyBack();
      return info;
    }
  }

  @Override
  public int stedc(double[] d, double[] e, Matrix z) {
    int n = d.length;
    int size = Routines.stedcWork(n);
    int indices = Routines.divideAndConquerIndices(n);
    try (NativeBuffers s = buffers.take()) {
      int info =
          openblas.LAPACKE_dstedc_work(
              BY_COLUMNS,
              (byte) 'I',
              n,
              s.inOut(d),
              s.inOut(e),
              s.inOut(z, Part.WHOLE),
              z.rows(),
              s.doubles(size),
              size,
              IntBuffer.allocate(indices),
              indices);
      s.copyBack();
      return info;
    }
  }

  @Override
  public int ormtr(Matrix a, double[] tau, Matrix c) {
    int size = Routines.blockedWork(c.columns());
    try (NativeBuffers s = buffers.take()) {
      int info =
          openblas.LAPACKE_dormtr_work(
              BY_COLUMNS,
              L,
              L,
              (byte) 'N',
              c.rows(),
              c.columns(),
              s.in(a, Part.LOWER),
              a.rows(),
              s.in(tau),
              s.inOut(c, Part.WHOLE),
              c.rows(),
              s.doubles(size),
              size);
      s.copyBack();
      return info;
    }
  }

  private static int flag(Op op) {
    return op == Op.PLAIN ? openblas.CblasNoTrans : openblas.CblasTrans;
  }

  private static int flag(Side side) {
    return side == Side.LEFT ? openblas.CblasLeft : openblas.CblasRight;
  }
}
