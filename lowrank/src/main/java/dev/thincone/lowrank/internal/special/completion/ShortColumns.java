package dev.thincone.lowrank.internal.special.completion;

import dev.thincone.core.DenseMatrix;
import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.core.internal.problem.NoiseModel;
import dev.thincone.core.internal.problem.PointData;
import dev.thincone.core.internal.structure.CompletionShape;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Takes the columns out of a completion's factor that are too short to matter, so that its width is
 * its rank. The augmented Lagrangian method keeps such columns to probe for descent. Without a
 * column w, the trace changes by ‖w‖² and the completion by at most ‖w‖²/2.
 */
public final class ShortColumns implements UnaryOperator<PointData> {
  /** Together they may change each measure by this share of the tolerance. */
  private static final double SHARE_OF_TOLERANCE = 0.2;

  private final double level;
  private final double weight;
  private final double gapUnit;
  private final double targetNorm;
  private final double allowed;

  /** The gap unit is what stands for the 1 in the gap's denominator. */
  public ShortColumns(CompletionShape shape, NoiseModel noise, double gapUnit, double tolerance) {
    this.gapUnit = gapUnit;
    targetNorm = shape.norm();
    level = shape.level();
    weight = noise.weight();
    allowed = SHARE_OF_TOLERANCE * tolerance;
  }

  @Override
  public PointData apply(PointData point) {
    DenseMatrix factor = point.blocks().get(0);
    Panel w = Panel.of(factor.toArray(), factor.rows(), factor.columns());
    int[] kept = kept(squaredLengths(w));
    if (kept.length == w.columns()) {
      return point;
    }
    double[] rows = new double[w.rows() * kept.length];
    Arrays.setAll(rows, at -> w.values()[w.at(at / kept.length) + kept[at % kept.length]]);
    return new PointData(List.of(DenseMatrix.of(w.rows(), kept.length, rows)), point.y());
  }

  /** The columns that stay, in their order. */
  private int[] kept(double[] squares) {
    List<Integer> byLength =
        IntStream.range(0, squares.length)
            .boxed()
            .sorted(Comparator.comparingDouble(c -> squares[c]))
            .toList();
    double trace = Arrays.stream(squares).sum();
    double lost = 0;
    int dropped = 0;
    while (dropped < squares.length && isNegligible(lost + squares[byLength.get(dropped)], trace)) {
      lost += squares[byLength.get(dropped++)];
    }
    return byLength.stream().skip(dropped).mapToInt(c -> c).sorted().toArray();
  }

  private boolean isNegligible(double lostTrace, double trace) {
    double change = lostTrace / 2;
    double misfit = weight > 0 ? change * change / (2 * weight) : 0;
    return change <= allowed * (gapUnit + targetNorm)
        && level * lostTrace + misfit <= allowed * (gapUnit + level * trace);
  }

  private static double[] squaredLengths(Panel w) {
    double[] squares = new double[w.columns()];
    for (int i = 0; i < w.rows(); i++) {
      for (int c = 0; c < squares.length; c++) {
        squares[c] += w.values()[w.at(i) + c] * w.values()[w.at(i) + c];
      }
    }
    return squares;
  }
}
