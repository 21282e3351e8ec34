package dev.thincone.eigen.internal.backend;

import dev.ludovic.netlib.blas.BLAS;
import dev.ludovic.netlib.lapack.LAPACK;
import dev.thincone.eigen.internal.blas.Blas.Op;
import dev.thincone.eigen.internal.blas.Blas.Side;
import dev.thincone.eigen.internal.blas.Matrix;
import dev.thincone.eigen.internal.blas.Routines;
import dev.thincone.eigen.internal.blas.Scratch;
import dev.thincone.eigen.internal.blas.Views;
import dev.thincone.eigen.internal.blas.Views.Part;
import java.util.Arrays;
import org.netlib.util.intW;

/** netlib's routines, native or in Java. They work in the caller's arrays. */
final class NetlibRoutines implements Routines {
  private final BLAS blas;
  private final LAPACK lapack;
  private final Scratch.Source scratch = new Scratch.Source();
  private final double longestCall;

  NetlibRoutines(Netlib netlib, double longestCall) {
    this.longestCall = longestCall;
    blas = netlib.blas();
    lapack = netlib.lapack();
  }

  @Override
  public double longestCall() {
    return longestCall;
  }

  @Override
  public void gemm(double alpha, Matrix a, Op opA, Matrix b, Op opB, double beta, Matrix c) {
    Matrix aIn = fitted(a);
    Matrix bIn = fitted(b);
    Matrix out = fitted(c);
    blas.dgemm(
        flag(opA),
        flag(opB),
        c.rows(),
        c.columns(),
        Routines.inner(a, opA),
        alpha,
        aIn.values(),
        aIn.offset(),
        aIn.stride(),
        bIn.values(),
        bIn.offset(),
        bIn.stride(),
        beta,
        out.values(),
        out.offset(),
        out.stride());
    copyBack(out, Part.WHOLE, c);
  }

  @Override
  public void gemv(double alpha, Matrix a, Op op, Matrix x, double beta, Matrix y) {
    Matrix aIn = fitted(a);
    blas.dgemv(
        flag(op),
        a.rows(),
        a.columns(),
        alpha,
        aIn.values(),
        aIn.offset(),
        aIn.stride(),
        x.values(),
        x.offset(),
        1,
        beta,
        y.values(),
        y.offset(),
        1);
  }

  @Override
  public void symm(Matrix a, Matrix b, Matrix c) {
    Matrix aIn = fitted(a);
    Matrix bIn = fitted(b);
    Matrix out = fitted(c);
    blas.dsymm(
        "L",
        "L",
        c.rows(),
        c.columns(),
        1,
        aIn.values(),
        aIn.offset(),
        aIn.stride(),
        bIn.values(),
        bIn.offset(),
        bIn.stride(),
        0,
        out.values(),
        out.offset(),
        out.stride());
    copyBack(out, Part.WHOLE, c);
  }

  @Override
  public void symv(Matrix a, Matrix x, Matrix y) {
    Matrix aIn = fitted(a);
    blas.dsymv(
        "L",
        a.rows(),
        1,
        aIn.values(),
        aIn.offset(),
        aIn.stride(),
        x.values(),
        x.offset(),
        1,
        0,
        y.values(),
        y.offset(),
        1);
  }

  @Override
  public void syrk(double alpha, Matrix a, Op op, double beta, Matrix c) {
    Matrix aIn = fitted(a);
    Matrix out = fitted(c);
    blas.dsyrk(
        "L",
        flag(op),
        c.rows(),
        Routines.inner(a, op),
        alpha,
        aIn.values(),
        aIn.offset(),
        aIn.stride(),
        beta,
        out.values(),
        out.offset(),
        out.stride());
    copyBack(out, Part.LOWER, c);
  }

  @Override
  public void syr2k(double alpha, Matrix a, Matrix b, double beta, Matrix c) {
    Matrix aIn = fitted(a);
    Matrix bIn = fitted(b);
    Matrix out = fitted(c);
    blas.dsyr2k(
        "L",
        "N",
        c.rows(),
        a.columns(),
        alpha,
        aIn.values(),
        aIn.offset(),
        aIn.stride(),
        bIn.values(),
        bIn.offset(),
        bIn.stride(),
        beta,
        out.values(),
        out.offset(),
        out.stride());
    copyBack(out, Part.LOWER, c);
  }

  @Override
  public void trmm(Side side, Matrix a, Op op, Matrix b) {
    Matrix aIn = fitted(a);
    Matrix out = fitted(b);
    blas.dtrmm(
        flag(side),
        "L",
        flag(op),
        "N",
        b.rows(),
        b.columns(),
        1,
        aIn.values(),
        aIn.offset(),
        aIn.stride(),
        out.values(),
        out.offset(),
        out.stride());
    copyBack(out, Part.WHOLE, b);
  }

  @Override
  public void trmv(Matrix a, Op op, Matrix x) {
    Matrix aIn = fitted(a);
    blas.dtrmv(
        "L",
        flag(op),
        "N",
        a.rows(),
        aIn.values(),
        aIn.offset(),
        aIn.stride(),
        x.values(),
        x.offset(),
        1);
  }

