package dev.thincone.conic.internal.normal;

import dev.thincone.conic.internal.form.CsrMatrix;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.eigen.internal.blas.Blas;
import dev.thincone.eigen.internal.blas.Matrix;
import dev.thincone.eigen.internal.factor.DenseCholesky;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** AGAᵀ as a dense matrix, with its Cholesky factor. Long rank-one terms are added in panels. */
final class DenseNormal implements NormalEquations {
  /** A term is long, and is added by BLAS, if more than this fraction of its entries is nonzero. */
  static final double LONG_SHARE = 0.15;

  private static final int PANEL_COLUMNS = 256;

  /** The multiply-adds on short terms between two polls: a few milliseconds. */
  private static final long POLL_WORK = 2_000_000;

  /** The order of the tiles in which the upper triangle is added to the lower: two fit in cache. */
  private static final int TILE = 64;

  private final RankOneSum terms;
  private final List<SchurBlock> blocks;
  private final Blas blas;
  private final SolveContext context;
  private final Matrix matrix;
  private final Matrix panel;
  private final boolean usesBothTriangles;
  private BitSet dropped = new BitSet();

  DenseNormal(RankOneSum terms, List<SchurBlock> blocks, Blas blas, SolveContext context) {
    this.terms = terms;
    this.blocks = blocks;
    this.blas = blas;
    this.context = context;
    int m = terms.vectors().width();
    matrix = Matrix.zeros(m, m);
    panel = Matrix.zeros(m, Math.min(PANEL_COLUMNS, terms.count()));
    usesBothTriangles = !blocks.stream().allMatch(SchurBlock::keepsToLowerTriangle);
  }

  @Override
  public BitSet factor(NormalWeights weights, Damping damping) {
    int m = matrix.rows();
    terms.update(weights);
    for (int j = 0; j < m; j++) {
      Arrays.fill(matrix.values(), matrix.at(usesBothTriangles ? 0 : j, j), matrix.at(m, j), 0);
    }
    for (int k = 0; k < blocks.size(); k++) {
      blocks
          .get(k)
          .addTo(matrix, blocks.get(k).rows(), weights.congruences().get(k), blas, context);
    }
    for (int first = 0; usesBothTriangles && first < m; first += TILE) {
      fold(first, Math.min(m, first + TILE));
      context.abandonIfStopped();
    }
    addTerms(1);
    double[] floors = new double[m];
    for (int j = 0; j < m; j++) {
      floors[j] = damping.floor() * matrix.get(j, j);
      matrix.values()[matrix.at(j, j)] += damping.added(matrix.get(j, j));
    }
    addTerms(-1);
    dropped = DenseCholesky.factor(matrix, floors, blas);
    return dropped;
  }

  /** Adds the rows [from, to) of the upper triangle to those columns of the lower one. */
  private void fold(int from, int to) {
    int m = matrix.rows();
    double[] values = matrix.values();
    for (int top = from; top < m; top += TILE) {
      int bottom = Math.min(m, top + TILE);
      for (int j = from; j < to; j++) {
        for (int i = Math.max(top, j + 1); i < bottom; i++) {
          values[i + j * m] += values[j + i * m];
        }
      }
    }
  }

  /** Adds the terms whose weights have this sign. */
  private void addTerms(double sign) {
    int filled = 0;
    long scattered = 0;
    for (int k = 0; k < terms.count(); k++) {
      double weight = terms.weight(k);
      if (!(sign * weight > 0)) {
        continue;
      }
      if (terms.vectors().length(k) <= LONG_SHARE * matrix.rows()) {
        addShort(k, weight);
        scattered += (long) terms.vectors().length(k) * terms.vectors().length(k) / 2;
        if (scattered >= POLL_WORK) {
          scattered = 0;
          context.abandonIfStopped();
        }
        continue;
      }
      load(k, Math.sqrt(sign * weight), filled++);
      if (filled == panel.columns()) {
        blas.addSquare(sign, panel, Blas.Op.PLAIN, 1, matrix);
        filled = 0;
      }
    }
    if (filled > 0) {
      blas.addSquare(sign, panel.columns(0, filled), Blas.Op.PLAIN, 1, matrix);
    }
  }

  private void addShort(int term, double weight) {
    int[] rows = terms.vectors().columns();
    double[] values = terms.vectors().values();
    double[] target = matrix.values();
    int end = terms.vectors().starts()[term + 1];
    for (int s = terms.vectors().starts()[term]; s < end; s++) {
      int column = matrix.at(0, rows[s]);
      double factor = weight * values[s];
      for (int t = s; t < end; t++) {
        target[column + rows[t]] += factor * values[t];
      }
    }
  }

  private void load(int term, double factor, int column) {
    CsrMatrix vectors = terms.vectors();
    int at = panel.at(0, column);
    Arrays.fill(panel.values(), at, at + panel.rows(), 0);
    for (int t = vectors.starts()[term]; t < vectors.starts()[term + 1]; t++) {
      panel.values()[at + vectors.columns()[t]] = factor * vectors.values()[t];
    }
  }

  @Override
  public void solve(double[] vector) {
    DenseCholesky.solve(matrix, dropped, vector, blas);
  }

  @Override
  public boolean isExact() {
    return true;
  }
}
