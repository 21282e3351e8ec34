package dev.thincone.conic.internal.normal;

import dev.thincone.conic.internal.cone.ConeGroup;
import dev.thincone.conic.internal.cone.psd.Packing;
import dev.thincone.conic.internal.form.Costs;
import dev.thincone.conic.internal.form.CsrMatrix;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.kernel.VectorKernels;
import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.eigen.internal.blas.Blas;
import dev.thincone.eigen.internal.blas.Matrix;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One semidefinite block's part ⟨Aᵢ, WAⱼW⟩ of the Schur complement AGAᵀ.
 *
 * <p>Each Aⱼ is written Σ eₚtₚᵀ + tₚeₚᵀ over a few indices p, its hubs, that cover all its entries,
 * so WAⱼW has a rank of at most twice their number. It is evaluated only where Aⱼ and the sparser
 * constraints have entries, or in full by BLAS if that is cheaper.
 */
final class SchurBlock {
  /**
   * Columns of the Schur complement computed together, so that one pass over the entries serves
   * them all.
   */
  private static final int BATCH = 4;

  /** The overhead of one call of BLAS, in multiply-adds. */
  private static final double BLAS_CALL_COST = 2e4;

  private final int n;
  private final int[] rows;

  /** The place in {@link #rows} of each matrix; the matrices go from the densest down. */
  private final int[] places;

  /** Row j gives ⟨Aⱼ, G⟩ from G's entries at the positions. */
  private final CsrMatrix readers;

  /** The positions (i, j), i ≥ j, that some matrix uses; the sparsest matrices' come first. */
  private final int[] is;

  private final int[] js;

  /** How many positions each matrix and those after it use. */
  private final int[] reach;

  /** Matrix j has the hubs from hubStarts[j] on; row h of spokes is tₚ for p = hubs[h]. */
  private final int[] hubStarts;

  private final int[] hubs;
  private final CsrMatrix spokes;

  private SchurBlock(int n, int[] rows, CsrMatrix packed) {
    this.n = n;
    this.rows = rows;
    int m = rows.length;
    long[] keys = new long[m];
    Arrays.setAll(keys, k -> (long) -packed.length(k) << Integer.SIZE | k);
    Arrays.sort(keys);
    places = new int[m];
    Arrays.setAll(places, k -> (int) keys[k]);
    readers = packed.rows(places);
    is = new int[Math.min(readers.size(), packed.width())];
    js = new int[is.length];
    reach = new int[m];
    numberPositions();
    hubStarts = new int[m + 1];
    hubs = new int[(int) Math.min(readers.size(), (long) m * n)];
    spokes = findHubs();
  }

  /** One for each of these semidefinite blocks, in order. */
  static List<SchurBlock> of(CsrMatrix a, ConeGroup cones, Runnable poll) {
    int count = cones.count();
    IntStream.Builder[] runs = new IntStream.Builder[count];
    Arrays.setAll(runs, k -> IntStream.builder());
    for (int row = 0; row < a.height(); row++) {
      for (int t = a.starts()[row]; t < a.starts()[row + 1]; ) {
        int from = t++;
        if (a.columns()[from] >= cones.start(0)) {
          int k = cones.indexOf(a.columns()[from]);
          while (t < a.starts()[row + 1] && a.columns()[t] < cones.start(k + 1)) {
            t++;
          }
          runs[k].add(row).add(from).add(t);
        }
      }
    }
    return IntStream.range(0, count)
        .mapToObj(
            k -> {
              poll.run();
              return of(a, cones.start(k), cones.order(k), runs[k].build().toArray());
            })
        .toList();
  }

  /** The runs are triples: a constraint, and where its entries in this block start and end. */
  private static SchurBlock of(CsrMatrix a, int start, int n, int[] runs) {
    int[] rows = new int[runs.length / 3];
    int[] starts = new int[rows.length + 1];
    for (int k = 0; k < rows.length; k++) {
      rows[k] = runs[3 * k];
      starts[k + 1] = starts[k] + runs[3 * k + 2] - runs[3 * k + 1];
    }
    int size = starts[rows.length];
    var packed = new CsrMatrix(Packing.length(n), starts, new int[size], new double[size]);
    for (int k = 0; k < rows.length; k++) {
      System.arraycopy(a.columns(), runs[3 * k + 1], packed.columns(), starts[k], packed.length(k));
      System.arraycopy(a.values(), runs[3 * k + 1], packed.values(), starts[k], packed.length(k));
    }
    for (int t = 0; t < size; t++) {
      packed.columns()[t] -= start;
    }
    return new SchurBlock(n, rows, packed);
  }

