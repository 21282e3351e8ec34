package dev.thincone.eigen.internal.blas;

import dev.thincone.core.internal.SolveContext;
import dev.thincone.eigen.internal.blas.Blas.Op;
import dev.thincone.eigen.internal.blas.Blas.Side;
import dev.thincone.eigen.internal.blas.Views.Part;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * Routines that abandon their work when a solve must stop. A native call cannot be interrupted, and
 * holds up the garbage collector, so a large operation is cut into calls of under a second. The
 * cuts depend on sizes alone, so results repeat to the bit. A routine that cannot be cut is started
 * only if it is predicted to end in time.
 *
 * <p>All work is counted in multiply-adds at the speed of {@code dgemm}. Serves one thread.
 */
final class StoppableRoutines implements Routines {
  /** The work between two polls, as a fraction of the longest call: a few milliseconds. */
  private static final double POLL_SHARE = 0.005;

  /** The work that a call and its caller's loops count for, however small the operands are. */
  private static final double CALL_WORK = 2e4;

  /** A multiply-add of a matrix-vector product waits on memory, and counts for this many. */
  private static final double MEMORY_BOUND = 12;

  /** The work of {@code dsytrd} over n³; half of its 2n³/3 multiply-adds are matrix-vector ones. */
  private static final double SYTRD_WORK = (1 + MEMORY_BOUND) / 3;

  /** The work of {@code dstedc} over n³, as measured where little deflates. */
  private static final double STEDC_WORK = 1.5;

  /** The columns that {@code dlatrd} reduces at a time, as in LAPACK's own {@code dsytrd}. */
  private static final int PANEL = 32;

  /** The order of the matrix whose reduction is timed to predict that of a larger one. */
  private static final int PROBE_ORDER = 1000;

  private final Routines whole;
  private final SolveContext context;
  private final double longest;
  private final Scratch.Source scratch = new Scratch.Source();
  private double workSincePoll;

  /** The speed of the last large tridiagonal reduction; 0 before the first. */
  private double secondsPerWork;

  StoppableRoutines(Routines whole, SolveContext context) {
    this.whole = whole;
    this.context = context;
    longest = whole.longestCall();
  }

  /** Whether {@code dsytrd} takes a matrix of this order in one call of these routines. */
  static boolean reducesInOneCall(Routines routines, int order) {
    return SYTRD_WORK * cube(order) <= routines.longestCall();
  }

  @Override
  public double longestCall() {
    return longest;
  }

  @Override
  public void gemm(double alpha, Matrix a, Op opA, Matrix b, Op opB, double beta, Matrix c) {
    int m = c.rows();
    int n = c.columns();
    if (runsWhole((double) m * n * Routines.inner(a, opA), Math.max(m, n))) {
      whole.gemm(alpha, a, opA, b, opB, beta, c);
    } else if (m > n) {
      gemm(alpha, rows(a, opA, 0, m / 2), opA, b, opB, beta, rows(c, Op.PLAIN, 0, m / 2));
      gemm(alpha, rows(a, opA, m / 2, m), opA, b, opB, beta, rows(c, Op.PLAIN, m / 2, m));
    } else {
      gemm(alpha, a, opA, rows(b, other(opB), 0, n / 2), opB, beta, c.columns(0, n / 2));
      gemm(alpha, a, opA, rows(b, other(opB), n / 2, n), opB, beta, c.columns(n / 2, n));
    }
  }

  @Override
  public void gemv(double alpha, Matrix a, Op op, Matrix x, double beta, Matrix y) {
    poll(MEMORY_BOUND * entries(a));
    whole.gemv(alpha, a, op, x, beta, y);
  }

  @Override
  public void symm(Matrix a, Matrix b, Matrix c) {
    int n = c.columns();
    if (runsWhole(entries(a) * n, n)) {
      whole.symm(a, b, c);
    } else {
      symm(a, b.columns(0, n / 2), c.columns(0, n / 2));
      symm(a, b.columns(n / 2, n), c.columns(n / 2, n));
    }
  }

  @Override
  public void symv(Matrix a, Matrix x, Matrix y) {
    poll(MEMORY_BOUND * entries(a) / 2);
    whole.symv(a, x, y);
  }

  @Override
  public void syrk(double alpha, Matrix a, Op op, double beta, Matrix c) {
    int n = c.rows();
    if (runsWhole(entries(c) * Routines.inner(a, op) / 2, n)) {
      whole.syrk(alpha, a, op, beta, c);
      return;
    }
    Matrix top = rows(a, op, 0, n / 2);
    Matrix bottom = rows(a, op, n / 2, n);
    syrk(alpha, top, op, beta, leading(c, n / 2));
    gemm(alpha, bottom, op, top, other(op), beta, below(c, n / 2));
    syrk(alpha, bottom, op, beta, trailing(c, n / 2));
  }

