package dev.thincone.eigen.internal.lanczos;

import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.driver.Checkpoints;
import dev.thincone.core.internal.driver.MethodState;
import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.matrix.Vectors;
import dev.thincone.core.internal.spectrum.SymmetricOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The three-term Lanczos recurrence on one operator, which a checkpoint can hold. */
final class LanczosRecurrence {

  /** A saved recurrence belongs to an operator if its last step repeats to this many roundings. */
  private static final double SAME_OPERATOR = 100;

  private final SymmetricOperator operator;
  private final VectorSpace space;
  private Tridiagonal coefficients = new Tridiagonal();

  /** The last three Lanczos vectors, of which the newest has not yet been multiplied. */
  private double[] oldest;

  private double[] previous;
  private double[] current;

  /** Goes on from a saved state if that is one of this operator, and else starts at random. */
  LanczosRecurrence(SymmetricOperator operator, MethodState saved, SolveContext context) {
    this.operator = operator;
    int n = operator.order();
    space = new VectorSpace(n, context);
    oldest = saved.array("lanczosOldest");
    previous = saved.array("lanczosPrevious");
    current = saved.array(Checkpoints.BOUND);
    if (!takesOver(saved.array("lanczosAlphas"), saved.array("lanczosBetas"))) {
      coefficients = new Tridiagonal();
      oldest = new double[n];
      previous = new double[n];
      current = context.gaussian(n);
      space.scale(1 / space.norm(current), current);
    }
  }

  private boolean takesOver(double[] alphas, double[] betas) {
    int n = operator.order();
    int k = alphas.length - 1;
    if (k < 1
        || betas.length != alphas.length
        || Stream.of(oldest, previous, current).anyMatch(q -> q.length != n)) {
      return false;
    }
    IntStream.rangeClosed(0, k).forEach(j -> coefficients.append(alphas[j], betas[j]));
    double[] miss = new double[n];
    operator.apply(previous, miss);
    Vectors.add(-betas[k - 1], oldest, miss);
    Vectors.add(-alphas[k], previous, miss);
    Vectors.add(-betas[k], current, miss);
    return Norms.of(miss) <= SAME_OPERATOR * coefficients.roundingLevel();
  }

  /** Takes a step, and returns its β. There can be no other after one that is 0 or not finite. */
  double step() {
    double[] next = oldest;
    operator.apply(current, next);
    double alpha = space.addThenDot(-coefficients.lastBeta(), previous, next, current);
    double beta = Math.sqrt(space.addThenDot(-alpha, current, next, next));
    coefficients.append(alpha, beta);
    space.scale(beta > 0 ? 1 / beta : 0, next);
    oldest = previous;
    previous = current;
    current = next;
    return beta;
  }

  Tridiagonal coefficients() {
    return coefficients;
  }

  /** The state, which shares its vectors with the recurrence. */
  MethodState state() {
    return new MethodState()
        .put("lanczosAlphas", coefficients.alphas())
        .put("lanczosBetas", coefficients.betas())
        .put("lanczosOldest", oldest)
        .put("lanczosPrevious", previous)
        .put(Checkpoints.BOUND, current);
  }
}
