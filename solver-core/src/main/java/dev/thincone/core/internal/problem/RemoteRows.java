package dev.thincone.core.internal.problem;

import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.core.internal.spectrum.SymmetricOperator;

/**
 * Rows Xᵢⱼ = t, off the diagonal of a problem's only block, that other processes hold together with
 * their multipliers. A point therefore lacks those, and is measured with the present ones. They are
 * the p of the minimisation's Lagrangian, so that y = −sign·p.
 */
public interface RemoteRows {
  /** The factor that scales such a row to unit norm. */
  double SCALE = Math.sqrt(2);

  /** No such rows. */
  RemoteRows NONE =
      new RemoteRows() {
        @Override
        public long count() {
          return 0;
        }

        @Override
        public double targetSquares() {
          return 0;
        }

        @Override
        public Sums measure(Panel u) {
          return new Sums(0, 0, 0, 0);
        }

        @Override
        public SymmetricOperator addedTo(SymmetricOperator slack) {
          return slack;
        }
      };

  /** Σ (Xᵢⱼ − t)², Σ pXᵢⱼ, Σ pt and Σ p². */
  record Sums(
      double misfitSquares,
      double weightedValues,
      double weightedTargets,
      double multiplierSquares) {}

  /** The number of rows. */
  long count();

  /** Σ t². */
  double targetSquares();

  /** The sums at X = UUᵀ. */
  Sums measure(Panel u);

  /** The slack of the other data, plus Σ pA. */
  SymmetricOperator addedTo(SymmetricOperator slack);
}