  @Override
  public void syr2k(double alpha, Matrix a, Matrix b, double beta, Matrix c) {
    if (runsWhole(entries(c) * a.columns(), c.rows())) {
      whole.syr2k(alpha, a, b, beta, c);
    } else {
      syr2kCutAt(c.rows() / 2, alpha, a, b, beta, c);
    }
  }

  private void syr2kCutAt(int cut, double alpha, Matrix a, Matrix b, double beta, Matrix c) {
    Matrix aTop = rows(a, Op.PLAIN, 0, cut);
    Matrix bTop = rows(b, Op.PLAIN, 0, cut);
    Matrix aBottom = rows(a, Op.PLAIN, cut, c.rows());
    Matrix bBottom = rows(b, Op.PLAIN, cut, c.rows());
    syr2k(alpha, aTop, bTop, beta, leading(c, cut));
    gemm(alpha, aBottom, Op.PLAIN, bTop, Op.TRANSPOSED, beta, below(c, cut));
    gemm(alpha, bBottom, Op.PLAIN, aTop, Op.TRANSPOSED, 1, below(c, cut));
    syr2k(alpha, aBottom, bBottom, beta, trailing(c, cut));
  }

  @Override
  public void trmm(Side side, Matrix a, Op op, Matrix b) {
    bySlices(side, entries(a) / 2, b, slice -> whole.trmm(side, a, op, slice));
  }

  @Override
  public void trmv(Matrix a, Op op, Matrix x) {
    poll(MEMORY_BOUND * entries(a) / 2);
    whole.trmv(a, op, x);
  }

  @Override
  public void trsm(Side side, Matrix a, Op op, Matrix b) {
    bySlices(side, entries(a) / 2, b, slice -> whole.trsm(side, a, op, slice));
  }

  @Override
  public void trsv(Matrix a, Op op, Matrix x) {
    poll(MEMORY_BOUND * entries(a) / 2);
    whole.trsv(a, op, x);
  }

  @Override
  public int potrf(Matrix a) {
    if (runsWhole(cube(a.rows()) / 6, a.rows())) {
      return whole.potrf(a);
    }
    int cut = a.rows() / 2;
    int info = potrf(leading(a, cut));
    if (info != 0) {
      return info;
    }
    trsm(Side.RIGHT, leading(a, cut), Op.TRANSPOSED, below(a, cut));
    syrk(-1, below(a, cut), Op.PLAIN, 1, trailing(a, cut));
    info = potrf(trailing(a, cut));
    return info == 0 ? 0 : cut + info;
  }

  /** Takes the three steps of {@code dsyevd} one by one if the matrix is large. */
  @Override
  public int syevd(Matrix a, double[] values) {
    int n = a.rows();
    if (runsWhole(SYTRD_WORK * cube(n), n)) {
      return whole.syevd(a, values);
    }
    double[] e = new double[n];
    double[] tau = new double[n];
    try (Scratch space = scratch.take(Math.multiplyExact(n, n))) {
      Matrix z = Matrix.in(space.values(), n, n);
      TridiagonalReduction.requireSuccess("dsytrd", sytrd(a, values, e, tau));
      TridiagonalReduction.requireSuccess("dstedc", stedc(values, e, z));
      int info = ormtr(a, tau, z);
      Views.copy(z, Part.WHOLE, a);
      return info;
    }
  }

  @Override
  public int sytrd(Matrix a, double[] d, double[] e, double[] tau) {
    int n = a.rows();
    if (runsWhole(SYTRD_WORK * cube(n), n)) {
      return whole.sytrd(a, d, e, tau);
    }
    if (!whole.hasLatrd()) {
      probe();
      requireTime(SYTRD_WORK * cube(n));
    }
    double start = context.seconds();
    int info = whole.hasLatrd() ? sytrdByPanels(a, d, e, tau) : whole.sytrd(a, d, e, tau);
    secondsPerWork = (context.seconds() - start) / (SYTRD_WORK * cube(n));
    return info;
  }

