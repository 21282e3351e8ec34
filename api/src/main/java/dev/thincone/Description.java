package dev.thincone;

import dev.thincone.conic.internal.cone.psd.BlockComponents;
import dev.thincone.core.Method;
import dev.thincone.core.Problem;
import dev.thincone.core.Settings;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.driver.StepAbandoned;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.structure.FixedDiagonal;
import dev.thincone.core.internal.structure.ProblemStructure;
import dev.thincone.internal.plan.Choice;
import dev.thincone.internal.plan.Solvers;
import java.util.ArrayList;
import java.util.List;

/** What Thincone finds in a problem before it solves it. Instances are immutable. */
public final class Description {
  private final long nonzeros;
  private final List<String> structure;
  private final Choice first;

  private Description(ProblemData problem, Settings settings) {
    nonzeros = problem.blocks().stream().mapToLong(block -> block.entries().size()).sum();
    // The choice needs the whole of presolve, which a time limit or a cancellation would abandon.
    Settings unlimited =
        Settings.defaults()
            .withTolerance(settings.tolerance())
            .withThreads(settings.threads())
            .withSeed(settings.seed())
            .withBackend(settings.backend())
            .withListener(settings.listener());
    try (var context = new SolveContext(unlimited)) {
      var solvers = new Solvers(problem, context);
      structure = describe(solvers.structure());
      first = solvers.firstChoice();
    }
  }

  /**
   * Looks at a problem, and presolves it if the choice of method needs that. Limits do not apply;
   * an interrupt is ignored, and stays set.
   *
   * @throws IllegalArgumentException if no method can take it
   */
  public static Description of(Problem problem, Settings settings) {
    ProblemData data = ProblemData.of(problem);
    boolean interrupted = false;
    try {
      while (true) {
        interrupted |= Thread.interrupted();
        try {
          return new Description(data, settings);
        } catch (StepAbandoned abandoned) {
          // No limit is set, so an interrupt has abandoned the presolve.
          interrupted = true;
        }
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** The entries of the rows' upper triangles, without those of terms of rank one. */
  public long nonzeros() {
    return nonzeros;
  }

  /**
   * What the methods can exploit or must allow for, in a few words each. The wording may change.
   */
  public List<String> structure() {
    return structure;
  }

  /** The method that {@link Method#AUTO} would start with. */
  public Method method() {
    return first.method();
  }

  /** Why. */
  public String reason() {
    return first.reason();
  }

  private static List<String> describe(ProblemStructure structure) {
    ProblemData problem = structure.problem();
    List<String> found = new ArrayList<>();
    FixedDiagonal fixed = structure.fixedDiagonal().orElse(null);
    if (fixed != null) {
      int order = structure.presolve().problem().blocks().stream().mapToInt(Block::order).sum();
      if (Double.isFinite(fixed.traceBound())) {
        found.add(
            fixed.count() == order
                ? "fixed diagonal"
                : fixed.traces().isPresent() ? "fixed trace" : "trace bounded by the rows");
      } else if (problem.traceBound().isEmpty() && structure.boundsTrace()) {
        found.add("minimised trace");
      }
    }
    problem.traceBound().ifPresent(bound -> found.add("trace bound " + bound));
    count(
        found,
        problem.blocks().stream().mapToLong(block -> block.rankOnes().size()).sum(),
        "terms of rank one");
    count(
        found,
        problem.blocks().stream().filter(block -> block.implicit() != null).count(),
        "blocks with an operator");
    count(
        found,
        problem.blocks().stream()
            .filter(block -> block.implicit() == null && BlockComponents.of(block).size() > 1)
            .count(),
        "blocks that decompose");
    count(found, problem.quadratic().entries().size(), "quadratic entries");
    return List.copyOf(found);
  }

  private static void count(List<String> found, long count, String what) {
    if (count > 0) {
      found.add(what + ": " + count);
    }
  }
}
