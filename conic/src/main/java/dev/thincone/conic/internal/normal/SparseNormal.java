package dev.thincone.conic.internal.normal;

import dev.thincone.conic.internal.form.CsrMatrix;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.eigen.internal.blas.Blas;
import dev.thincone.eigen.internal.blas.Matrix;
import dev.thincone.eigen.internal.factor.Elimination;
import dev.thincone.eigen.internal.factor.SparseLdl;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** The matrix of a {@link SparsePattern}, factored as LDLᵀ. */
final class SparseNormal implements NormalEquations {
  private final RankOneSum terms;
  private final List<SchurBlock> blocks;
  private final SparsePattern pattern;
  private final Blas blas;
  private final SolveContext context;
  private final SparseLdl ldl;

  /** Row i lists the terms that have a nonzero in constraint i. */
  private final CsrMatrix byRow;

  /** Each long term's row of the border, and 0 for a short one. */
  private final int[] borderRow;

  private final double[] values;
  private final double[] work;
  private final double[] schur;

  SparseNormal(
      RankOneSum terms,
      List<SchurBlock> blocks,
      SparsePattern pattern,
      Elimination elimination,
      Blas blas,
      SolveContext context) {
    this.terms = terms;
    this.blocks = blocks;
    this.pattern = pattern;
    this.blas = blas;
    this.context = context;
    ldl = new SparseLdl(elimination, pattern.firstNegative(), blas);
    byRow = terms.vectors().transposed();
    borderRow = new int[terms.count()];
    for (int k = 0; k < pattern.border().length; k++) {
      borderRow[pattern.border()[k]] = byRow.height() + k;
    }
    values = new double[pattern.rows().length];
    work = new double[pattern.order()];
    int widest = blocks.stream().mapToInt(block -> block.rows().length).max().orElse(0);
    schur = new double[widest * widest];
  }

  @Override
  public BitSet factor(NormalWeights weights, Damping damping) {
    int m = byRow.height();
    terms.update(weights);
    Arrays.fill(values, 0);
    for (int k = 0; k < blocks.size(); k++) {
      addBlock(blocks.get(k), weights.congruences().get(k));
    }
    double[] floors = new double[pattern.order()];
    terms.addDiagonal(floors);
    int[] next = Arrays.copyOf(terms.vectors().starts(), terms.count());
    Arrays.fill(work, 0);
    for (int j = 0; j < m; j++) {
      double diagonal = floors[j] + values[pattern.starts()[j]];
      floors[j] = damping.floor() * diagonal;
      work[j] = damping.added(diagonal);
      addTerms(j, next);
      if (j % SparsePattern.POLL_COLUMNS == 0) {
        context.abandonIfStopped();
      }
    }
    for (int j = m; j < pattern.order(); j++) {
      values[pattern.starts()[j]] = j < pattern.firstNegative() ? 1 : -1;
    }
    return ldl.factor(values, floors, context::abandonIfStopped).get(0, m);
  }

  /** Adds column j of the terms. Each term's entry in row j is at {@code next}. */
  private void addTerms(int j, int[] next) {
    CsrMatrix vectors = terms.vectors();
    int[] rows = vectors.columns();
    double[] entries = vectors.values();
    for (int s = byRow.starts()[j]; s < byRow.starts()[j + 1]; s++) {
      int k = byRow.columns()[s];
      int from = next[k]++;
      double weight = terms.weight(k);
      if (borderRow[k] > 0) {
        work[borderRow[k]] = Math.sqrt(Math.abs(weight)) * entries[from];
      } else if (weight != 0) {
        double factor = weight * entries[from];
        for (int t = from; t < vectors.starts()[k + 1]; t++) {
          work[rows[t]] += factor * entries[t];
        }
      }
    }
    for (int t = pattern.starts()[j]; t < pattern.starts()[j + 1]; t++) {
      values[t] += work[pattern.rows()[t]];
      work[pattern.rows()[t]] = 0;
    }
  }

  private void addBlock(SchurBlock block, NormalWeights.Congruence congruence) {
    int[] rows = block.rows();
    Matrix local = Matrix.in(schur, rows.length, rows.length);
    Arrays.fill(schur, 0, rows.length * rows.length, 0);
    block.addTo(local, IntStream.range(0, rows.length).toArray(), congruence, blas, context);
    for (int j = 0; j < rows.length; j++) {
      int t = pattern.starts()[rows[j]];
      for (int i = j; i < rows.length; i++) {
        while (pattern.rows()[t] != rows[i]) {
          t++;
        }
        values[t] += local.get(i, j) + (i == j ? 0 : local.get(j, i));
      }
    }
  }

  @Override
  public void solve(double[] vector) {

    System.arraycopy(vector, 0, work, 0, vector.length);
    Arrays.fill(work, vector.length, work.length, 0);
    ldl.solve(work);
    System.arraycopy(work, 0, vector, 0, vector.length);
  }

  /** Without its border the matrix may be singular, and the factorisation is then unstable. */
  @Override
  public boolean isExact() {
    return pattern.border().length == 0;
  }
}
