package dev.thincone.core.internal.restate;

import dev.thincone.core.DenseMatrix;
import dev.thincone.core.Relation;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.judge.RowValues;
import dev.thincone.core.internal.judge.SlackOperator;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.BlockTerms;
import dev.thincone.core.internal.problem.Bounds;
import dev.thincone.core.internal.problem.Entries;
import dev.thincone.core.internal.problem.PointData;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.problem.RankOne;
import dev.thincone.core.internal.problem.Rows;
import dev.thincone.core.internal.structure.Restatement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A linear conic program as a semidefinite one. Each free, box or second-order block gives way to
 * its {@link VectorImage}, and each range to two inequalities. Blocks and constraints keep their
 * numbers; the upper ends of the ranges follow the constraints, and the boxes' limits follow those.
 */
public final class SemidefiniteForm implements Restatement {
  private final ProblemData given;
  private final SolveContext context;
  private final @Nullable VectorImage[] images;

  /** The rows that are ranges, in increasing order. */
  private final int[] ranges;

  private final Rows.Builder rows = new Rows.Builder();
  private final ProblemData problem;

  /**
   * Restates a problem that has no quadratic term and no noise. If it has a range, its data must be
   * explicit.
   */
  public static Restatement of(ProblemData given, SolveContext context) {
    return given.isSemidefinite() ? Restatement.none(given) : new SemidefiniteForm(given, context);
  }

  private SemidefiniteForm(ProblemData given, SolveContext context) {
    this.given = given;
    this.context = context;
    images = given.blocks().stream().map(SemidefiniteForm::imageOf).toArray(VectorImage[]::new);
    ranges =
        IntStream.range(0, given.rowCount())
            .filter(row -> given.relation(row) == Relation.BETWEEN)
            .toArray();
    double constant = given.quadratic().constant() + addGivenRows();
    List<Block> blocks = new ArrayList<>();
    for (int k = 0; k < images.length; k++) {
      blocks.add(block(given.blocks().get(k), images[k]));
    }
    problem = given.restated(given.sense(), blocks, rows.build(), constant);
  }

  private static @Nullable VectorImage imageOf(Block block) {
    return switch (block.cone()) {
      case FREE, BOX -> new BoxImage(block);
      case SECOND_ORDER, ROTATED_SECOND_ORDER -> new ConeImage(block);
      case SEMIDEFINITE, HERMITIAN, NONNEGATIVE -> null;
    };
  }

  /** Adds the constraints, measured from the boxes' origins. Returns the objective there. */
  private double addGivenRows() {
    double[] values = new double[given.rowCount()];
    double objective = 0;
    for (int k = 0; k < images.length; k++) {
      if (images[k] instanceof BoxImage box) {
        double[] origin = IntStream.range(0, given.length(k)).mapToDouble(box::origin).toArray();
        DenseMatrix x = DenseMatrix.of(origin.length, 1, origin);
        objective += RowValues.add(given.blocks().get(k), x, values, context.workers());
      }
    }
    for (int row = 0; row < values.length; row++) {
      Relation relation = given.relation(row);
      rows.add(
          relation == Relation.BETWEEN ? Relation.AT_LEAST : relation,
          given.rightHandSide(row) - values[row]);
    }
    for (int row : ranges) {
      rows.add(Relation.AT_MOST, given.upperLimit(row) - values[row]);
    }
    return objective;
  }

  private Block block(Block block, @Nullable VectorImage image) {
    if (image == null && ranges.length == 0) {
      return block;
    }
    var terms = new BlockTerms();
    Entries.Visitor sink =
        image == null ? terms : (row, i, j, value) -> image.write(row, i, value, terms);
    block.objective().forEach(sink);
    block.entries().forEach(withUpperEnds(sink));
    for (RankOne term : block.rankOnes()) {
      withUpperEnds((row, i, j, weight) -> terms.addRankOne(row, weight, term.vector()))
          .visit(term.row(), 0, 0, term.weight());
    }
    if (image instanceof BoxImage box) {
      for (BoxImage.Limit limit : box.limits()) {
        terms.visit(rows.add(Relation.AT_MOST, limit.room()), limit.part(), limit.part(), 1);
      }
    }
    return image == null
        ? terms.build(block.cone(), block.order(), Bounds.NONE, 0)
        : image.build(terms);
  }

  /** Passes each term on, and that of a range to its upper end as well. */
  private Entries.Visitor withUpperEnds(Entries.Visitor sink) {
    return (row, i, j, value) -> {
      sink.visit(row, i, j, value);
      int range = Arrays.binarySearch(ranges, row);
      if (range >= 0) {
        sink.visit(given.rowCount() + range, i, j, value);
      }
    };
  }

  @Override
  public ProblemData problem() {
    return problem;
  }

  @Override
  public PointData lift(PointData point) {
    return lift(point, false);
  }

  @Override
  public PointData liftRay(PointData ray) {
    return lift(ray, true);
  }

  private PointData lift(PointData point, boolean ray) {
    double[] y = Arrays.copyOf(point.y(), given.rowCount());
    for (int range = 0; range < ranges.length; range++) {
      y[ranges[range]] += point.y()[y.length + range];
    }
    List<DenseMatrix> blocks = new ArrayList<>(point.blocks());
    for (int k = 0; k < images.length; k++) {
      VectorImage image = images[k];
      if (image != null) {
        blocks.set(k, DenseMatrix.of(given.length(k), 1, image.lift(blocks.get(k), ray)));
      }
    }
    return new PointData(List.copyOf(blocks), y);
  }

  @Override
  public PointData restrict(PointData point) {
    double sign = given.sign();
    double[] y = Arrays.copyOf(point.y(), problem.rowCount());
    int next = given.rowCount();
    for (int row : ranges) {
      y[next] = sign * Math.min(0, sign * y[row]);
      y[row] -= y[next++];
    }
    List<DenseMatrix> blocks = new ArrayList<>(point.blocks());
    for (int k = 0; k < images.length; k++) {
      VectorImage image = images[k];
      if (image != null) {
        blocks.set(k, image.restrict(blocks.get(k).toArray()));
      }
      if (image instanceof BoxImage box) {
        double[] z = new SlackOperator(given.blocks().get(k), sign, point.y(), context).diagonal();
        for (BoxImage.Limit limit : box.limits()) {
          y[next++] = sign * Math.min(0, limit.sign() * z[limit.i()]);
        }
      }
    }
    return new PointData(List.copyOf(blocks), y);
  }
}