  private void numberPositions() {
    int[] numbers = new int[readers.width()];
    int count = 0;
    for (int k = rows.length - 1; k >= 0; k--) {
      for (int t = readers.starts()[k]; t < readers.starts()[k + 1]; t++) {
        int index = readers.columns()[t];
        if (numbers[index] == 0) {
          js[count] = Packing.column(n, index);
          is[count] = index - Packing.index(n, 0, js[count]);
          numbers[index] = ++count;
        }
        int position = numbers[index] - 1;
        readers.columns()[t] = position;
        readers.values()[t] *= is[position] == js[position] ? 1 : Packing.ROOT_TWO;
      }
      reach[k] = count;
    }
  }

  /**
   * Finds the hubs: entry (i, j) goes to whichever of i and j has more entries in its matrix. If
   * both are hubs anyway, each takes half, so that tₚ is a whole column. Where W is huge in the
   * null space of Aⱼ, as for a stiffness or a distance, Wtₚ then cancels before anything is
   * squared.
   */
  private CsrMatrix findHubs() {
    var entries = new CsrMatrix.Builder(readers.size());
    int[] degree = new int[n];
    int[] number = new int[n];
    int count = 0;
    for (int k = 0; k < rows.length; k++) {
      addDegrees(k, 1, degree);
      for (int t = readers.starts()[k]; t < readers.starts()[k + 1]; t++) {
        int hub = busier(readers.columns()[t], degree);
        if (number[hub] <= hubStarts[k]) {
          hubs[count] = hub;
          number[hub] = ++count;
        }
      }
      for (int t = readers.starts()[k]; t < readers.starts()[k + 1]; t++) {
        int position = readers.columns()[t];
        int hub = busier(position, degree);
        int other = is[position] + js[position] - hub;
        boolean shared = other != hub && number[other] > hubStarts[k];
        double value = readers.values()[t] / (shared ? 4 : 2);
        entries.add(number[hub] - 1, other, value);
        if (shared) {
          entries.add(number[other] - 1, hub, value);
        }
      }
      addDegrees(k, -1, degree);
      hubStarts[k + 1] = count;
    }
    return entries.build(count, n);
  }

  private int busier(int position, int[] degree) {
    return degree[is[position]] > degree[js[position]] ? is[position] : js[position];
  }

  private void addDegrees(int k, int step, int[] degree) {
    for (int t = readers.starts()[k]; t < readers.starts()[k + 1]; t++) {
      degree[is[readers.columns()[t]]] += step;
      degree[js[readers.columns()[t]]] += step;
    }
  }

  /** The constraints that have entries in this block, in increasing order. */
  int[] rows() {
    return rows;
  }

  /** The cost of {@link #addTo}, at the speed of BLAS. */
  double multiplyAdds() {
    double cost = 0;
    for (int k = 0; k < rows.length; k++) {
      cost += Math.min(sparseCost(k), denseCost(k));
      cost += Costs.SPARSE * (readers.size() - readers.starts()[k]) / 2;
    }
    return cost;
  }

  private double sparseCost(int k) {
    return Costs.SPARSE * (readers.length(k) * (n / 4.0) + 2.0 * hubCount(k) * reach[k]);
  }

  private double denseCost(int k) {
    return BLAS_CALL_COST
        + 4.0 * n * n * hubCount(k)
        + Costs.SPARSE * (reach[k] + (double) n * hubCount(k));
  }

  private int hubCount(int k) {
    return hubStarts[k + 1] - hubStarts[k];
  }

  /**
   * Adds to the lower triangle of a matrix, in which {@code rows()[k]} has the index {@code at[k]}.
   */
  void addTo(Matrix target, int[] at, NormalWeights.Congruence w, Blas blas, SolveContext context) {
    int[] indices = new int[rows.length];
    int[] sparse = new int[rows.length];
    int[] dense = new int[rows.length];
    int sparseCount = 0;
    int denseCount = 0;
    for (int k = 0; k < rows.length; k++) {
      indices[k] = at[places[k]];
      if (sparseCost(k) <= denseCost(k)) {
        sparse[sparseCount++] = k;
      } else {
        dense[denseCount++] = k;
      }
    }
    // Only the solve's own thread sees that it is interrupted, so it tells the others.
    var stopped = new AtomicBoolean();
    BooleanSupplier stop =
        () -> {
          if (context.mustStop()) {
            stopped.set(true);
          }
          return stopped.get();
        };
    if (denseCount > 0) {
      new Batch(target, indices, w, stop).run(Arrays.copyOf(dense, denseCount), 0, 1, blas);
    }
    int[] light = Arrays.copyOf(sparse, sparseCount);
    int parts =
        context.workers().parts((long) sparseCount * readers.size() / Costs.THREAD_WORK_FACTOR);
    context
        .workers()
        .run(parts, part -> new Batch(target, indices, w, stop).run(light, part, parts, null));
    if (stopped.get()) {
      context.abandonIfStopped();
    }
  }

