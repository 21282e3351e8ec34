package dev.thincone.datasets.internal.format;

import dev.thincone.core.Measures;
import dev.thincone.core.Problem;
import dev.thincone.core.Solution;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.Entries;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.datasets.internal.mat.MatWriter;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * What a MAT result holds beside the solution's arrays: status, measures, and each block's slack.
 */
public final class ResultVariables {
  /** A slack of more entries is left out. It would dwarf the factor, and the solve's memory. */
  private static final double MAX_SLACK_ENTRIES = 25e6;

  private ResultVariables() {}

  public static Map<String, MatWriter.Value> of(Problem problem, Solution solution)
      throws IOException {
    Measures measures = solution.measures();
    Map<String, MatWriter.Value> variables = new LinkedHashMap<>();
    variables.put("status", MatWriter.string(solution.status().label()));
    variables.put("method", MatWriter.string(solution.method().label()));
    variables.put("primal_objective", MatWriter.row(measures.primalObjective()));
    variables.put("dual_objective", MatWriter.row(measures.dualObjective()));
    variables.put("primal_residual", MatWriter.row(measures.primalResidual()));
    variables.put("dual_residual", MatWriter.row(measures.dualResidual()));
    variables.put("gap", MatWriter.row(measures.gap()));
    variables.put("iterations", MatWriter.row(solution.iterations()));
    variables.put("seconds", MatWriter.row(solution.seconds()));
    ProblemData data = ProblemData.of(problem);
    if (!data.isExplicit()) {
      variables.put(
          "note", MatWriter.string("Z is left out: the problem has an operator or noise"));
    } else if (data.blocks().stream().mapToDouble(ResultVariables::slackSize).sum()
        > MAX_SLACK_ENTRIES) {
      variables.put("note", MatWriter.string("Z is left out: it has too many entries"));
    } else {
      var slack = new SlackEntries(data, solution);
      for (int k = 0; k < data.blockCount(); k++) {
        variables.put((data.cone(k).isMatrix() ? "Z" : "z") + (k + 1), slackOf(data, slack, k));
      }
    }
    return variables;
  }

  private static double slackSize(Block block) {
    double dense = (double) block.order() * block.order();
    return switch (block.cone()) {
      case SEMIDEFINITE ->
          block.rankOnes().isEmpty()
              ? 2.0 * block.objective().size() + 2.0 * block.entries().size()
              : dense;
      case HERMITIAN -> dense / 2;
      case NONNEGATIVE, FREE, BOX, SECOND_ORDER, ROTATED_SECOND_ORDER -> block.order();
    };
  }

  private static MatWriter.Value slackOf(ProblemData problem, SlackEntries slack, int k)
      throws IOException {
    int n = problem.order(k);
    return switch (problem.cone(k)) {
      case SEMIDEFINITE ->
          problem.blocks().get(k).rankOnes().isEmpty() ? sparse(slack, k, n) : dense(slack, k, n);
      case HERMITIAN -> complex(slack, k, n);
      case NONNEGATIVE, FREE, BOX, SECOND_ORDER, ROTATED_SECOND_ORDER -> {
        double[] values = new double[n];
        slack.visit(k, (i, j, value) -> values[i] = value);
        yield MatWriter.dense(i -> values[i], null, n, 1);
      }
    };
  }

  private static MatWriter.Value sparse(SlackEntries slack, int k, int n) throws IOException {
    var entries = new Entries.Builder();
    slack.visit(
        k,
        (i, j, value) -> {
          entries.add(i, j, 0, value);
          entries.add(j, i, 0, i == j ? 0 : value);
        });
    return MatWriter.sparse(entries.build(), n, n);
  }

  private static MatWriter.Value dense(SlackEntries slack, int k, int n) throws IOException {
    double[] upper = new double[(int) Svec.length(n)];
    slack.visit(k, (i, j, value) -> upper[(int) Svec.position(i, j)] = value);
    return MatWriter.dense(
        at -> upper[(int) Svec.position(Math.min(at % n, at / n), Math.max(at % n, at / n))],
        null,
        n,
        n);
  }

  /**
   * Row 2i of the stored real matrix holds the real and negated imaginary parts of complex row i.
   */
  private static MatWriter.Value complex(SlackEntries slack, int k, int n) throws IOException {
    double[][] parts = new double[2][n * n];
    slack.visit(
        k,
        (i, j, value) -> {
          if (i % 2 == 0) {
            parts[j % 2][j / 2 * n + i / 2] = j % 2 == 0 ? value : -value;
            parts[j % 2][i / 2 * n + j / 2] = value;
          }
        });
    return MatWriter.dense(at -> parts[0][at], at -> parts[1][at], n, n);
  }
}
