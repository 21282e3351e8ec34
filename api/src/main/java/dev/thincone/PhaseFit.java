package dev.thincone;

import dev.thincone.core.DenseMatrix;
import dev.thincone.core.Method;
import dev.thincone.core.Point;
import dev.thincone.core.Settings;
import dev.thincone.core.Status;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.problem.Checks;
import dev.thincone.datasets.PhaseData;
import dev.thincone.datasets.internal.io.InputFiles;
import dev.thincone.datasets.internal.io.Spool;
import dev.thincone.datasets.internal.npz.ArrayExport;
import dev.thincone.datasets.internal.npz.NpzReader;
import dev.thincone.datasets.internal.phase.Intensities;
import dev.thincone.datasets.internal.phase.Measurements;
import dev.thincone.internal.phase.DualSearch;
import dev.thincone.internal.phase.FitAdvice;
import dev.thincone.internal.phase.FitJudge;
import dev.thincone.internal.phase.FitProblem;
import dev.thincone.internal.phase.SignalFit;
import dev.thincone.internal.phase.Signals;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Recovers a complex signal x from noisy intensities, by minimising a {@link PhaseLoss} of |Ax|².
 *
 * <pre>{@code
 * PhaseFit.Answer answer = PhaseFit.of(data, PhaseLoss.poisson()).solve(Settings.defaults());
 * }</pre>
 *
 * <p>The problem is not convex. The fit returns as soon as the signal has settled at a stationary
 * point, with a lower bound on the loss from the convex relaxation, in which X ⪰ 0 replaces xxᴴ. A
 * listener hears of each step, with the loss as its primal objective and the stationarity as its
 * dual residual. Instances are immutable.
 */
public final class PhaseFit {
  private final Intensities data;
  private final FitProblem problem;

  private PhaseFit(Intensities data, PhaseLoss loss) {
    this.data = data;
    Measurements map = data.measurements();
    problem = new FitProblem(map, data.length(), loss.of(map, data.b()));
  }

  /**
   * The problem of fitting these measurements.
   *
   * @throws IllegalArgumentException if the weights are not one for each measurement, or the loss
   *     is Poisson's and a count is negative or belongs to a row of zeros
   */
  public static PhaseFit of(PhaseData data, PhaseLoss loss) {
    return new PhaseFit((Intensities) data, loss);
  }

  /** How a fit ended, and so what its signal means. Later releases may add outcomes. */
  public enum Outcome {
    /** The gap proves that no signal, and no X ⪰ 0, has a lower loss, to the tolerance. */
    OPTIMAL,
    /**
     * The gradient vanishes to the tolerance: the usual end with noise. Nothing proves that no
     * other signal has a lower loss, down to the lower bound.
     */
    STATIONARY,
    /** Time ran out. The signal is the best one met, with its true measures. */
    TIME_LIMIT,
    /** The steps ran out. The signal is the best one met, with its true measures. */
    ITERATION_LIMIT,
    /** No step lowers the loss, although the gradient is above the tolerance. */
    STALLED,
    /** The fit was cancelled. The signal is the best one met, with its true measures. */
    INTERRUPTED;

    /** Whether this is {@link #OPTIMAL} or {@link #STATIONARY}. */
    public boolean isSettled() {
      return this == OPTIMAL || this == STATIONARY;
    }

    /** The name in reports and JSON, such as {@code stationary}. */
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** The fitted signal. Immutable. */
  public final class Answer {
    private final Outcome outcome;
    private final FitMeasures measures;
    private final Point point;
    private final int iterations;
    private final long passes;
    private final double seconds;

    private Answer(Outcome outcome, FitMeasures measures, Point point, SolveContext context) {
      this.outcome = outcome;
      this.measures = measures;
      this.point = point;
      iterations = context.iterations();
      passes = context.passes();
      seconds = context.seconds();
    }

    /** How the fit ended. */
    public Outcome outcome() {
      return outcome;
    }

    /** The measures of {@link #point}. */
    public FitMeasures measures() {
      return measures;
    }

    /** The signal as a factor U of one column, and the multipliers that give the lower bound. */
    public Point point() {
      return point;
    }

    /** Steps of descent on the loss, after the start was found. */
    public int iterations() {
      return iterations;
    }

    /** Passes over the data, with those for the start and the lower bound. */
    public long passes() {
      return passes;
    }

    /** Wall-clock seconds of the fit. */
    public double seconds() {
      return seconds;
    }

    /**
     * The signal, each real part followed by its imaginary part. No measurement shows its overall
     * phase, which is chosen to make its sum real and positive.
     */
    public double[] signal() {
      return point.blocks().get(0).toArray();
    }

    /**
     * The relative error ‖cx − t‖ / ‖t‖ against a true signal t, for the best c of modulus one.
     *
     * @throws IllegalArgumentException if the length differs
     */
    public double errorAgainst(double[] truth) {
      return Signals.error(signal(), truth);
    }

    /**
     * Writes {@code U}, {@code x} and {@code y}: as {@code .mat} or {@code .csv} if the name ends
     * so, and otherwise as a NumPy archive. The file appears whole or not at all.
     */
    public void write(Path file) throws IOException {
      if (InputFiles.isCsdpSolution(file)) {
        throw new IOException(file + ": CSDP's layout cannot hold a fit; use .npz, .mat or .csv");
      }
      ArrayExport.write(file, Signals.archive(data, point, signal()));
    }

    /** Writes the signal's magnitudes, as {@link PhaseRetrieval.Answer#writeImage} does. */
    public void writeImage(Path file) throws IOException {
      Signals.writeImage(file, signal(), data.shape());
    }
  }