  /** The loop of LAPACK's {@code dsytrd}, until what remains is small enough for one call. */
  private int sytrdByPanels(Matrix a, double[] d, double[] e, double[] tau) {
    int n = a.rows();
    Matrix work = Matrix.zeros(n, PANEL + 1);
    int done = 0;
    for (; n - done > PANEL + 1 && SYTRD_WORK * cube(n - done) > longest; done += PANEL) {
      context.abandonIfStopped();
      int rest = n - done - PANEL;
      whole.latrd(trailing(a, done), e, tau, done, work.part(0, 0, n - done, PANEL));
      // netlib would copy a view that ends in the array's last column, so that column is cut off.
      syr2kCutAt(
          rest - 1,
          -1,
          a.part(done + PANEL, done, rest, PANEL),
          work.part(PANEL, 0, rest, PANEL),
          1,
          trailing(a, done + PANEL));
      for (int j = done; j < done + PANEL; j++) {
        a.values()[a.at(j + 1, j)] = e[j];
        d[j] = a.get(j, j);
      }
    }
    double[][] tails = new double[3][n - done];
    int info = whole.sytrd(trailing(a, done), tails[0], tails[1], tails[2]);
    System.arraycopy(tails[0], 0, d, done, n - done);
    System.arraycopy(tails[1], 0, e, done, n - done);
    System.arraycopy(tails[2], 0, tau, done, n - done);
    return info;
  }

  /** Measures the speed on a small dense matrix, if a time limit needs it and it is not known. */
  private void probe() {
    if (secondsPerWork == 0 && context.settings().timeLimit().isPresent()) {
      int n = PROBE_ORDER;
      Matrix sample = Matrix.zeros(n, n);
      Arrays.setAll(sample.values(), at -> Math.sin((double) at * at));
      double start = context.seconds();
      whole.sytrd(sample, new double[n], new double[n], new double[n]);
      secondsPerWork = (context.seconds() - start) / (SYTRD_WORK * cube(n));
    }
  }

  @Override
  public int sterf(double[] d, double[] e) {
    return whole.sterf(d, e);
  }

  /** In a cluster each vector is made orthogonal to all the others, a few times over. */
  @Override
  public int stein(double[] d, double[] e, double[] values, Matrix z) {
    requireTime(2 * MEMORY_BOUND * entries(z) * z.columns());
    return whole.stein(d, e, values, z);
  }

  @Override
  public int stedc(double[] d, double[] e, Matrix z) {
    requireTime(STEDC_WORK * cube(d.length));
    return whole.stedc(d, e, z);
  }

  @Override
  public int ormtr(Matrix a, double[] tau, Matrix c) {
    bySlices(
        Side.LEFT,
        entries(a),
        c,
        slice -> TridiagonalReduction.requireSuccess("dormtr", whole.ormtr(a, tau, slice)));
    return 0;
  }

  /** Applies a map that acts on each column of B from the left, or on each row from the right. */
  private void bySlices(Side side, double workPerVector, Matrix b, Consumer<Matrix> map) {
    Op vectorsAsRows = side == Side.LEFT ? Op.TRANSPOSED : Op.PLAIN;
    int count = side == Side.LEFT ? b.columns() : b.rows();
    if (runsWhole(workPerVector * count, count)) {
      map.accept(b);
    } else {
      bySlices(side, workPerVector, rows(b, vectorsAsRows, 0, count / 2), map);
      bySlices(side, workPerVector, rows(b, vectorsAsRows, count / 2, count), map);
    }
  }

  /** Polls, and tells whether this work is one call, as it is if the dimension to cut is 1. */
  private boolean runsWhole(double work, int dimension) {
    poll(work);
    return work <= longest || dimension == 1;
  }

  private void requireTime(double work) {
    poll(work);
    if (work > longest) {
      context.requireTime(secondsPerWork * work);
    }
  }

  private void poll(double comingWork) {
    workSincePoll += CALL_WORK + comingWork;
    if (workSincePoll >= POLL_SHARE * longest) {
      workSincePoll = 0;
      context.abandonIfStopped();
    }
  }

  /** The part of A that holds the rows [from, to) of op(A). */
  private static Matrix rows(Matrix a, Op op, int from, int to) {
    return op == Op.PLAIN ? a.part(from, 0, to - from, a.columns()) : a.columns(from, to);
  }

  private static Matrix leading(Matrix square, int cut) {
    return square.part(0, 0, cut, cut);
  }

  private static Matrix below(Matrix square, int cut) {
    return square.part(cut, 0, square.rows() - cut, cut);
  }

  private static Matrix trailing(Matrix square, int cut) {
    return square.part(cut, cut, square.rows() - cut, square.rows() - cut);
  }

  private static Op other(Op op) {
    return op == Op.PLAIN ? Op.TRANSPOSED : Op.PLAIN;
  }

  private static double entries(Matrix a) {
    return (double) a.rows() * a.columns();
  }

  private static double cube(double n) {
    return n * n * n;
  }
}
