package dev.thincone.core.internal.structure;

import dev.thincone.core.internal.problem.DataNorms;
import dev.thincone.core.internal.problem.ProblemData;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What the planner and the special solvers need to know of a problem, found once. A {@link Shape}
 * is also found behind a redundant constraint, a trace bound, rounding in C or an order of indices
 * that hides it; the solvers then work on a {@link Restatement}.
 */
public final class ProblemStructure {

  private final ProblemData problem;
  private final Restatement presolve;
  private final @Nullable FixedDiagonal fixed;
  private final Restatement restatement;
  private final @Nullable Shape shape;

  private ProblemStructure(
      ProblemData problem,
      Restatement presolve,
      @Nullable FixedDiagonal fixed,
      Restatement restatement,
      @Nullable Shape shape) {
    this.problem = problem;
    this.presolve = presolve;
    this.fixed = fixed;
    this.restatement = restatement;
    this.shape = shape;
  }

  /** Looks at a problem that is to be solved to this tolerance. */
  public static ProblemStructure of(ProblemData problem, double tolerance) {
    return of(problem, Restatement.none(problem), tolerance);
  }

  /** The same behind an equivalent restatement of it. */
  public static ProblemStructure of(ProblemData given, Restatement presolve, double tolerance) {
    ProblemData problem = presolve.problem();
    Restatement none = Restatement.none(problem);
    if (!problem.isSemidefinite()) {
      return new ProblemStructure(given, presolve, null, presolve, null);
    }
    FixedDiagonal fixed = FixedDiagonal.find(problem);
    Shape shape = shapeOf(problem, fixed);
    Restatement plain = shape == null ? PlainForm.of(problem, fixed, tolerance) : none;
    if (!plain.isIdentity()) {
      shape = shapeOf(plain.problem(), FixedDiagonal.find(plain.problem()));
    }
    return new ProblemStructure(
        given, presolve, fixed, presolve.then(shape == null ? none : plain), shape);
  }

  private static @Nullable Shape shapeOf(ProblemData problem, FixedDiagonal fixed) {
    return problem.traceBound().isPresent()
        ? null
        : Optional.<Shape>empty()
            .or(() -> CutShape.find(problem, fixed))
            .or(() -> ThetaShape.find(problem, fixed))
            .or(() -> CompletionShape.find(problem))
            .orElse(null);
  }

  /** The problem as given. */
  public ProblemData problem() {
    return problem;
  }

  /** The presolved problem, which is equivalent to that. It is semidefinite if it differs. */
  public Restatement presolve() {
    return presolve;
  }

  /** The form that has the {@link #shape}; without a shape, the {@link #presolve}. */
  public Restatement restatement() {
    return restatement;
  }

  /** The shape, if it is of this kind. */
  public <S extends Shape> Optional<S> shape(Class<S> kind) {
    return Optional.ofNullable(shape).filter(kind::isInstance).map(kind::cast);
  }

  /** The presolved constraints on the diagonal alone; empty unless that problem is semidefinite. */
  public Optional<FixedDiagonal> fixedDiagonal() {
    return Optional.ofNullable(fixed);
  }

  /** Whether the trace is fixed, bounded or minimised, so that any y gives a bound. */
  public boolean boundsTrace() {
    return fixed != null
        && (fixed.traces().isPresent()
            || problem.traceBound().isPresent()
            || DataNorms.identityLevel(presolve.problem()) > 0);
  }
}
