package dev.thincone.model;

import dev.thincone.Thincone;
import dev.thincone.core.Point;
import dev.thincone.core.Problem;
import dev.thincone.core.Settings;
import dev.thincone.core.Solution;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Solves a {@link Model} again and again as it changes. While its shape stays the same, as with a
 * new right-hand side or objective, each solve starts from the last solution. The interior-point
 * method gains nothing from that, and the others do. A solver serves one thread.
 */
public final class ModelSolver {
  private final Model model;
  private final Settings settings;
  private @Nullable Point last;
  private List<Integer> lastShape = List.of();

  ModelSolver(Model model, Settings settings) {
    this.model = model;
    this.settings = settings;
  }

  /**
   * Solves the model as it now is.
   *
   * @throws IllegalArgumentException if it has no variable, its objective curves the wrong way, or
   *     the method asked for cannot serve
   */
  public ModelSolution solve() {
    Compilation compiled = model.compile();
    Problem problem = compiled.problem();
    List<Integer> shape = new ArrayList<>(List.of(problem.rowCount()));
    for (int k = 0; k < problem.blockCount(); k++) {
      shape.add(problem.cone(k).isMatrix() ? problem.order(k) : -problem.order(k));
    }
    Solution solution =
        last != null && shape.equals(lastShape)
            ? Thincone.solve(problem, settings, last)
            : Thincone.solve(problem, settings);
    last = solution.status().isOptimal() ? solution.point() : null;
    lastShape = shape;
    return new ModelSolution(model, compiled, solution);
  }
}
