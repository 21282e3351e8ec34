package dev.thincone.conic.internal.form;

import dev.thincone.conic.internal.cone.Layout;
import dev.thincone.conic.internal.cone.Placement;
import dev.thincone.conic.internal.cone.Placement.Cap;
import dev.thincone.conic.internal.cone.ProductCone;
import dev.thincone.conic.internal.cone.StandardCone;
import dev.thincone.conic.internal.cone.linear.BoxPlacement;
import dev.thincone.conic.internal.cone.linear.LinearCone;
import dev.thincone.conic.internal.cone.psd.BlockComponents;
import dev.thincone.core.DenseMatrix;
import dev.thincone.core.Relation;
import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.matrix.Vectors;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.DataNorms;
import dev.thincone.core.internal.problem.Entries;
import dev.thincone.core.internal.problem.PointData;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.problem.RankOne;
import dev.thincone.eigen.internal.blas.Blas;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A problem as a {@link ConicForm}. The user's constraints come first, with a slack for each
 * inequality. Then come one for each coordinate with a second bound, and the constraints Fx = t of
 * a {@link QuadraticFactor}.
 */
public final class Translation {
  private final ProblemData original;
  private final ProblemData problem;
  private final Blas blas;
  private final Plan plan;
  private final ConicForm form;

  /** Translates a problem whose data is all explicit. The poll may throw to abandon the work. */
  public Translation(ProblemData original, Blas blas, Runnable poll) {
    this(original, BlockComponents::of, blas, poll);
  }

  private Translation(
      ProblemData original, Function<Block, List<int[]>> split, Blas blas, Runnable poll) {
    this.original = original;
    this.blas = blas;
    problem = original.withTraceBoundAsRow();
    List<List<int[]>> components = problem.blocks().stream().map(split).toList();
    QuadraticFactor squares = QuadraticFactor.of(problem, blas, poll);
    ProductCone cones = new Plan(problem, components, squares, ProductCone.EMPTY).cones;
    poll.run();
    plan = new Plan(problem, components, squares, cones);
    var builder = new FormBuilder(problem, cones);
    for (int k = 0; k < problem.blockCount(); k++) {
      poll.run();
      addBlock(builder, problem.blocks().get(k), plan.placements.get(k), poll);
    }
    addSlacks(builder);
    addQuadratic(builder, squares);
    form = builder.build();
  }

  /**
   * The same with each matrix block kept whole, for a quadratic operator that may couple any
   * entries.
   */
  public static Translation unsplit(ProblemData problem, Blas blas) {
    return new Translation(
        problem, block -> List.of(IntStream.range(0, block.order()).toArray()), blas, () -> {});
  }

  /** The standard form. */
  public ConicForm form() {
    return form;
  }

  /** A point or ray in the user's terms. */
  public PointData point(Iterate iterate) {
    List<DenseMatrix> blocks =
        plan.placements.subList(0, original.blockCount()).stream()
            .map(placement -> placement.read(iterate, blas))
            .toList();
    return new PointData(
        blocks, Vectors.scaled(problem.sign(), Arrays.copyOf(iterate.y(), original.rowCount())));
  }

  /**
   * The user's point, with every added variable set by its constraint. Its z need not be in the
   * cone.
   */
  public Iterate iterate(PointData point) {
    double[] x = new double[form.width()];
    for (int k = 0; k < original.blockCount(); k++) {
      plan.placements.get(k).write(point.blocks().get(k), x, blas);
    }
    double[] y = Arrays.copyOf(Vectors.scaled(problem.sign(), point.y()), form.height());
    int row = problem.rowCount();
    for (int i = 0; i < row; i++) {
      if (problem.relation(i) != Relation.EQUAL) {
        x[plan.slacks[i]] = Math.max(0, (form.b()[i] - form.a().dot(i, x)) / slackCoefficient(i));
      }
    }
    for (int k = 0; k < plan.caps.size(); k++, row++) {
      x[plan.capSlacks[k]] = Math.max(0, form.b()[row] - form.a().dot(row, x));
    }
    for (int k = 0; k < plan.images.length; k++, row++) {
      x[plan.images[k]] = form.a().dot(row, x) - form.b()[row];
      y[row] = -form.q()[plan.images[k]] * x[plan.images[k]];
    }
    double[] z = form.c().clone();
    form.a().addTransposed(-1, y, z);
    form.addCurvature(1, x, z);
    return new Iterate(x, y, z, 1);
  }

