package dev.thincone.core.internal.restate;

import dev.thincone.core.Cone;
import dev.thincone.core.DenseMatrix;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.cone.BoxGeometry;
import dev.thincone.core.internal.cone.Geometry;
import dev.thincone.core.internal.judge.SlackOperator;
import dev.thincone.core.internal.kernel.VectorKernels;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.DenseMatrixAccess;
import dev.thincone.core.internal.problem.Entries;
import dev.thincone.core.internal.problem.PointData;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.structure.Restatement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The dual of a problem whose cones are mostly defined by {@link LinkingRows}, as a problem of its
 * own: min Σ xᵢ with Diag x − L/4 ⪰ 0 becomes max-cut. It has a constraint for each parameter, and
 * so a solution of low rank if those are few. The given X is then its dual slack, which has a high
 * rank and must be factored in full.
 */
public final class DualForm implements Restatement {
  /**
   * The dual must have at most this fraction of the constraints that substitution would leave. A
   * moment relaxation of degree four has a third or more, and its low rank is on the given side.
   */
  private static final double MAX_CONSTRAINT_RATIO = 0.25;

  private final ProblemData given;
  private final LinkingRows links;
  private final DualProblem dual;
  private final SquareRoots roots;
  private final SolveContext context;

  /**
   * The dual of any problem that {@link #admits} one.
   *
   * @param cancellation the fraction of its terms below which a sum is taken for zero
   */
  public static Restatement of(
      ProblemData given, double cancellation, SquareRoots roots, SolveContext context) {
    return new DualForm(given, new LinkingRows(given), cancellation, roots, context);
  }

  /** The same if the dual has far fewer constraints, and else the identity. */
  static Restatement ifSmaller(
      ProblemData given, double cancellation, SquareRoots roots, SolveContext context) {
    long variables = given.blocks().stream().mapToLong(LinkingRows::variablesOf).sum();
    int m = given.rowCount();
    if (variables - m > MAX_CONSTRAINT_RATIO * m
        || variables > Integer.MAX_VALUE
        || !admits(given)) {
      return Restatement.none(given);
    }
    var links = new LinkingRows(given);
    long free = given.blocks().stream().mapToLong(DualForm::freeScalars).sum();
    return links.parameters() > MAX_CONSTRAINT_RATIO * (double) (m - free) || context.mustStop()
        ? Restatement.none(given)
        : new DualForm(given, links, cancellation, roots, context);
  }

  private DualForm(
      ProblemData given,
      LinkingRows links,
      double cancellation,
      SquareRoots roots,
      SolveContext context) {
    this.given = given;
    this.links = links;
    this.roots = roots;
    this.context = context;
    dual = new DualProblem(given, links, cancellation);
  }

  /** Whether an explicit linear problem is real, and has its constraints as entries. */
  private static boolean admits(ProblemData given) {
    return given.isExplicitAndReal()
        && given.blocks().stream().anyMatch(block -> block.cone().isMatrix())
        && given.blocks().stream()
            .flatMap(block -> block.rankOnes().stream())
            .allMatch(term -> term.row() == Entries.OBJECTIVE);
  }

  private static long freeScalars(Block block) {
    return Geometry.of(block) instanceof BoxGeometry
        ? IntStream.range(0, block.order())
            .filter(i -> DualProblem.partsOf(block.lower(i), block.upper(i)) == 0)
            .count()
        : 0;
  }

  @Override
  public ProblemData problem() {
    return dual.problem();
  }

  @Override
  public boolean swapsSides() {
    return true;
  }

  @Override
  public boolean isCostlyToLift() {
    return true;
  }

  @Override
  public PointData lift(PointData point) {
    return new PointData(liftBlocks(point.y(), false), liftMultipliers(point.blocks(), false));
  }

  @Override
  public PointData liftRay(PointData ray) {
    return new PointData(liftBlocks(ray.y(), true), liftMultipliers(ray.blocks(), true));
  }

