package dev.thincone.datasets.internal.phase;

import static dev.thincone.core.internal.kernel.Butterflies.ELEMENT;
import static dev.thincone.core.internal.kernel.Butterflies.LANES;
import static dev.thincone.core.internal.kernel.Butterflies.start;

import dev.thincone.core.internal.kernel.Butterflies;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Transforms a grid's columns and then its rows, a batch at a time, so that the data passes through
 * memory twice whatever its size.
 *
 * <p>That is the two-dimensional transform of an image. It is also the four-step transform of a
 * vector stored as a grid, if entry (k, j) is multiplied by exp(−2πi·kj / n) in between and the
 * result is read column by column. A large prime factor of n then costs only short, padded rows.
 */
final class GridFourier implements Fourier {
  /**
   * The Vector API kernels replace the scalar ones once all transforms together have passed this
   * many entries through butterflies. That is about a second of scalar work, the cost of compiling
   * them.
   */
  private static final long SIMD_AFTER_ENTRIES = 200_000_000;

  /**
   * A lower bound on the transforms in one solve. If so many would reach SIMD_AFTER_ENTRIES, the
   * Vector API kernels are used from the start.
   */
  private static final int FEWEST_TRANSFORMS = 200;

  private static final AtomicLong ENTRIES = new AtomicLong();

  /**
   * Twiddle factors of 1 for every lane, since an image's transform has none between its passes.
   */
  private static final double[] ONES = {1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0};

  private final int height;
  private final int width;
  private final BatchTransform alongColumns;
  private final BatchTransform alongRows;

  /** The four-step factors in the order of their use; empty for an image. */
  private final double[] twiddles;

  private final Workspaces<Workspace> workspaces;

  /**
   * The buffers of one transform.
   *
   * @param rows the grid between the two passes, as one batch of rows after another
   */
  private record Workspace(double[] rows, double[] batch, double[] spare) {}

  private GridFourier(int height, int width, double[] twiddles) {
    this.height = height;
    this.width = width;
    this.twiddles = twiddles;
    alongColumns = BatchTransform.of(height);
    alongRows = height == width ? alongColumns : BatchTransform.of(width);
    int between = Math.multiplyExact((height + LANES - 1) / LANES * width, ELEMENT);
    int batch =
        Math.multiplyExact(Math.max(alongColumns.capacity(), alongRows.capacity()), ELEMENT);
    workspaces =
        new Workspaces<>(
            () ->
                new Workspace(
                    new double[start(0) + between],
                    new double[start(0) + batch],
                    new double[start(Lengths.MAX_RADIX)]));
  }

  static GridFourier ofImage(int height, int width) {
    return new GridFourier(height, width, new double[0]);
  }

  static GridFourier ofVector(int n) {
    int height = Lengths.split(n);
    int width = n / height;
    double[] twiddles = new double[2 * n];
    int entry = 0;
    for (int first = 0; first < width; first += LANES) {
      for (int row = 0; row < height; row++) {
        for (int column = first; column < Math.min(width, first + LANES); column++) {
          Roots.set(twiddles, entry++, (long) row * column, n);
        }
      }
    }
    return new GridFourier(height, width, twiddles);
  }

  /**
   * The three copies around the two passes take most of the time. For a full batch each is given
   * the constant {@code LANES}, so that the JIT compiler unrolls its loop.
   */
  @Override
  public void transform(Way way, double[] z) {
    long entries = width * alongColumns.entries() + height * alongRows.entries();
    Butterflies kernels =
        ENTRIES.addAndGet(entries) + FEWEST_TRANSFORMS * entries < SIMD_AFTER_ENTRIES
            ? Butterflies.scalar()
            : Butterflies.fastest();
    Workspace work = workspaces.borrow();
    double[] batch = work.batch();
    for (int first = 0; first < width; first += LANES) {
      int lanes = Math.min(LANES, width - first);
      gatherColumns(z, way.sign(), first, lanes, batch);
      alongColumns.forward(kernels, batch, work.spare());
      transpose(batch, first, lanes, work.rows());
    }
    for (int first = 0; first < height; first += LANES) {
      System.arraycopy(work.rows(), start(first / LANES * width), batch, start(0), width * ELEMENT);
      alongRows.forward(kernels, batch, work.spare());
      scatterRows(batch, way.sign(), first, Math.min(LANES, height - first), z);
    }
    workspaces.giveBack(work);
  }

  /** Unused lanes are cleared, or their old values would grow with each transform. */
  private void gatherColumns(double[] z, double sign, int first, int lanes, double[] batch) {
    if (lanes < LANES) {
      Arrays.fill(batch, 0, start(height), 0);
    }
    for (int row = 0; row < height; row++) {
      int from = 2 * (row * width + first);
      if (lanes == LANES) {
        gather(z, from, sign, batch, start(row), LANES);
      } else {
        gather(z, from, sign, batch, start(row), lanes);
      }
    }
  }

  /** Moves a transformed batch of columns into the batches of rows, times the twiddle factors. */
  private void transpose(double[] batch, int first, int lanes, double[] rows) {
    for (int row = 0; row < height; row++) {
      int from = start(alongColumns.position(row));
      int to = start(row / LANES * width + first) + row % LANES;
      int t = twiddles.length == 0 ? 0 : 2 * (first * height + row * lanes);
      double[] factors = twiddles.length == 0 ? ONES : twiddles;
      if (lanes == LANES) {
        spread(batch, from, factors, t, rows, to, LANES);
      } else {
        spread(batch, from, factors, t, rows, to, lanes);
      }
    }
  }

  private void scatterRows(double[] batch, double sign, int first, int lanes, double[] z) {
    int rowStep = twiddles.length == 0 ? 2 * width : 2;
    int columnStep = twiddles.length == 0 ? 2 : 2 * height;
    for (int column = 0; column < width; column++) {
      int from = start(alongRows.position(column));
      int to = first * rowStep + column * columnStep;
      if (lanes == LANES && rowStep == 2) {
        scatter(batch, from, sign, z, to, 2, LANES);
      } else if (lanes == LANES) {
        scatter(batch, from, sign, z, to, rowStep, LANES);
      } else {
        scatter(batch, from, sign, z, to, rowStep, lanes);
      }
    }
  }

  private static void gather(double[] z, int from, double sign, double[] batch, int to, int lanes) {
    for (int lane = 0; lane < lanes; lane++) {
      batch[to + lane] = z[from + 2 * lane];
      batch[to + LANES + lane] = sign * z[from + 2 * lane + 1];
    }
  }

  private static void spread(
      double[] batch, int from, double[] factors, int t, double[] rows, int to, int lanes) {
    for (int lane = 0; lane < lanes; lane++) {
      double re = batch[from + lane];
      double im = batch[from + LANES + lane];
      double cos = factors[t + 2 * lane];
      double sin = factors[t + 2 * lane + 1];
      rows[to + lane * ELEMENT] = re * cos - im * sin;
      rows[to + lane * ELEMENT + LANES] = re * sin + im * cos;
    }
  }

  private static void scatter(
      double[] batch, int from, double sign, double[] z, int to, int step, int lanes) {
    for (int lane = 0; lane < lanes; lane++) {
      z[to + lane * step] = batch[from + lane];
      z[to + lane * step + 1] = sign * batch[from + LANES + lane];
    }
  }
}
