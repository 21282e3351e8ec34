package dev.thincone.lowrank.internal.lagrangian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.thincone.core.Cone;
import dev.thincone.core.Problem;
import dev.thincone.core.ProblemBuilder;
import dev.thincone.core.Relation;
import dev.thincone.core.Sense;
import dev.thincone.core.Settings;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.kernel.DiagonalKernels;
import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.structure.FixedDiagonal;
import dev.thincone.lowrank.internal.factor.Factors;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A band with holes, by diagonals, against the same by rows: U and zero columns give one X. */
class DiagonalSlotsTest {
  private static final int ORDER = 40_003;
  private static final int BAND = 30;

  @Test
  void theLayoutChangesNoResult() {
    assumeTrue(DiagonalKernels.find().isPresent());
    ProblemData problem = band();
    var entries =
        new EntryRows(problem.blocks().get(0), problem.rows(), EntryRows.find(problem), () -> {});
    assertThat(entries.slots()).isInstanceOf(DiagonalSlots.class);

    try (var context = new SolveContext(Settings.defaults().withThreads(2))) {
      List<Panel> panels = List.of(Panel.of(context.gaussian(2 * ORDER), ORDER, 2));
      Factors narrow = Factors.copyOf(panels);
      Factors wide = Factors.copyOf(panels, new int[] {3});
      double[] y = context.gaussian(problem.rowCount());
      Lagrangian diagonals = stepped(problem, narrow, y, context);
      Lagrangian rows = stepped(problem, wide, y, context);
      double[] x = context.gaussian(ORDER);

      assertSame(diagonals.multipliers(), rows.multipliers());
      assertSame(slackTimes(diagonals, x), slackTimes(rows, x));
      assertSame(curvature(diagonals, narrow), curvature(rows, wide));
      assertSameGradient(diagonals, narrow, rows, wide);

      // A wider U moves the slots into rows, with their multipliers and weights.
      assertSameGradient(diagonals, wide, rows, wide);
      assertSame(diagonals.multipliers(), rows.multipliers());
      diagonals.setMultipliers(y);
      rows.setMultipliers(y);
      assertSameGradient(diagonals, narrow, rows, wide);
    }
  }

  /** The Lagrangian after one update of the multipliers y. */
  private static Lagrangian stepped(
      ProblemData problem, Factors u, double[] y, SolveContext context) {
    Lagrangian lagrangian = Lagrangian.of(problem, FixedDiagonal.find(problem), context);
    double[] gradient = new double[u.values().length];
    // This settles the layout.
    lagrangian.evaluate(u, gradient);
    lagrangian.setPenalty(3);
    lagrangian.setMultipliers(y);
    lagrangian.balance(u, 0.25, 0);
    lagrangian.evaluate(u, gradient);
    lagrangian.updateMultipliers(u);
    return lagrangian;
  }

  private static void assertSameGradient(Lagrangian a, Factors u, Lagrangian b, Factors v) {
    double[] atU = new double[u.values().length];
    double[] atV = new double[v.values().length];
    double expected = b.evaluate(v, atV);

    assertThat(a.evaluate(u, atU)).isCloseTo(expected, within(1e-11 * Math.abs(expected)));
    assertSame(twoColumns(u, atU), twoColumns(v, atV));
  }

  private static double[] slackTimes(Lagrangian lagrangian, double[] x) {
    double[] product = new double[ORDER];
    lagrangian.slack(0).apply(x, product);
    return product;
  }

  private static double[] curvature(Lagrangian lagrangian, Factors u) {
    double[] out = new double[u.values().length];
    lagrangian.addPenaltyCurvature(u, out);
    return twoColumns(u, out);
  }

  private static double[] twoColumns(Factors u, double[] values) {
    Panel panel = u.panel(0);
    return new Panel(values, panel.offset(), ORDER, 2, panel.stride()).packed();
  }

  private static void assertSame(double[] actual, double[] expected) {
    assertThat(actual).hasSameSizeAs(expected);
    assertThat(
            IntStream.range(0, actual.length)
                .mapToDouble(k -> Math.abs(actual[k] - expected[k]))
                .max()
                .orElseThrow())
        .isLessThan(1e-10);
  }

  private static ProblemData band() {
    var random = new SplittableRandom(3);
    ProblemBuilder builder = Problem.builder(Sense.MAXIMIZE);
    builder.addBlock(Cone.SEMIDEFINITE, ORDER);
    for (int i = 0; i < ORDER; i++) {
      builder.addObjectiveEntry(0, i, random.nextInt(ORDER), 1);
      for (int j = Math.min(ORDER - 1, i + BAND); j > i; j--) {
        if (random.nextInt(10) > 0) {
          builder.addEntry(builder.addRow(Relation.EQUAL, 0), 0, i, j, 1 + random.nextDouble());
        }
      }
    }
    return ProblemData.of(builder.build());
  }
}