  /**
   * Fits from a spectral start.
   *
   * @throws IllegalArgumentException if the settings name a method other than {@link
   *     Method#LOWRANK}
   */
  public Answer solve(Settings settings) {
    return run(settings, null, null);
  }

  /** Fits from the leading eigenvector of a point's X. */
  public Answer solve(Settings settings, Point start) {
    return run(settings, Signals.leadingVector(columns(start)), null);
  }

  /**
   * Resumes from a checkpoint if its file exists, and saves the signal there as the fit goes on.
   *
   * @param start where to begin if the file does not exist; null for a spectral start
   * @throws dev.thincone.datasets.InputException if the file is no checkpoint of this fit
   * @throws IOException if the file cannot be written
   */
  public Answer solve(Settings settings, @Nullable Point start, Checkpoint checkpoint)
      throws IOException {
    var saver = new FitCheckpoint(checkpoint, problem, settings.listener());
    double[] given = start == null ? null : Signals.leadingVector(columns(start));
    return run(settings, saver.resume().orElse(given), saver);
  }

  /**
   * Measures any point, of any rank, against the settings' tolerance.
   *
   * @throws IllegalArgumentException if its shape is not this problem's, or a value is not finite
   */
  public FitMeasures measure(Point point, Settings settings) {
    try (var context = new SolveContext(settings)) {
      var judge = new FitJudge(problem, context);
      FitJudge.Primal primal = judge.primal(columns(point));
      return measures(judge, primal, judge.dual(point.multipliers(), primal), settings);
    }
  }

  /**
   * Reads a point from a NumPy archive: the factor {@code U} or else the signal {@code x}, and the
   * multipliers {@code y} if it has them.
   *
   * @throws dev.thincone.datasets.InputException if it is malformed or belongs to another problem
   */
  public Point read(Path file) throws IOException {
    return Spool.read(file, this::readRegular);
  }

  private Point readRegular(Path file) throws IOException {
    try (NpzReader archive = NpzReader.open(file)) {
      DenseMatrix factor =
          archive.has("U")
              ? archive.complexMatrix("U", data.length())
              : column(archive.shaped("x", data.shape()).complexValues());
      return Point.of(
          List.of(factor),
          archive.has("y")
              ? archive.reals("y", data.measurementShape()).values()
              : new double[data.count()]);
    }
  }

  private Answer run(Settings settings, double @Nullable [] start, @Nullable FitCheckpoint saver) {
    Checks.that(
        settings.method() == Method.AUTO || settings.method() == Method.LOWRANK,
        "the method of a fit to a loss must be auto or lowrank",
        settings.method().label());
    try (var context = new SolveContext(settings)) {
      FitAdvice.onData(problem).forEach(settings.listener()::onNotice);
      SignalFit.End end =
          new SignalFit(problem, context).run(start, saver == null ? unused -> {} : saver::offer);
      double[] signal = Signals.leadingVector(List.of(end.signal()));
      // A signal that a limit cut off before the first step may be half of a spectral start.
      if (saver != null && (context.iterations() > 0 || end.limit().isEmpty())) {
        saver.save(signal);
      }
      var judge = new FitJudge(problem, context);
      FitJudge.Primal primal = judge.primal(List.of(signal));
      FitJudge.Dual dual = judge.trivial();
      if (end.limit().isEmpty() && !judge.isOptimal(primal, dual)) {
        FitAdvice.onFit(problem, primal.loss()).ifPresent(settings.listener()::onNotice);
        settings.listener().onTask("the fit has ended; bounding the loss from below");
        dual = new DualSearch(problem, signal, judge, context).run(primal);
        if (context.mustStop()) {
          settings.listener().onNotice("the search for a lower bound was cut short");
        }
      }
      FitMeasures measures = measures(judge, primal, dual, settings);
      Point point = Point.of(List.of(column(signal)), dual.y());
      return new Answer(outcome(measures, end.limit()), measures, point, context);
    }
  }

  private FitMeasures measures(
      FitJudge judge, FitJudge.Primal primal, FitJudge.Dual dual, Settings settings) {
    return new FitMeasures(
        primal,
        dual.bound(),
        problem.degreesOfFreedom(),
        judge.isOptimal(primal, dual),
        settings.tolerance());
  }

  private static Outcome outcome(FitMeasures measures, Optional<Status> limit) {
    if (measures.isOptimal()) {
      return Outcome.OPTIMAL;
    }
    if (limit.isEmpty()) {
      return measures.isStationary() ? Outcome.STATIONARY : Outcome.STALLED;
    }
    return switch (limit.get()) {
      case TIME_LIMIT -> Outcome.TIME_LIMIT;
      case ITERATION_LIMIT -> Outcome.ITERATION_LIMIT;
      default -> Outcome.INTERRUPTED;
    };
  }

  /** The columns of a point's factor, once its shape and values are checked. */
  private List<double[]> columns(Point point) {
    Checks.that(
        point.blocks().size() == 1, "the number of blocks must be 1", point.blocks().size());
    DenseMatrix factor = point.blocks().get(0);
    Checks.that(
        factor.rows() == 2 * data.length(),
        "the factor's number of real and imaginary rows must be " + 2 * data.length(),
        factor.rows());
    Checks.that(
        point.multiplierCount() == data.count(),
        "the number of multipliers must be " + data.count(),
        point.multiplierCount());
    Arrays.stream(factor.toArray()).forEach(part -> Checks.finite("an entry of the factor", part));
    Arrays.stream(point.multipliers()).forEach(y -> Checks.finite("a multiplier", y));
    return Signals.columns(factor);
  }

  private static DenseMatrix column(double[] signal) {
    return DenseMatrix.of(signal.length, 1, signal);
  }
}
