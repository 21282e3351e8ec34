package dev.thincone.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** Each example prints its closed-form answer. */
class ExamplesTest {
  @Test
  void maxCut() {
    assertOptimum(run(MaxCutBound::main).get(0), (25 + 5 * Math.sqrt(5)) / 8);
  }

  @Test
  void lyapunov() {
    assertOptimum(run(Lyapunov::main).get(0), 2);
  }

  @Test
  void sumOfSquares() {
    assertOptimum(run(SumOfSquares::main).get(0), -1.25);
  }

  /** While cash remains, the return is the risk times the norm of (0.06 / 0.2, 0.04 / 0.1). */
  @Test
  void portfolio() {
    List<String> lines = run(Portfolio::main);
    assertThat(lines).hasSize(3);
    assertOptimum(lines.get(0), 0.5 * 0.02);
    assertOptimum(lines.get(1), 0.5 * 0.05);
    assertThat(Double.parseDouble(lines.get(1).split(" ")[2])).isCloseTo(0.5, within(1e-4));
  }

  /** With X = vvᵀ and v = (1, 1, 0)/√2, the variance is 5 and the penalty 1. */
  @Test
  void sparsePca() {
    List<String> lines = run(SparsePca::main);
    assertThat(lines.get(0)).startsWith("STATIONARY ");
    assertThat(Double.parseDouble(lines.get(0).split(" ")[1])).isCloseTo(4, within(1e-6));
    assertThat(lines.get(1)).endsWith(" 0.0");
  }

  /** Moving t each way costs 2t + 4(½ − t)² + 4t², which is least at t = ⅛. */
  @Test
  void transport() {
    assertOptimum(run(Transport::main).get(0), 0.875);
  }

  @Test
  void matrixFree() {
    assertOptimum(run(MatrixFree::main).get(0), 2 - 2 * Math.cos(Math.PI / 21));
  }

  private static void assertOptimum(String line, double optimum) {
    assertThat(line).startsWith("OPTIMAL ");
    assertThat(Double.parseDouble(line.split(" ")[1])).isCloseTo(optimum, within(2e-6));
  }

  private static List<String> run(Consumer<String[]> main) {
    PrintStream before = System.out;
    var printed = new ByteArrayOutputStream();
    System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
    try {
      main.accept(new String[0]);
    } finally {
      System.setOut(before);
    }
    return printed.toString(StandardCharsets.UTF_8).lines().toList();
  }
}
