package dev.thincone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.thincone.core.Method;
import dev.thincone.core.Problem;
import dev.thincone.core.Relation;
import dev.thincone.core.Sense;
import dev.thincone.core.Settings;
import dev.thincone.core.Solution;
import dev.thincone.core.Status;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Random problems with a planted optimum, checked on their dense data. */
class PlantedProgramsTest {
  private static final Settings SETTINGS = Settings.defaults().withMethod(Method.LOWRANK);
  private static final double TOLERANCE = SETTINGS.tolerance();

  @Property(tries = 100, seed = "10", shrinking = net.jqwik.api.ShrinkingMode.OFF)
  void severalBlocksAndInequalities(@ForAll long seed, @ForAll Sense sense) {
    DenseProgram program = mixed(sense, new SplittableRandom(seed));
    program.assertSolvedBy(Thincone.solve(program.byEntries(), SETTINGS.withSeed(seed)), TOLERANCE);
  }

  @Property(tries = 20, seed = "11", shrinking = net.jqwik.api.ShrinkingMode.OFF)
  void everyKindOfDataGivesTheSameOptimum(@ForAll long seed, @ForAll Sense sense) {
    var random = new SplittableRandom(seed);
    var program = new DenseProgram(sense, new int[] {7}, relations(8, random), random);
    program.assertSolvedBy(Thincone.solve(program.byRankOneTerms(), SETTINGS), TOLERANCE);
    program.assertSolvedBy(Thincone.solve(program.byCallbacks(), SETTINGS), TOLERANCE);
  }

  @Property(tries = 20, seed = "12", shrinking = net.jqwik.api.ShrinkingMode.OFF)
  void rowsOfAnyScale(@ForAll long seed) {
    var random = new SplittableRandom(seed);
    DenseProgram program = mixed(Sense.MINIMIZE, random);
    for (int row = 0; row < program.rows.size(); row++) {
      double scale = Math.pow(10, random.nextInt(-6, 7));
      program.rows.set(row, program.rows.get(row).scalarMultiply(scale));
      program.rightHandSides.set(row, scale * program.rightHandSides.get(row));
    }
    program.assertSolvedBy(Thincone.solve(program.byEntries(), SETTINGS), TOLERANCE);
  }

  @Property(tries = 50, seed = "13", shrinking = net.jqwik.api.ShrinkingMode.OFF)
  void slackTraceBoundChangesNothing(@ForAll long seed, @ForAll Method method) {
    Assume.that(method != Method.PDLS);
    DenseProgram program = mixed(Sense.MAXIMIZE, new SplittableRandom(seed));
    Problem bounded =
        program
            .byEntries()
            .withTraceBound((method == Method.HALLAR ? 3 : 1000) * program.optimum.getTrace());
    Solution solution = Thincone.solve(bounded, SETTINGS.withMethod(method));
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.measures().dualObjective())
        .isCloseTo(
            program.optimalValue(), within(1e-4 * (1 + 2 * Math.abs(program.optimalValue()))));
  }

  /** Least squares is for two or three digits. Asked for five it may run out, but must not err. */
  @Property(tries = 10, seed = "15", shrinking = net.jqwik.api.ShrinkingMode.OFF)
  void leastSquaresReachesThreeDigits(@ForAll long seed) {
    DenseProgram program = mixed(Sense.MAXIMIZE, new SplittableRandom(seed));
    Settings settings = SETTINGS.withMethod(Method.PDLS);
    program.assertSolvedBy(Thincone.solve(program.byEntries(), settings.withTolerance(2e-3)), 2e-3);
    Solution finer = Thincone.solve(program.byEntries(), settings.withIterationLimit(10));
    if (finer.status() != Status.ITERATION_LIMIT) {
      program.assertSolvedBy(finer, TOLERANCE);
    }
  }

  @Property(tries = 10, seed = "14", shrinking = net.jqwik.api.ShrinkingMode.OFF)
  void tightToleranceIsReached(@ForAll long seed) {
    DenseProgram program = mixed(Sense.MINIMIZE, new SplittableRandom(seed));
    program.assertSolvedBy(Thincone.solve(program.byEntries(), SETTINGS.withTolerance(1e-8)), 1e-8);
  }

  static DenseProgram mixed(Sense sense, SplittableRandom random) {
    int[] sizes = {random.nextInt(2, 10), -random.nextInt(1, 5), random.nextInt(1, 5)};
    return new DenseProgram(sense, sizes, relations(random.nextInt(1, 12), random), random);
  }

  private static List<Relation> relations(int count, SplittableRandom random) {
    return IntStream.range(0, count)
        .mapToObj(
            row ->
                row == 0 || random.nextBoolean()
                    ? Relation.EQUAL
                    : random.nextBoolean() ? Relation.AT_MOST : Relation.AT_LEAST)
        .toList();
  }
}
