package dev.thincone.lowrank.internal.newton;

import dev.thincone.core.internal.driver.NumericalBreakdown;
import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.core.internal.matrix.Vectors;
import dev.thincone.core.internal.spectrum.SymmetricOperator;
import dev.thincone.eigen.internal.lanczos.EigenRequest;
import dev.thincone.eigen.internal.lanczos.Lanczos;
import dev.thincone.lowrank.internal.general.Direction;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Finds the dual slack's negative eigenvectors. Where S has a cheap factor, one factorisation
 * proves that there is none, and otherwise Lanczos runs on a shifted inverse, in which they stand
 * far apart from the rest. Without a factor, a short Lanczos run on S may miss some.
 */
final class LowestModes {
  /** Factor on the shift after a factorisation has failed. */
  private static final double RISE = 6;

  /** Lanczos's relative residual. The eigenvalues only steer the search, so it can be loose. */
  private static final double EIGEN_TOLERANCE = 0.2;

  /** The products that every search gets, and the further ones for each eigenvector. */
  private static final int MIN_PRODUCTS = 20;

  private static final int PRODUCTS_PER_VECTOR = 4;

  /** The Hessian products that a factorisation may cost if it is to replace Lanczos on S. */
  private static final double FACTOR_PRODUCTS = 100;

  private final Subproblem subproblem;
  private final @Nullable Factorisations factorisations;
  private final boolean complex;
  private final Lanczos lanczos;

  /** −λ_min at the last search. */
  private double depth;

  LowestModes(
      Subproblem subproblem,
      @Nullable Factorisations factorisations,
      boolean complex,
      Lanczos lanczos) {
    this.subproblem = subproblem;
    this.factorisations = subproblem.all().rankOnes().isEmpty() ? factorisations : null;
    this.complex = complex;
    this.lanczos = lanczos;
  }

  /** Whether a search at this point misses nothing. */
  boolean isSure() {
    return factorisations != null
        && factorisations.coupling().factorWork(1)
            <= FACTOR_PRODUCTS * (double) subproblem.hessianWork();
  }

  /**
   * At most {@code count} eigenpairs below −threshold, the lowest first. It may overwrite the
   * factor of S's order.
   *
   * @param effort the further products that Lanczos on S may take
   */
  List<Direction> below(double threshold, int count, int effort) {
    int products = MIN_PRODUCTS + PRODUCTS_PER_VECTOR * count;
    if (factorisations == null || !isSure()) {
      return search(
          subproblem.slack().operator(complex),
          count,
          threshold,
          products + effort,
          value -> value);
    }
    BlockCholesky matrix = factorisations.inBlocks(1);
    double[] ones = new double[subproblem.all().pattern().order()];
    Arrays.fill(ones, 1);
    matrix.load(subproblem.slackOnWholePattern().values());
    if (matrix.factor(threshold, ones)) {
      depth = 0;
      return List.of();
    }
    double trial = Math.max(RISE * threshold, depth);
    while (!matrix.factor(trial, ones)) {
      trial *= RISE;
      if (!(trial > 0 && Double.isFinite(trial))) {
        throw new NumericalBreakdown("the dual slack is not finite");
      }
    }
    double shift = trial;
    List<Direction> found =
        search(
            new Resolvent(matrix, shift, ones.length, complex),
            count,
            threshold / (shift - threshold),
            products,
            value -> shift * value / (1 - value));
    depth = found.isEmpty() ? 0 : -found.get(0).value();
    return found;
  }

  private List<Direction> search(
      SymmetricOperator operator,
      int count,
      double threshold,
      int products,
      DoubleUnaryOperator eigenvalue) {
    EigenRequest request =
        EigenRequest.smallest(count, threshold)
            .withRelativeTolerance(EIGEN_TOLERANCE)
            .withMaxProducts(products);
    return lanczos.smallest(operator, request).stream()
        .filter(pair -> pair.value() < -threshold)
        .map(pair -> new Direction(0, eigenvalue.applyAsDouble(pair.value()), pair.vector()))
        .toList();
  }

  /** I − σ(S + σI)⁻¹, whose eigenvalues are λ / (λ + σ). */
  private record Resolvent(BlockCholesky factor, double shift, int order, boolean isComplex)
      implements SymmetricOperator {
    @Override
    public void apply(double[] x, double[] out) {
      Vectors.combine(-shift, x, 0, x, out);
      factor.solve(Panel.of(out, order, 1));
      Vectors.add(1, x, out);
    }
  }
}