  /** One thread's columns. Each entry of the target belongs to one column, so none is shared. */
  private final class Batch {
    private final Matrix target;
    private final int[] indices;
    private final Matrix w;
    private final Matrix r;
    private final BooleanSupplier stop;

    /** The batch's matrices WAⱼW at the positions, interleaved. */
    private final double[] images = new double[BATCH * is.length];

    private final double[] spoke = new double[n];

    Batch(Matrix target, int[] indices, NormalWeights.Congruence congruence, BooleanSupplier stop) {
      this.target = target;
      this.indices = indices;
      w = congruence.w();
      r = congruence.r();
      this.stop = stop;
    }

    /** Takes every {@code parts}-th batch of these columns, by BLAS if one is given. */
    void run(int[] columns, int part, int parts, @Nullable Blas blas) {
      for (int from = BATCH * part;
          from < columns.length && !stop.getAsBoolean();
          from += BATCH * parts) {
        int[] batch = Arrays.copyOfRange(columns, from, Math.min(columns.length, from + BATCH));
        Arrays.fill(images, 0, BATCH * reach[batch[0]], 0);
        for (int lane = 0; lane < batch.length; lane++) {
          if (blas == null) {
            evaluateSparsely(batch[lane], lane);
          } else {
            evaluateDensely(batch[lane], lane, blas);
          }
        }
        double[] sums = new double[BATCH];
        for (int i = batch[0]; i < rows.length; i++) {
          read(i, sums);
          for (int lane = 0; blas != null && lane < batch.length; lane++) {
            sums[lane] = batch[lane] == i ? squaredNorm(i, blas) : sums[lane];
          }
          for (int lane = 0; lane < batch.length && batch[lane] <= i; lane++) {
            int j = indices[batch[lane]];
            target.values()[target.at(Math.max(indices[i], j), Math.min(indices[i], j))] +=
                sums[lane];
          }
        }
      }
    }

    private void evaluateSparsely(int k, int lane) {
      for (int h = hubStarts[k]; h < hubStarts[k + 1]; h++) {
        Arrays.fill(spoke, 0);
        for (int t = spokes.starts()[h]; t < spokes.starts()[h + 1]; t++) {
          VectorKernels.scalar()
              .axpy(spokes.values()[t], w.values(), w.at(0, spokes.columns()[t]), spoke, 0, n);
        }
        addPair(w.values(), w.at(0, hubs[h]), reach[k], lane);
      }
    }

    private void addPair(double[] hub, int at, int count, int lane) {
      for (int p = 0; p < count; p++) {
        images[BATCH * p + lane] += hub[at + is[p]] * spoke[js[p]] + spoke[is[p]] * hub[at + js[p]];
      }
    }

    private void evaluateDensely(int k, int lane, Blas blas) {
      Matrix image = transformed(k, w, blas);
      for (int p = 0; p < reach[k]; p++) {
        images[BATCH * p + lane] = image.get(is[p], js[p]);
      }
    }

    /**
     * The diagonal entry ⟨A, WAW⟩ as ‖RᵀAR‖². The inner product may cancel to nothing where A is
     * dense and WA is small.
     */
    private double squaredNorm(int k, Blas blas) {
      Matrix image = transformed(k, r, blas);
      Packing.mirror(image);
      return Norms.squared(image.values());
    }

    /** The lower triangle of TᵀAT. */
    private Matrix transformed(int k, Matrix by, Blas blas) {
      Matrix left = Matrix.zeros(n, hubCount(k));
      Matrix right = Matrix.zeros(n, hubCount(k));
      for (int c = 0; c < hubCount(k); c++) {
        int h = hubStarts[k] + c;
        for (int t = spokes.starts()[h]; t < spokes.starts()[h + 1]; t++) {
          left.values()[left.at(spokes.columns()[t], c)] = spokes.values()[t];
        }
      }
      blas.multiply(1, by, Blas.Op.TRANSPOSED, left, Blas.Op.PLAIN, 0, right);
      for (int c = 0; c < hubCount(k); c++) {
        for (int i = 0; i < n; i++) {
          left.values()[left.at(i, c)] = by.get(hubs[hubStarts[k] + c], i);
        }
      }
      Matrix image = Matrix.zeros(n, n);
      blas.addSymmetrised(1, left, right, 0, image);
      return image;
    }

    private void read(int i, double[] sums) {
      int[] positions = readers.columns();
      double[] values = readers.values();
      double s0 = 0;
      double s1 = 0;
      double s2 = 0;
      double s3 = 0;
      for (int t = readers.starts()[i], end = readers.starts()[i + 1]; t < end; t++) {
        int at = BATCH * positions[t];
        s0 += values[t] * images[at];
        s1 += values[t] * images[at + 1];
        s2 += values[t] * images[at + 2];
        s3 += values[t] * images[at + 3];
      }
      sums[0] = s0;
      sums[1] = s1;
      sums[2] = s2;
      sums[3] = s3;
    }
  }
}
