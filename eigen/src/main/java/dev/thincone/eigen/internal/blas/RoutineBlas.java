package dev.thincone.eigen.internal.blas;

import dev.thincone.core.internal.SolveContext;
import dev.thincone.eigen.internal.backend.OpenBlas;
import dev.thincone.eigen.internal.blas.Views.Part;
import org.jspecify.annotations.Nullable;

/** Maps {@link Blas} onto a library: checks shapes, settles empty cases and picks the routine. */
final class RoutineBlas implements Blas {
  private final Library library;
  private final @Nullable SolveContext stopper;
  private final Route route;
  private final Scratch.Source scratch = new Scratch.Source();
  private volatile @Nullable Routines routines;
  private volatile boolean limited;

  /** Where the operations of a factorisation go. */
  private enum Route {
    /** To the library, but for a product that is too small to repay loading it. */
    BY_SIZE,
    /** To plain loops, since the whole job is too small. */
    LOOPS,
    /** To the library however small they are, since the whole job repays it. */
    LIBRARY
  }

  RoutineBlas(Library library) {
    this(library, null, Route.BY_SIZE);
  }

  private RoutineBlas(Library library, @Nullable SolveContext stopper, Route route) {
    this.route = route;
    this.library = library;
    this.stopper = stopper;
  }

  @Override
  public Blas stoppedBy(SolveContext context) {
    return context.equals(stopper) ? this : new RoutineBlas(library, context, route);
  }

  @Override
  public Blas forWork(double multiplyAdds) {
    return new RoutineBlas(
        library, stopper, library.isWorthLoading(multiplyAdds) ? Route.LIBRARY : Route.LOOPS);
  }

  @Override
  public boolean reducesQuickly(int order) {
    return StoppableRoutines.reducesInOneCall(routines(), order);
  }

  @Override
  public void multiply(double alpha, Matrix a, Op opA, Matrix b, Op opB, double beta, Matrix c) {
    int inner = Routines.inner(a, opA);
    admit(a, opA, c.rows(), inner);
    admit(b, opB, inner, c.columns());
    admit(c, Op.PLAIN, c.rows(), c.columns());
    if (Views.isEmpty(c)) {
      return;
    }
    if (inner == 0 || alpha == 0) {
      Views.scale(beta, c, Part.WHOLE);
    } else if (route == Route.LOOPS) {
      Views.scale(beta, c, Part.WHOLE);
      LoopKernels.gemm(alpha, a, opA, b, opB, c);
    } else if (route == Route.BY_SIZE
        && alpha == 1
        && beta == 0
        && opA == Op.PLAIN
        && !library.isWorthLoading((double) c.rows() * c.columns() * inner)) {
      JavaKernels.gemm(a, b, opB, c);
    } else if (c.columns() == 1 && opB == Op.PLAIN) {
      routines().gemv(alpha, a, opA, b, beta, c);
    } else {
      routines().gemm(alpha, a, opA, b, opB, beta, c);
    }
  }

  @Override
  public void multiplySymmetric(Matrix lower, Matrix b, Matrix c) {
    admit(c, Op.PLAIN, b.rows(), b.columns());
    if (!admitAction(Side.LEFT, lower, b)) {
      return;
    }
    if (b.columns() == 1) {
      routines().symv(lower, b, c);
    } else {
      routines().symm(lower, b, c);
    }
  }

  @Override
  public void addSquare(double alpha, Matrix a, Op op, double beta, Matrix lower) {
    admit(a, op, admitSquare(lower), Routines.inner(a, op));
    if (Views.isEmpty(a) || alpha == 0) {
      Views.scale(beta, lower, Part.LOWER);
    } else if (route == Route.LOOPS) {
      Views.scale(beta, lower, Part.LOWER);
      LoopKernels.syrk(alpha, a, op, lower);
    } else {
      routines().syrk(alpha, a, op, beta, lower);
    }
  }

  @Override
  public void addSymmetrised(double alpha, Matrix a, Matrix b, double beta, Matrix lower) {
    admit(a, Op.PLAIN, admitSquare(lower), a.columns());
    admit(b, Op.PLAIN, a.rows(), a.columns());
    if (Views.isEmpty(a) || alpha == 0) {
      Views.scale(beta, lower, Part.LOWER);
    } else {
      routines().syr2k(alpha, a, b, beta, lower);
    }
  }

  @Override
  public void multiplyTriangular(Side side, Matrix lower, Op op, Matrix b) {
    if (!admitAction(side, lower, b)) {
      return;
    }
    if (side == Side.LEFT && b.columns() == 1) {
      routines().trmv(lower, op, b);
    } else {
      routines().trmm(side, lower, op, b);
    }
  }

  @Override
  public void solveTriangular(Side side, Matrix lower, Op op, Matrix b) {
    if (!admitAction(side, lower, b)) {
      return;
    }
    if (route == Route.LOOPS) {
      LoopKernels.trsm(side, lower, op, b);
    } else if (side == Side.LEFT && b.columns() == 1) {
      routines().trsv(lower, op, b);
    } else {
      routines().trsm(side, lower, op, b);
    }
  }

  @Override
  public boolean cholesky(Matrix lower) {
    int n = admitSquare(lower);
    if (n > 0
        && !(route == Route.LOOPS ? LoopKernels.potrf(lower) : routines().potrf(lower) == 0)) {
      return false;
    }
    // OpenBLAS accepts a pivot that is NaN.
    for (int j = 0; j < n; j++) {
      if (!Double.isFinite(lower.get(j, j))) {
        return false;
      }
    }
    return true;
  }

  @Override
  public double[] decompose(Matrix lower) {
    double[] values = new double[admitSquare(lower)];
    Views.requireFinite(lower);
    if (values.length == 0) {
      return values;
    }
    if (library.isWorthLoading(JavaKernels.SYEVD_WORK * Math.pow(values.length, 3))) {
      TridiagonalReduction.requireSuccess("dsyevd", routines().syevd(lower, values));
    } else {
      JavaKernels.syevd(lower, values);
    }
    return values;
  }

  @Override
  public double[] eigenvalues(Matrix lower) {
    return reduce(lower).values();
  }

  @Override
  public Reduced reduce(Matrix lower) {
    admitSquare(lower);
    Views.requireFinite(lower);
    return new TridiagonalReduction(routines(), scratch, lower);
  }

  private Routines routines() {
    Routines known = routines;
    if (known == null) {
      known =
          stopper == null ? library.routines() : new StoppableRoutines(library.routines(), stopper);
      routines = known;
    }
    return known;
  }

  /** Checks a square matrix and the one it acts on, and tells whether there is work to do. */
  private boolean admitAction(Side side, Matrix lower, Matrix b) {
    int n = admitSquare(lower);
    admit(b, Op.PLAIN, side == Side.LEFT ? n : b.rows(), side == Side.LEFT ? b.columns() : n);
    return !Views.isEmpty(b);
  }

  private int admitSquare(Matrix a) {
    admit(a, Op.PLAIN, a.rows(), a.rows());
    return a.rows();
  }

  /** Checks the shape of op(A), and limits the threads before the first large operand is used. */
  private void admit(Matrix a, Op op, int rows, int columns) {
    Views.require(a, op == Op.PLAIN ? rows : columns, op == Op.PLAIN ? columns : rows);
    if (!limited && (long) rows * columns >= OpenBlas.entriesWorthLimit()) {
      library.limitThreads();
      limited = true;
    }
  }
}