  private List<DenseMatrix> liftBlocks(double[] y, boolean ray) {
    List<DenseMatrix> blocks = new ArrayList<>();
    for (int k = 0; k < given.blockCount(); k++) {
      if (dual.newBlock(k) == DualProblem.NONE) {
        int first = ~links.slot(k, 0, 0);
        int n = given.length(k);
        blocks.add(DenseMatrix.of(n, 1, Arrays.copyOfRange(y, first, first + n)));
        continue;
      }
      Block block = problem().blocks().get(dual.newBlock(k));
      block = ray ? block.withoutObjective() : block;
      blocks.add(
          block.isDiagonal()
              ? DenseMatrix.of(block.order(), 1, slackOf(block, problem().sign(), y))
              : roots.shifted(block, problem().sign(), y));
    }
    return List.copyOf(blocks);
  }

  private double[] slackOf(Block vector, double sign, double[] y) {
    return new SlackOperator(vector, sign, y, context).diagonal();
  }

  private double[] liftMultipliers(List<DenseMatrix> z, boolean ray) {
    double[] y = new double[given.rowCount()];
    DenseMatrix box = z.get(z.size() - 1);
    for (int row = 0; row < y.length; row++) {
      if (links.links(row)) {
        int k = links.block(row);
        double entry = entry(given.cone(k), z.get(dual.newBlock(k)), links.i(row), links.j(row));
        y[row] = (ray ? 0 : dual.offset(row)) - given.sign() * entry / links.pivot(row);
      }
      for (int part = dual.firstPart(row); part < dual.firstPart(row + 1); part++) {
        y[row] += given.sign() * box.get(part, 0);
      }
    }
    return y;
  }

  /** Entry (i, j) of UUᵀ, or entry i of a vector. */
  private static double entry(Cone cone, DenseMatrix block, int i, int j) {
    double[] u = DenseMatrixAccess.access().values(block);
    int rank = block.columns();
    return cone.isMatrix() ? VectorKernels.scalar().dot(u, i * rank, u, j * rank, rank) : u[i];
  }

  @Override
  public PointData restrict(PointData point) {
    double[] y = new double[problem().rowCount()];
    List<DenseMatrix> blocks = new ArrayList<>();
    DoubleStream.Builder parts = DoubleStream.builder();
    for (int row = 0; row < given.rowCount(); row++) {
      if (!links.links(row)) {
        split(given.sign() * point.y()[row], given.lowerLimit(row), given.upperLimit(row), parts);
      }
    }
    for (int k = 0; k < given.blockCount(); k++) {
      Block block = given.blocks().get(k);
      DenseMatrix x = point.blocks().get(k);
      links.forParameters(
          k, (row, i, j, one) -> y[row] = (i == j ? 1 : 2) * entry(block.cone(), x, i, j));
      if (!block.isDiagonal()) {
        blocks.add(roots.truncated(block, given.sign(), point.y()));
        continue;
      }
      double[] z = slackOf(block, given.sign(), point.y());
      if (dual.newBlock(k) == DualProblem.NONE) {
        IntStream.range(0, z.length)
            .forEach(i -> split(z[i], block.lower(i), block.upper(i), parts));
      } else {
        blocks.add(DenseMatrix.of(z.length, 1, z));
      }
    }
    double[] box = parts.build().toArray();
    if (box.length > 0) {
      blocks.add(DenseMatrix.of(box.length, 1, box));
    }
    return new PointData(List.copyOf(blocks), y);
  }

  /** Lists the parts of a multiplier that presses on these limits. */
  private static void split(double value, double least, double most, DoubleConsumer parts) {
    if (least == most) {
      parts.accept(value);
      return;
    }
    if (Double.isFinite(least)) {
      parts.accept(Math.max(0, value));
    }
    if (Double.isFinite(most)) {
      parts.accept(Math.min(0, value));
    }
  }
}
