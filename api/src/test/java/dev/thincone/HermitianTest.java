package dev.thincone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.thincone.core.Cone;
import dev.thincone.core.DenseMatrix;
import dev.thincone.core.Method;
import dev.thincone.core.Point;
import dev.thincone.core.Problem;
import dev.thincone.core.ProblemBuilder;
import dev.thincone.core.Relation;
import dev.thincone.core.Sense;
import dev.thincone.core.Settings;
import dev.thincone.core.Status;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Complex problems with closed forms, through the general builder. */
class HermitianTest {
  private static final Settings SETTINGS = Settings.defaults();

  /** Phases around a ring that add up to t cannot all be met, and each link loses t/n of it. */
  @ParameterizedTest
  @EnumSource(names = {"LOWRANK", "HALLAR", "SSN", "ADMM", "IPM"})
  void frustratedRingHasAComplexSolutionOfRankOne(Method method, @TempDir Path folder)
      throws IOException {
    int n = 6;
    double[] phases = {0.3, -1.1, 2.0, 0.4, -0.9, 0.8};
    ProblemBuilder builder = Problem.builder(Sense.MAXIMIZE);
    int block = builder.addBlock(Cone.HERMITIAN, n);
    for (int i = 0; i < n; i++) {
      builder.addObjectiveEntry(block, i, (i + 1) % n, Math.cos(phases[i]), Math.sin(phases[i]));
      builder.addEntry(builder.addRow(Relation.EQUAL, 1), block, i, i, 1);
    }
    Program program = Program.of(builder.build());
    Result result = program.solve(SETTINGS.withMethod(method));
    result.write(folder.resolve("ring.npz"));
    Point point = program.read(folder.resolve("ring.npz"));

    assertThat(result.solution().status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.solution().measures().primalObjective())
        .isCloseTo(2 * n * Math.cos(1.5 / n), within(3e-4));
    assertThat(point.blocks().get(0).toArray())
        .isEqualTo(result.solution().point().blocks().get(0).toArray());
    assertThat(phaseOfEntry(point.blocks().get(0), 0, 1))
        .isCloseTo(phases[0] - 1.5 / n, within(1e-2));
    assertThat(method != Method.LOWRANK || result.solution().rank() <= 2).isTrue();
  }

  @Test
  void rankOneTermsAndImaginaryRows() {
    // With v = (1, i), vᴴXv = tr X − 2 Im X₀₁, and the last row reads 2 Im X₀₁ = −0.6.
    ProblemBuilder builder = Problem.builder(Sense.MAXIMIZE);
    int block = builder.addBlock(Cone.HERMITIAN, 2);
    builder.addObjectiveRankOne(block, 1, new double[] {1, 0, 0, 1});
    builder.addEntry(builder.addRow(Relation.EQUAL, 1), block, 0, 0, 1).addEntry(0, block, 1, 1, 1);
    builder.addEntry(builder.addRow(Relation.EQUAL, -0.6), block, 0, 1, 0, 1);
    assertThatThrownBy(() -> builder.addEntry(0, block, 1, 1, 0, 1))
        .hasMessageContaining("must be real");
    assertThat(Thincone.solve(builder.build(), SETTINGS).measures().dualObjective())
        .isCloseTo(1.6, within(1e-4));
  }

  /** The argument of Xᵢⱼ = Σ uᵢ·conj(uⱼ). */
  private static double phaseOfEntry(DenseMatrix u, int i, int j) {
    double re = 0;
    double im = 0;
    for (int c = 0; c < u.columns(); c++) {
      re += u.get(2 * i, c) * u.get(2 * j, c) + u.get(2 * i + 1, c) * u.get(2 * j + 1, c);
      im += u.get(2 * i + 1, c) * u.get(2 * j, c) - u.get(2 * i, c) * u.get(2 * j + 1, c);
    }
    return Math.atan2(im, re);
  }
}
