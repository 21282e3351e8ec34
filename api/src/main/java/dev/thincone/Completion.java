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
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.datasets.Labels;
import dev.thincone.datasets.Observations;
import dev.thincone.datasets.internal.npz.NpzReader;
import dev.thincone.datasets.internal.npz.NpzWriter;
import dev.thincone.internal.completion.Holdout;
import dev.thincone.internal.completion.Offsets;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The matrix of least nuclear norm with given entries:
 *
 * <pre>min { ½ tr X : X = [W₁ M; Mᵀ W₂] ⪰ 0, Mᵢⱼ = bᵢⱼ for each observed entry }.</pre>
 *
 * <p>The rows of the problem are the observations in order, without repeats and held-out entries.
 * The observations themselves are not kept.
 */
public final class Completion extends Application<CompletedMatrix> {
  /** Below this rank nothing is said of noise, however few the observations. */
  private static final int LOW_RANK = 10;

  private final Labels rows;
  private final Labels columns;
  private final int count;
  private final BitSet skipped;
  private final Offsets offsets;
  private final Holdout holdout;
  private final double rowMeanRmse;
  private final double columnMeanRmse;

  private Completion(
      Observations entries, Noise noise, BitSet skipped, Offsets offsets, Holdout holdout) {
    super(formulate(entries, noise, skipped, offsets));
    this.skipped = skipped;
    this.offsets = offsets;
    this.holdout = holdout;
    rows = entries.rows();
    columns = entries.columns();
    count = entries.count();
    boolean tested = holdout.entries().length > 0;
    rowMeanRmse = tested ? holdout.rmse(Offsets.rowMeans(entries, skipped)::at) : Double.NaN;
    columnMeanRmse = tested ? holdout.rmse(Offsets.columnMeans(entries, skipped)::at) : Double.NaN;
  }

  private Completion(Completion other, Problem problem) {
    super(problem);
    rows = other.rows;
    columns = other.columns;
    count = other.count;
    skipped = other.skipped;
    offsets = other.offsets;
    holdout = other.holdout;
    rowMeanRmse = other.rowMeanRmse;
    columnMeanRmse = other.columnMeanRmse;
  }

  /** The exact completion of these entries. */
  public static Completion of(Observations entries) {
    return of(entries, CompletionOptions.defaults());
  }

  /** The completion of these entries, with noise, centring or a held-out share. */
  public static Completion of(Observations entries, CompletionOptions options) {
    var repeats = new BitSet();
    IntStream.range(0, entries.count()).filter(entries::isRepeat).forEach(repeats::set);
    return of(entries, options, repeats);
  }

  /** Holds the options' share out of the entries that are not excluded, and fits the rest. */
  private static Completion of(Observations entries, CompletionOptions options, BitSet excluded) {
    Holdout holdout =
        Holdout.draw(entries, excluded, options.holdoutShare(), options.holdoutSeed());
    var skipped = (BitSet) excluded.clone();
    Arrays.stream(holdout.entries()).forEach(skipped::set);
    Offsets offsets =
        options.centering() == CompletionOptions.Centering.OFFSETS
            ? Offsets.fit(entries, skipped)
            : Offsets.none(entries);
    return new Completion(entries, options.noise(), skipped, offsets, holdout);
  }

  /**
   * The completion that holds out a share of the entries that this one fits, with offsets of its
   * own. It sees nothing of the entries that this one holds out.
   */
  Completion withValidation(
      Observations entries, CompletionOptions options, double share, long seed) {
    return of(entries, options.withHoldout(share, seed), skipped);
  }

  /** The same entries with this weight, sharing their storage. */
  Completion regularized(double weight) {
    ProblemData data = ProblemData.of(problem());
    return new Completion(
        this,
        Noise.regularization(weight)
            .applyTo(data, data.hints().traceBound(), null, Integer.MAX_VALUE));
  }

  /** A point of this problem with the factors of another completion of the same shape. */
  Point startAt(CompletedMatrix matrix) {
    return Point.of(matrix.solution().point().blocks(), new double[problem().rowCount()]);
  }

