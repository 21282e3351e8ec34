package dev.thincone.conic.internal.normal;

import dev.thincone.conic.internal.cone.ConeGroup;
import dev.thincone.conic.internal.cone.psd.Packing;
import dev.thincone.conic.internal.form.Costs;
import dev.thincone.conic.internal.form.CsrMatrix;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.kernel.VectorKernels;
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
 * constraints have entries, or in full as a {@link HubProduct} if that is cheaper.
 */
final class SchurBlock {
  /**
   * Columns of the Schur complement computed together, so that one pass over the entries serves
   * them all.
   */
  private static final int BATCH = 4;

  /** The overhead of one call of BLAS, in multiply-adds. */
  private static final double BLAS_CALL_COST = 2e4;

  /** A diagonal entry below this fraction of its terms' magnitudes has lost too many digits. */
  private static final double CANCELLED = 1e-6;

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

  /** The matrices whose columns need BLAS, and so the solve's own thread, and all the others. */
  private final int[] byBlas;

  private final int[] byThreads;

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
    int[] heavy = new int[m];
    int[] light = new int[m];
    int heavyCount = 0;
    for (int k = 0; k < m; k++) {
      if (isSparse(k)) {
        light[k - heavyCount] = k;
      } else {
        heavy[heavyCount++] = k;
      }
    }
    byBlas = Arrays.copyOf(heavy, heavyCount);
    byThreads = Arrays.copyOf(light, m - heavyCount);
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
        + (hasDenseSpokes(k) ? 3.0 : 2.0) * n * n * hubCount(k)
        + Costs.SPARSE * (reach[k] + (double) n * hubCount(k));
  }

  private boolean isSparse(int k) {
    return sparseCost(k) <= denseCost(k);
  }

  private boolean hasDenseSpokes(int k) {
    return HubProduct.hasDenseSpokes(spokes, hubStarts[k], hubStarts[k + 1]);
  }

  private int hubCount(int k) {
    return hubStarts[k + 1] - hubStarts[k];
  }

  /** Whether {@link #addTo} keeps to the lower triangle if the indices increase. */
  boolean keepsToLowerTriangle() {
    return IntStream.range(0, places.length).allMatch(k -> places[k] == k);
  }

  /**
   * Adds to a matrix in which {@code rows()[k]} has the index {@code at[k]}. Of two mirrored
   * entries only one is added to, in either triangle, so that the writes stay within a few columns.
   */
  void addTo(Matrix target, int[] at, NormalWeights.Congruence w, Blas blas, SolveContext context) {
    int[] indices = new int[rows.length];
    for (int k = 0; k < rows.length; k++) {
      indices[k] = at[places[k]];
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
    if (byBlas.length > 0) {
      new Batch(target, indices, w, new HubProduct(hubs, spokes, blas)).run(byBlas, 0, 1, stop);
    }
    if (byThreads.length > 0) {
      long work = (long) byThreads.length * readers.size() / Costs.THREAD_WORK_FACTOR;
      int parts = context.workers().parts(work);
      context
          .workers()
          .run(
              parts, part -> new Batch(target, indices, w, null).run(byThreads, part, parts, stop));
    }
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

    /** Evaluates the batch's matrices in full; without it they are evaluated sparsely. */
    private final @Nullable HubProduct product;

    /** The batch's matrices WAⱼW at the positions, interleaved. */
    private final double[] images = new double[BATCH * is.length];

    private final double[] spoke = new double[n];
    private final double[] sums = new double[BATCH];
    private @Nullable Matrix rTransposed;

    Batch(
        Matrix target,
        int[] indices,
        NormalWeights.Congruence congruence,
        @Nullable HubProduct product) {
      this.target = target;
      this.indices = indices;
      w = congruence.w();
      r = congruence.r();
      this.product = product;
    }

    /** Takes every {@code parts}-th batch of these columns. */
    void run(int[] columns, int part, int parts, BooleanSupplier stop) {
      for (int from = BATCH * part;
          from < columns.length && !stop.getAsBoolean();
          from += BATCH * parts) {
        int[] batch = Arrays.copyOfRange(columns, from, Math.min(columns.length, from + BATCH));
        Arrays.fill(images, 0, BATCH * reach[batch[0]], 0);
        for (int lane = 0; lane < batch.length; lane++) {
          if (product == null) {
            evaluateSparsely(batch[lane], lane);
          } else {
            evaluateDensely(batch[lane], lane, product);
          }
        }
        addColumns(batch);
      }
    }

    private void addColumns(int[] batch) {
      for (int i = batch[0]; i < rows.length; i++) {
        read(i);
        for (int lane = 0; lane < batch.length && batch[lane] <= i; lane++) {
          target.values()[target.at(indices[i], indices[batch[lane]])] +=
              batch[lane] == i ? diagonal(i, sums[lane]) : sums[lane];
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

    private void evaluateDensely(int k, int lane, HubProduct full) {
      Matrix image = full.of(w, hubStarts[k], hubStarts[k + 1]);
      double[] values = image.values();
      for (int p = 0, count = reach[k], stride = image.stride(); p < count; p++) {
        images[BATCH * p + lane] = values[is[p] + js[p] * stride];
      }
    }

    /**
     * The diagonal entry ⟨A, WAW⟩. The inner product may cancel to nothing where A is dense and WA
     * is small; it is then replaced by ‖RᵀAR‖².
     */
    private double diagonal(int k, double innerProduct) {
      return product == null || innerProduct > CANCELLED * magnitude(k)
          ? innerProduct
          : squaredNorm(k, product);
    }

    /** A bound on the sum of the terms' magnitudes in ⟨A, WAW⟩, from |Wᵢⱼ|² ≤ WᵢᵢWⱼⱼ. */
    private double magnitude(int k) {
      double sum = 0;
      for (int t = readers.starts()[k]; t < readers.starts()[k + 1]; t++) {
        int i = is[readers.columns()[t]];
        int j = js[readers.columns()[t]];
        sum += Math.abs(readers.values()[t]) * Math.sqrt(w.get(i, i) * w.get(j, j));
      }
      return sum * sum;
    }

    private double squaredNorm(int k, HubProduct full) {
      if (rTransposed == null) {
        rTransposed = Matrix.zeros(n, n);
        Arrays.setAll(rTransposed.values(), at -> r.get(at / n, at % n));
      }
      Matrix image = full.of(rTransposed, hubStarts[k], hubStarts[k + 1]);
      double[] values = image.values();
      double sum = 0;
      for (int j = 0; j < n; j++) {
        int at = image.at(j, j);
        double below = VectorKernels.scalar().dot(values, at + 1, values, at + 1, n - j - 1);
        sum += values[at] * values[at] + 2 * below;
      }
      return sum;
    }

    private void read(int i) {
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
