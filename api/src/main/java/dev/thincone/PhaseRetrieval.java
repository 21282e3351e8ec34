package dev.thincone;

import dev.thincone.core.Cone;
import dev.thincone.core.DenseMatrix;
import dev.thincone.core.Point;
import dev.thincone.core.Problem;
import dev.thincone.core.ProblemBuilder;
import dev.thincone.core.Relation;
import dev.thincone.core.Sense;
import dev.thincone.core.Settings;
import dev.thincone.core.Solution;
import dev.thincone.core.internal.kernel.Norms;
import dev.thincone.core.internal.kernel.Panel;
import dev.thincone.core.internal.kernel.VectorKernels;
import dev.thincone.core.internal.model.Checks;
import dev.thincone.core.internal.model.Complex;
import dev.thincone.core.internal.model.ProblemData;
import dev.thincone.datasets.PhaseData;
import dev.thincone.datasets.internal.NpzReader;
import dev.thincone.datasets.internal.NpzWriter;
import dev.thincone.datasets.internal.phase.GrayImage;
import dev.thincone.datasets.internal.phase.Intensities;
import dev.thincone.internal.phase.PhaseRows;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Recovers a complex signal x from the squared magnitudes of its measurements aᴴx, by PhaseLift:
 *
 * <pre>min { tr X : aᴴXa = b for each measurement, X ⪰ 0 Hermitian }.</pre>
 *
 * <p>With enough measurements the solution is xxᴴ. Row k of the problem is measurement k.
 */
public final class PhaseRetrieval extends Application<PhaseRetrieval.Answer> {
  /** The paper's bound on the trace, against an estimate of ‖x‖². */
  private static final double TRACE_MARGIN = 3;

  /** From this rank on, the solution is no signal. */
  private static final int HIGH_RANK = 8;

  /** Power iterations for the leading eigenvector; one is enough when X is nearly of rank one. */
  private static final int MAX_POWER_STEPS = 200;

  private static final double POWER_PRECISION = 1e-12;

  private final Intensities data;

  private PhaseRetrieval(Intensities data, Noise noise) {
    super(formulate(data, noise));
    this.data = data;
  }

  /**
   * The problem of fitting these measurements exactly.
   *
   * @throws IllegalArgumentException if an intensity is negative
   */
  public static PhaseRetrieval of(PhaseData data) {
    return of(data, Noise.none());
  }

  /** The problem of fitting noisy measurements. */
  public static PhaseRetrieval of(PhaseData data, Noise noise) {
    return new PhaseRetrieval((Intensities) data, noise);
  }

  /** The recovered signal. */
  public final class Answer implements Result {
    private final Solution solution;
    private final double[] signal;

    private Answer(Solution solution) {
      this.solution = solution;
      signal = leadingVector(solution.point().blocks().get(0));
    }

    @Override
    public Solution solution() {
      return solution;
    }

    /**
     * The x for which xxᴴ is nearest to X, each real part followed by its imaginary part. No
     * measurement shows its overall phase, which is chosen to make its sum real and positive.
     */
    public double[] signal() {
      return signal.clone();
    }

    /**
     * The relative error ‖cx − t‖ / ‖t‖ against a true signal t, for the best c of modulus one.
     *
     * @throws IllegalArgumentException if the length differs
     */
    public double errorAgainst(double[] truth) {
      Checks.that(
          truth.length == signal.length,
          "the true signal's length must be " + signal.length / 2,
          truth.length / 2);
      double[] error = signal.clone();
      Complex.align(truth, error);
      VectorKernels.scalar().axpy(-1, truth, 0, error, 0, error.length);
      return Norms.of(error) / Norms.of(truth);
    }

    @Override
    public void write(Path file) throws IOException {
      Point point = solution.point();
      PhaseRetrieval.this.write(
          file,
          solution,
          () ->
              new NpzWriter()
                  .complexMatrix("U", point.blocks().get(0))
                  .complexes("x", k -> signal[k], data.shape())
                  .reals("y", point::multiplier, data.measurementShape()));
    }

    /**
     * Writes the signal's magnitudes as a grey PNG or JPEG image; a vector is one row of pixels.
     */
    public void writeImage(Path file) throws IOException {
      double[] pixels = new double[data.length()];
      Arrays.setAll(pixels, k -> Math.hypot(signal[2 * k], signal[2 * k + 1]));
      int width = data.shape()[data.shape().length - 1];
      new GrayImage(pixels.length / width, width, pixels).write(file);
    }
  }

  @Override
  public Answer interpret(Solution solution, Settings settings) {
    return new Answer(solution);
  }

  @Override
  Point read(NpzReader archive) throws IOException {
    return Point.of(
        List.of(archive.complexMatrix("U", data.length())),
        archive.reals("y", data.measurementShape()).values());
  }

  private static Problem formulate(Intensities data, Noise noise) {
    ProblemBuilder builder = Problem.builder(Sense.MINIMIZE);
    int block = builder.addBlock(Cone.HERMITIAN, data.length());
    for (int i = 0; i < data.length(); i++) {
      builder.addObjectiveEntry(block, i, i, 1);
    }
    for (double intensity : data.b()) {
      if (intensity < 0 && noise.isNone()) {
        throw new IllegalArgumentException(
            "the intensity "
                + intensity
                + " is negative, so no signal fits exactly; "
                + Noise.ADVICE);
      }
      builder.addRow(Relation.EQUAL, intensity);
    }
    var rows = new PhaseRows(data.measurements(), data.length(), data.b());
    double traceBound = TRACE_MARGIN * rows.signalEnergy() + Double.MIN_NORMAL;
    return noise.applyTo(
        ProblemData.of(builder.build()).withImplicit(rows),
        traceBound,
        rows::guessMultipliers,
        HIGH_RANK);
  }

  /** The leading eigenvector of UUᴴ, times the root of its eigenvalue, by power iteration. */
  private static double[] leadingVector(DenseMatrix factor) {
    Panel u = Panel.of(factor.toArray(), factor.rows(), factor.columns());
    double[][] columns = new double[u.columns()][u.rows()];
    IntStream.range(0, columns.length).forEach(c -> u.copyColumn(c, columns[c]));
    double[] x =
        Arrays.stream(columns)
            .max(Comparator.comparingDouble(Norms::of))
            .orElse(new double[u.rows()]);
    double change = 1;
    for (int step = 0;
        step < MAX_POWER_STEPS && change > POWER_PRECISION && Norms.of(x) > 0;
        step++) {
      double[] next = new double[x.length];
      double length = Norms.of(x);
      for (double[] column : columns) {
        Complex.addProjection(1 / length, column, x, next);
      }
      double scale = 1 / Math.sqrt(Norms.of(next));
      Arrays.setAll(next, k -> scale * next[k]);
      change = Math.abs(Norms.of(next) / length - 1);
      x = next;
    }
    double[] ones = new double[x.length];
    Arrays.setAll(ones, k -> k % 2 == 0 ? 1 : 0);
    Complex.align(ones, x);
    return x;
  }
}