  CompletedMatrix solveFrom(Settings settings, @Nullable Point start) {
    return start == null ? solve(settings) : solve(settings, start);
  }

  /** The weight λ of {@link Noise#regularization}, or 0. */
  double regularization() {
    return ProblemData.of(problem()).misfit().weight();
  }

  /** The matrix's rows. */
  public Labels rows() {
    return rows;
  }

  /** The matrix's columns. */
  public Labels columns() {
    return columns;
  }

  @Override
  public CompletedMatrix interpret(Solution solution, Settings settings) {
    return new CompletedMatrix(this, solution, offsets);
  }

  Optional<HoldoutError> test(Holdout.Predictor predictor) {
    int tested = holdout.entries().length;
    return tested == 0
        ? Optional.empty()
        : Optional.of(
            new HoldoutError(tested, holdout.rmse(predictor), rowMeanRmse, columnMeanRmse));
  }

  /** An archive's y has a place for every observation; those that were skipped hold zero. */
  NpzWriter archive(CompletedMatrix matrix) {
    Point point = matrix.solution().point();
    int[] rowOfEntry = new int[count];
    int next = 0;
    for (int k = 0; k < count; k++) {
      rowOfEntry[k] = skipped.get(k) ? -1 : next++;
    }
    NpzWriter archive =
        new NpzWriter()
            .matrix("left", matrix.left())
            .matrix("right", matrix.right())
            .reals("y", k -> rowOfEntry[k] < 0 ? 0 : point.multiplier(rowOfEntry[k]), count)
            .reals("row_offsets", i -> offsets.at(i, -1), rows.count())
            .reals("column_offsets", j -> offsets.columns()[j], columns.count())
            .integers("held_out", k -> holdout.entries()[k], holdout.entries().length);
    return regularization() > 0 ? archive.reals("regularization", k -> regularization()) : archive;
  }

  @Override
  Point read(NpzReader archive) throws IOException {
    DenseMatrix left = archive.matrix("left", rows.count());
    double[] right = archive.reals("right", columns.count(), left.columns()).values();
    double[] stacked = Arrays.copyOf(left.toArray(), left.rows() * left.columns() + right.length);
    System.arraycopy(right, 0, stacked, stacked.length - right.length, right.length);
    double[] stored = archive.reals("y", count).values();
    double[] y =
        IntStream.range(0, count)
            .filter(k -> !skipped.get(k))
            .mapToDouble(k -> stored[k])
            .toArray();
    return Point.of(List.of(DenseMatrix.of(problem().order(0), left.columns(), stacked)), y);
  }

  private static Problem formulate(
      Observations entries, Noise noise, BitSet skipped, Offsets offsets) {
    int height = entries.rows().count();
    int order = Math.addExact(height, entries.columns().count());
    ProblemBuilder builder = Problem.builder(Sense.MINIMIZE);
    int block = builder.addBlock(Cone.SEMIDEFINITE, order);
    for (int i = 0; i < order; i++) {
      builder.addObjectiveEntry(block, i, i, 0.5);
    }
    double squares = 0;
    for (int k = skipped.nextClearBit(0); k < entries.count(); k = skipped.nextClearBit(k + 1)) {
      double value = entries.value(k) - offsets.at(entries.row(k), entries.column(k));
      builder.addEntry(
          builder.addRow(Relation.EQUAL, value),
          block,
          entries.row(k),
          height + entries.column(k),
          0.5);
      squares += value * value;
    }
    ProblemData exact = ProblemData.of(builder.build());
    // Filling with zeros gives a nuclear norm of at most √rank·‖b‖, and the trace is twice that.
    double traceBound =
        3 * Math.sqrt(Math.min(height, order - height) * squares) + Double.MIN_NORMAL;
    // At this rank the factors have half as many entries as there are observations.
    int highRank = Math.max(LOW_RANK, exact.rowCount() / order / 2);
    return noise.applyTo(exact, traceBound, null, highRank);
  }
}
