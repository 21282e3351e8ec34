package dev.thincone.lowrank.internal.factor;

import dev.thincone.core.Cone;
import dev.thincone.core.internal.kernel.RowKernels;
import dev.thincone.core.internal.kernel.VectorKernels;
import dev.thincone.core.internal.matrix.Complex;
import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.eigen.internal.blas.Blas;
import dev.thincone.eigen.internal.blas.Spectrum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;

/** Turns factors to the eigenvectors of X, where the rank can be read off and lowered. */
public final class PrincipalAxes {
  /** {@link #turn} copies U in this many runs, few enough that long ones are worth native code. */
  private static final int RUNS = 8;

  private final ProblemData problem;
  private final Blas blas;
  private final BooleanSupplier mustStop;

  /** A unit combination of U's columns, and the squared length of the result. */
  private record Axis(double[] combination, double length) {}

  /** Serves the factors of one problem. Once {@code mustStop} holds, they are left as they are. */
  public PrincipalAxes(ProblemData problem, Blas blas, BooleanSupplier mustStop) {
    this.mustStop = mustStop;
    this.problem = problem;
    this.blas = blas;
  }

  /**
   * The same X with orthogonal columns, longest first, but for those that carry less than this
   * share of their block's trace. The first {@code fewest} always stay.
   */
  public Factors of(Factors u, double negligibleShare, int fewest) {
    List<Panel> turned = new ArrayList<>();
    for (int k = 0; k < problem.blockCount(); k++) {
      Panel panel = u.panel(k);
      turned.add(
          panel.columns() == 1 || mustStop.getAsBoolean()
              ? panel
              : of(panel, problem.cone(k), negligibleShare, fewest));
    }
    return Factors.copyOf(turned);
  }

  /** The same for one real factor that has its array to itself, in that array. */
  public Panel turn(Panel u, double negligibleShare) {
    if (mustStop.getAsBoolean()) {
      return u;
    }
    int width = u.columns();
    int step = u.rows() / RUNS + 1;
    double[] gram = new double[width * width];
    for (int i = 0; i < u.rows(); i += step) {
      Panel run = u.rows(i, Math.min(u.rows(), i + step));
      double[] part = blas.gram(run.packed(), run.rows(), width);
      VectorKernels.scalar().axpy(1, part, 0, gram, 0, gram.length);
    }
    double[] rotation = rotation(gram, width, false, negligibleShare, 1);
    int kept = rotation.length / width;
    // The new rows are no longer than the old, so a run overwrites only what has been read.
    var turned = new Panel(u.values(), u.offset(), u.rows(), kept, RowKernels.strideFor(kept));
    for (int i = 0; i < u.rows(); i += step) {
      int end = Math.min(u.rows(), i + step);
      double[] run = blas.product(u.rows(i, end).packed(), rotation, end - i, width, kept);
      Arrays.fill(u.values(), turned.at(i), turned.at(end), 0);
      Panel.of(run, end - i, kept).copyTo(turned.rows(i, end));
    }
    Arrays.fill(u.values(), turned.at(u.rows()), u.at(u.rows()), 0);
    return turned;
  }

  /** How many leading columns carry more than this share of the trace each; at least one. */
  public static int significant(Panel axes, double share) {
    double[] lengths = new double[axes.columns()];
    for (int i = 0; i < axes.rows(); i++) {
      for (int c = 0; c < lengths.length; c++) {
        double entry = axes.values()[axes.at(i) + c];
        lengths[c] += entry * entry;
      }
    }
    double limit = share * Arrays.stream(lengths).sum();
    return (int) Math.max(1, Arrays.stream(lengths).takeWhile(length -> length > limit).count());
  }

  private Panel of(Panel u, Cone cone, double negligibleShare, int fewest) {
    boolean complex = cone == Cone.HERMITIAN;
    int width = complex ? 2 * u.columns() : u.columns();
    double[] columns = complex ? withImaginaryMultiples(u) : u.packed();
    double[] gram = blas.gram(columns, u.rows(), width);
    double[] rotation = rotation(gram, width, complex, negligibleShare, fewest);
    int kept = rotation.length / width;
    return Panel.of(blas.product(columns, rotation, u.rows(), width, kept), u.rows(), kept);
  }

  /** The matrix of {@code width} rows whose columns are the axes that are kept. */
  private double[] rotation(
      double[] gram, int width, boolean complex, double negligibleShare, int fewest) {
    Spectrum spectrum = blas.spectrum(gram, width);
    List<Axis> all = new ArrayList<>();
    for (int k = width - 1; k >= 0; k--) {
      all.add(
          new Axis(
              Arrays.copyOfRange(spectrum.vectors(), k * width, (k + 1) * width),
              spectrum.values()[k]));
    }
    List<Axis> axes = complex ? oneOfEachPair(all) : all;
    double negligible = negligibleShare * axes.stream().mapToDouble(Axis::length).sum();
    int kept =
        (int) Math.max(fewest, axes.stream().filter(axis -> axis.length() > negligible).count());
    double[] rotation = new double[width * kept];
    Arrays.setAll(rotation, at -> axes.get(at % kept).combination()[at / kept]);
    return rotation;
  }

  /** Each column u followed by iu, so that a real combination of these is a complex one of U's. */
  private static double[] withImaginaryMultiples(Panel u) {
    double[] plain = u.packed();
    double[] turned = Complex.timesI(plain, u.columns());
    double[] both = new double[2 * plain.length];
    Arrays.setAll(both, at -> (at % 2 == 0 ? plain : turned)[at / 2]);
    return both;
  }

  /**
   * The real eigenvectors come as v and iv, mixed at will where eigenvalues cluster. Gram-Schmidt
   * over the complex numbers, always taking the longest that is left, picks a unitary half of them.
   */
  private static List<Axis> oneOfEachPair(List<Axis> all) {
    List<Axis> chosen = new ArrayList<>();
    for (int count = all.size() / 2; count > 0; count--) {
      Axis longest =
          Collections.max(
              all, Comparator.comparingDouble(axis -> Norms.squared(axis.combination())));
      double norm = Norms.of(longest.combination());
      double[] unit = Arrays.stream(longest.combination()).map(entry -> entry / norm).toArray();
      chosen.add(new Axis(unit, longest.length()));
      all.forEach(axis -> Complex.addProjection(-1, unit, axis.combination(), axis.combination()));
    }
    chosen.sort(Comparator.comparingDouble(axis -> -axis.length()));
    return chosen;
  }
}