  private static void addBlock(
      FormBuilder builder, Block block, Placement placement, Runnable poll) {
    Entries.Visitor add = (row, i, j, value) -> placement.add(builder, row, i, j, value);
    block.objective().forEach(add);
    block.entries().forEach(add);
    for (RankOne term : block.rankOnes()) {
      poll.run();
      BlockComponents.spellOut(term, add);
    }
  }

  private void addSlacks(FormBuilder builder) {
    for (int row = 0; row < problem.rowCount(); row++) {
      if (problem.relation(row) != Relation.EQUAL) {
        builder.add(row, plan.slacks[row], slackCoefficient(row));
      }
    }
    for (int k = 0; k < plan.caps.size(); k++) {
      int row = builder.addRow(plan.caps.get(k).width());
      builder.add(row, plan.caps.get(k).column(), 1);
      builder.add(row, plan.capSlacks[k], 1);
    }
  }

  /**
   * A slack's coefficient is its constraint's norm, so that scaling a constraint changes nothing.
   */
  private double slackCoefficient(int row) {
    return FormBuilder.slackSign(problem, row) / plan.rowScales[row];
  }

  private void addQuadratic(FormBuilder builder, QuadraticFactor squares) {
    if (problem.quadratic().isFlat()) {
      return;
    }
    int[] blockOf = new int[squares.factor().width()];
    int[] firsts = new int[problem.blockCount() + 1];
    for (int k = 0; k < problem.blockCount(); k++) {
      firsts[k + 1] = firsts[k] + problem.length(k);
      Arrays.fill(blockOf, firsts[k], firsts[k + 1], k);
    }
    problem
        .quadratic()
        .entries()
        .forEach(
            (row, i, j, value) -> {
              if (squares.separable().get(i)
                  && plan.placements.get(blockOf[i]) instanceof BoxPlacement box) {
                box.addSquare(builder, i - firsts[blockOf[i]], value);
              }
            });
    CsrMatrix f = squares.factor();
    for (int k = 0; k < f.height(); k++) {
      int row = builder.addRow(0);
      double norm = Norms.of(Arrays.copyOfRange(f.values(), f.starts()[k], f.starts()[k + 1]));
      for (int t = f.starts()[k]; t < f.starts()[k + 1]; t++) {
        int block = blockOf[f.columns()[t]];
        int i = f.columns()[t] - firsts[block];
        plan.placements.get(block).add(builder, row, i, i, f.values()[t] / norm);
      }
      builder.add(row, plan.images[k], -1);
      builder.addSquare(plan.images[k], problem.sign() * norm * norm);
    }
  }

  /** The coordinates of the user's variables and of the added ones. */
  private static final class Plan {
    final List<Placement> placements = new ArrayList<>();
    final List<Cap> caps = new ArrayList<>();
    final double[] rowScales;
    final int[] slacks;
    final int[] capSlacks;
    final int[] images;
    final ProductCone cones;

    Plan(
        ProblemData problem,
        List<List<int[]>> components,
        QuadraticFactor squares,
        ProductCone known) {
      var layout = new Layout(known);
      for (int k = 0; k < problem.blockCount(); k++) {
        Block block = problem.blocks().get(k);
        placements.add(StandardCone.of(block.cone()).place(block, components.get(k), layout));
        placements.get(k).addCaps(caps);
      }
      rowScales = problem.rows().hasInequality() ? DataNorms.rowScales(problem) : new double[0];
      slacks = new int[rowScales.length];
      for (int row = 0; row < slacks.length; row++) {
        slacks[row] =
            problem.relation(row) == Relation.EQUAL ? -1 : layout.add(LinearCone.NONNEGATIVE, 1);
        if (problem.relation(row) == Relation.BETWEEN) {
          caps.add(
              new Cap(
                  slacks[row],
                  rowScales[row] * (problem.upperLimit(row) - problem.lowerLimit(row))));
        }
      }
      capSlacks =
          IntStream.generate(() -> layout.add(LinearCone.NONNEGATIVE, 1))
              .limit(caps.size())
              .toArray();
      images =
          IntStream.generate(() -> layout.add(LinearCone.FREE, 1))
              .limit(squares.factor().height())
              .toArray();
      cones = layout.cones();
    }
  }
}
