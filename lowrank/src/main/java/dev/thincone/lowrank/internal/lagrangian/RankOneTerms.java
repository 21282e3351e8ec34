package dev.thincone.lowrank.internal.lagrangian;

import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.kernel.RowKernels;
import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.core.internal.problem.RankOne;
import java.util.Arrays;
import java.util.List;

/** One block's terms d·vvᵀ, of the objective and of coupled constraints. They act through Uᵀv. */
final class RankOneTerms {
  private final List<RankOne> terms;
  private final double sign;
  private final int[] rows;
  private final double[] squaredLengths;
  private final SolveContext context;

  RankOneTerms(List<RankOne> terms, double sign, CoupledRows coupled, SolveContext context) {
    this.terms = terms;
    this.sign = sign;
    this.context = context;
    rows = terms.stream().mapToInt(term -> coupled.indexOf(term.row())).toArray();
    squaredLengths = terms.stream().mapToDouble(term -> Norms.squared(term.vector())).toArray();
  }

  /** The largest eigenvalue, in magnitude, of a term of the objective. */
  double objectiveScale() {
    double scale = 0;
    for (int t = 0; t < rows.length; t++) {
      scale =
          Math.max(scale, rows[t] < 0 ? Math.abs(terms.get(t).weight()) * squaredLengths[t] : 0);
    }
    return scale;
  }

  /** The vector Uᵀv of each term. */
  double[][] images(Panel u) {
    RowKernels kernels = context.rows(u.stride());
    double[][] images = new double[rows.length][];
    for (int t = 0; t < images.length; t++) {
      double[] vector = terms.get(t).vector();
      images[t] =
          context
              .workers()
              .sums(
                  u.rows(),
                  u.length(),
                  u.stride(),
                  (from, to, sums) -> kernels.addWeightedSum(u, vector, from, to, sums));
    }
    return images;
  }

  /** Adds to the constraints' values, and returns the terms' share of the objective. */
  double addValues(double[][] images, double[] values) {
    double objective = 0;
    for (int t = 0; t < images.length; t++) {
      double value = terms.get(t).weight() * Norms.squared(images[t]);
      if (rows[t] < 0) {
        objective += sign * value;
      } else {
        values[rows[t]] += value;
      }
    }
    return objective;
  }

  /** Multiplies each image by its term's coefficient in C + Σ wₖAₖ. */
  void weigh(double[][] images, double[] w) {
    for (int t = 0; t < images.length; t++) {
      for (int c = 0; c < images[t].length; c++) {
        images[t][c] *= coefficient(t, w);
      }
    }
  }

  /** Adds the tile's rows of the product with U to {@code out}, given the weighed images. */
  void addProduct(Tile tile, double[][] images, double[] out) {
    for (int t = 0; t < images.length; t++) {
      tile.kernels()
          .addOuterProduct(
              terms.get(t).vector(), images[t], tile.from(), tile.to(), tile.u().in(out));
    }
  }

  void addDiagonal(double[] w, double[] diagonal) {
    for (int t = 0; t < rows.length; t++) {
      double[] vector = terms.get(t).vector();
      for (int i = 0; i < diagonal.length; i++) {
        diagonal[i] += coefficient(t, w) * vector[i] * vector[i];
      }
    }
  }

  /**
   * Adds ‖d·vvᵀU‖² to each constraint's sum, mixed with its value for a random U whose rows have
   * this mean square.
   */
  void addJacobianSquares(Panel u, double evenness, double mean, double[] sums) {
    double[][] images = images(u);
    for (int t = 0; t < rows.length; t++) {
      if (rows[t] >= 0) {
        double d = terms.get(t).weight();
        sums[rows[t]] +=
            d
                * d
                * squaredLengths[t]
                * ((1 - evenness) * Norms.squared(images[t]) + evenness * mean * squaredLengths[t]);
      }
    }
  }

  /** Adds scale·wₖ(d·vvᵀU)², entry by entry, to {@code out}. */
  void addCurvature(Panel u, double scale, double[] w, double[] out) {
    double[][] images = images(u);
    double[] squares = new double[u.rows()];
    for (int t = 0; t < rows.length; t++) {
      if (rows[t] >= 0) {
        RankOne term = terms.get(t);
        double[] image = images[t];
        double factor = scale * w[rows[t]] * term.weight() * term.weight();
        Arrays.setAll(squares, i -> term.vector()[i] * term.vector()[i]);
        Arrays.setAll(image, c -> factor * image[c] * image[c]);
        context.rows(u.stride()).addOuterProduct(squares, image, 0, u.rows(), u.in(out));
      }
    }
  }

  private double coefficient(int t, double[] w) {
    return terms.get(t).weight() * (rows[t] < 0 ? sign : w[rows[t]]);
  }
}