  @Override
  public void trsm(Side side, Matrix a, Op op, Matrix b) {
    Matrix aIn = fitted(a);
    Matrix out = fitted(b);
    blas.dtrsm(
        flag(side),
        "L",
        flag(op),
        "N",
        b.rows(),
        b.columns(),
        1,
        aIn.values(),
        aIn.offset(),
        aIn.stride(),
        out.values(),
        out.offset(),
        out.stride());
    copyBack(out, Part.WHOLE, b);
  }

  @Override
  public void trsv(Matrix a, Op op, Matrix x) {
    Matrix aIn = fitted(a);
    blas.dtrsv(
        "L",
        flag(op),
        "N",
        a.rows(),
        aIn.values(),
        aIn.offset(),
        aIn.stride(),
        x.values(),
        x.offset(),
        1);
  }

  @Override
  public int potrf(Matrix a) {
    var info = new intW(0);
    lapack.dpotrf("L", a.rows(), a.values(), a.offset(), a.stride(), info);
    return info.val;
  }

  @Override
  public int syevd(Matrix a, double[] values) {
    int n = a.rows();
    int[] indices = new int[Routines.divideAndConquerIndices(n)];
    var info = new intW(0);
    int size = Routines.syevdWork(n);
    try (Scratch work = scratch.take(size)) {
      lapack.dsyevd(
          "V",
          "L",
          n,
          a.values(),
          a.offset(),
          a.stride(),
          values,
          0,
          work.values(),
          0,
          size,
          indices,
          0,
          indices.length,
          info);
    }
    return info.val;
  }

  @Override
  public int sytrd(Matrix a, double[] d, double[] e, double[] tau) {
    var info = new intW(0);
    int size = Routines.blockedWork(a.rows());
    try (Scratch work = scratch.take(size)) {
      lapack.dsytrd(
          "L",
          a.rows(),
          a.values(),
          a.offset(),
          a.stride(),
          d,
          0,
          e,
          0,
          tau,
          0,
          work.values(),
          0,
          size,
          info);
    }
    return info.val;
  }

  @Override
  public boolean hasLatrd() {
    return true;
  }

  @Override
  public void latrd(Matrix a, double[] e, double[] tau, int first, Matrix w) {
    lapack.dlatrd(
        "L",
        a.rows(),
        w.columns(),
        a.values(),
        a.offset(),
        a.stride(),
        e,
        first,
        tau,
        first,
        w.values(),
        w.offset(),
        w.stride());
  }

  @Override
  public int sterf(double[] d, double[] e) {
    var info = new intW(0);
    lapack.dsterf(d.length, d, e, info);
    return info.val;
  }

  @Override
  public int stein(double[] d, double[] e, double[] values, Matrix z) {
    int n = d.length;
    int k = values.length;
    int[] blocks = new int[n];
    Arrays.fill(blocks, 1);
    int[] ends = {n};
    var info = new intW(0);
    int size = 5 * n;
    try (Scratch work = scratch.take(size)) {
      lapack.dstein(
          n,
          d,
          0,
          e,
          0,
          k,
          values,
          0,
          blocks,
          0,
          ends,
          0,
          z.values(),
          z.offset(),
          z.stride(),
          work.values(),
          0,
          new int[n],
          0,
          new int[k],
          0,
          info);
    }
    return info.val;
  }

  @Override
  public int stedc(double[] d, double[] e, Matrix z) {
    int n = d.length;
    int[] indices = new int[Routines.divideAndConquerIndices(n)];
    var info = new intW(0);
    int size = Routines.stedcWork(n);
    try (Scratch work = scratch.take(size)) {
      lapack.dstedc(
          "I",
          n,
          d,
          0,
          e,
          0,
          z.values(),
          z.offset(),
          z.stride(),
          work.values(),
          0,
          size,
          indices,
          0,
          indices.length,
          info);
    }
    return info.val;
  }

  @Override
  public int ormtr(Matrix a, double[] tau, Matrix c) {
    var info = new intW(0);
    int size = Routines.blockedWork(c.columns());
    try (Scratch work = scratch.take(size)) {
      lapack.dormtr(
          "L",
          "L",
          "N",
          c.rows(),
          c.columns(),
          a.values(),
          a.offset(),
          a.stride(),
          tau,
          0,
          c.values(),
          c.offset(),
          c.stride(),
          work.values(),
          0,
          size,
          info);
    }
    return info.val;
  }

  /** netlib's BLAS wants a whole stride after the last column's start; a view without is copied. */
  private static Matrix fitted(Matrix a) {
    if (a.offset() + (long) a.columns() * a.stride() <= a.values().length) {
      return a;
    }
    if (a.columns() == 1) {
      return new Matrix(a.values(), a.offset(), a.rows(), 1, a.rows());
    }
    Matrix copy = Matrix.zeros(a.rows(), a.columns());
    Views.copy(a, Part.WHOLE, copy);
    return copy;
  }

  private static void copyBack(Matrix fitted, Part part, Matrix original) {
    if (fitted.values() != original.values()) {
      Views.copy(fitted, part, original);
    }
  }

  private static String flag(Op op) {
    return op == Op.PLAIN ? "N" : "T";
  }

  private static String flag(Side side) {
    return side == Side.LEFT ? "L" : "R";
  }
}
