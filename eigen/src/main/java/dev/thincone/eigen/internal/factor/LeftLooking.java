package dev.thincone.eigen.internal.factor;

import static dev.thincone.eigen.internal.factor.Indices.NONE;

import dev.thincone.eigen.internal.blas.Blas;
import dev.thincone.eigen.internal.blas.Matrix;
import java.util.Arrays;

/**
 * The numeric factorisation A = LSLᵀ, with S a diagonal of signs. Each panel collects the updates
 * of the earlier ones that reach it, is factored, and joins the queue of the next that it reaches.
 */
final class LeftLooking {
  /** Multiply-adds between two polls: some milliseconds at most. */
  private static final long POLL_WORK = 2_000_000;

  private final SupernodalPanels panels;
  private final Blas blas;
  private final PanelCholesky cholesky;
  private final UpdateBatch batch;
  private final double[] product;
  private final int[] queueHeads;
  private final int[] queueNext;

  /** Of each finished panel, the first row that no later panel has used yet. */
  private final int[] cursors;

  /** The place of each row in the target panel. */
  private final int[] places;

  /** The place in the target panel of each row of the update at hand. */
  private final int[] targetRows;

  private long workSincePoll;

  LeftLooking(SupernodalPanels panels, Footprint footprint, PanelCholesky cholesky, Blas blas) {
    this.panels = panels;
    this.blas = blas;
    this.cholesky = cholesky;
    batch = new UpdateBatch(footprint, blas);
    product = new double[Math.toIntExact(footprint.workspace(footprint.widest()))];
    queueHeads = new int[panels.count()];
    queueNext = new int[panels.count()];
    cursors = new int[panels.count()];
    places = new int[panels.sequence.length];
    targetRows = new int[footprint.tallest()];
  }

  /** Replaces the matrix in the panels by L. The poll may throw to abandon the work. */
  void run(Runnable poll) {
    Arrays.fill(queueHeads, panels.isolated, panels.count(), NONE);
    batch.clear();
    workSincePoll = POLL_WORK;
    double[] values = panels.values;
    for (int j = 0; j < panels.isolated; j++) {
      values[j] = cholesky.factorIsolated(panels.positives[j] > 0 ? values[j] : -values[j], j);
    }
    for (int panel = panels.isolated; panel < panels.count(); panel++) {
      Matrix target = panels.matrix(panel);
      workSincePoll += (long) target.rows() * target.columns() * target.columns();
      pollIfDue(poll);
      collectUpdates(panel, target, poll);
      factor(panel, target);
      enqueue(panel, target.columns());
    }
  }

  private void pollIfDue(Runnable poll) {
    if (workSincePoll >= POLL_WORK) {
      workSincePoll = 0;
      poll.run();
    }
  }

  private void collectUpdates(int panel, Matrix target, Runnable poll) {
    for (int i = 0; i < target.rows(); i++) {
      places[panels.rows[panels.rowStarts[panel] + i]] = i;
    }
    for (int source = queueHeads[panel]; source != NONE; ) {
      int following = queueNext[source];
      update(source, target);
      pollIfDue(poll);
      source = following;
    }
    batch.flush(target);
  }

  private void factor(int panel, Matrix target) {
    int positive = panels.positives[panel];
    if (positive > 0) {
      cholesky.factor(target.columns(0, positive), panels.firsts[panel]);
    }
    if (positive < target.columns()) {
      Trapezoids.eliminate(target, positive, target.columns(), blas);
      Matrix negative = Trapezoids.trailing(target, positive);
      Trapezoids.negate(negative);
      cholesky.factor(negative, panels.firsts[panel] + positive);
    }
  }

  private void enqueue(int panel, int cursor) {
    if (cursor < panels.heights[panel]) {
      int next = panels.owners[panels.rows[panels.rowStarts[panel] + cursor]];
      cursors[panel] = cursor;
      queueNext[panel] = queueHeads[next];
      queueHeads[next] = panel;
    }
  }

  private void update(int panel, Matrix target) {
    int cursor = cursors[panel];
    int height = panels.heights[panel] - cursor;
    int rank = panels.width(panel);
    int rowStart = panels.rowStarts[panel] + cursor;
    int width = 0;
    for (int i = 0; i < height; i++) {
      targetRows[i] = places[panels.rows[rowStart + i]];
      width += targetRows[i] < target.columns() ? 1 : 0;
    }
    Matrix source = panels.matrix(panel).part(cursor, 0, height, rank);
    int positive = panels.positives[panel];
    long work = (long) height * width * rank;
    if (UpdateBatch.pays(height, width, rank, target)) {
      batch.add(source, positive, targetRows, target);
    } else if (rank == 1 || work < Trapezoids.BLAS_WORK) {
      updateByLoops(source, positive, width, target);
    } else {
      updateByProduct(source, positive, width, target);
    }
    workSincePoll += work;
    enqueue(panel, cursor + width);
  }

  private void updateByLoops(Matrix source, int positive, int width, Matrix target) {
    double[] values = panels.values;
    for (int j = 0; j < width; j++) {
      int to = target.at(0, targetRows[j]);
      for (int k = 0; k < source.columns(); k++) {
        int from = source.at(0, k);
        double factor = k < positive ? values[from + j] : -values[from + j];
        for (int i = j; i < source.rows(); i++) {
          values[to + targetRows[i]] -= factor * values[from + i];
        }
      }
    }
  }

  private void updateByProduct(Matrix source, int positive, int width, Matrix target) {
    Matrix update = Matrix.in(product, source.rows(), width);
    if (positive > 0) {
      Trapezoids.addSquare(1, source.columns(0, positive), 0, update, blas);
    }
    if (positive < source.columns()) {
      Matrix negative = source.columns(positive, source.columns());
      Trapezoids.addSquare(-1, negative, positive > 0 ? 1 : 0, update, blas);
    }
    double[] values = panels.values;
    for (int j = 0; j < width; j++) {
      int to = target.at(0, targetRows[j]);
      int from = update.at(0, j);
      for (int i = j; i < source.rows(); i++) {
        values[to + targetRows[i]] -= product[from + i];
      }
    }
  }
}
