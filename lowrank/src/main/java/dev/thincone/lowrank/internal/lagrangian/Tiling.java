package dev.thincone.lowrank.internal.lagrangian;

import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.kernel.RowKernels;
import dev.thincone.core.internal.kernel.VectorKernels;
import dev.thincone.core.internal.matrix.CsrPattern;
import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.core.internal.parallel.Workers;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Cuts the rows of a block's factor U into tiles of about equal work, and deals them out to the
 * threads.
 */
public final class Tiling {
  /** A factor with more entries, 1 MB, is too large for a second-level cache. */
  private static final int CACHED_ENTRIES = 1 << 17;

  /** Rows of U whose indices differ by at most this lie in the same few cache lines. */
  private static final int NEAR = 16;

  private final List<CsrPattern> scattered;
  private final int[] boundaries;
  private final long slots;
  private final int widestTile;
  private final double[][] scratch;
  private final SolveContext context;

  /** What {@link Slots} says of its tiles. */
  private record Extent(IntUnaryOperator first, int perTile, int grain) {}

  /** Work on one tile, which may add to sums. */
  @FunctionalInterface
  public interface Task {
    void run(Tile tile, double[] sums);
  }

  /** The tiles for one pattern. */
  public Tiling(CsrPattern pattern, SolveContext context) {
    this(
        pattern.start().length - 1,
        List.of(),
        Optional.of(pattern),
        new Extent(i -> pattern.start()[i], RowSlots.PER_TILE, 1),
        context);
  }

  /** The tiles for some patterns and the single-entry constraints. */
  public Tiling(int order, List<CsrPattern> patterns, Slots entries, SolveContext context) {
    this(
        order,
        patterns,
        entries.byRows(),
        new Extent(entries::first, entries.perTile(), entries.grain()),
        context);
  }

  private Tiling(
      int order,
      List<CsrPattern> patterns,
      Optional<CsrPattern> byRows,
      Extent entries,
      SolveContext context) {
    this.context = context;
    scattered =
        Stream.concat(patterns.stream(), byRows.stream()).filter(Tiling::isScattered).toList();
    IntStream.Builder cuts = IntStream.builder().add(0);
    long total = 0;
    int current = 0;
    int widest = 0;
    for (int i = 0; i < order; i++) {
      current += 1 + entries.first().applyAsInt(i + 1) - entries.first().applyAsInt(i);
      for (CsrPattern pattern : patterns) {
        current += pattern.start()[i + 1] - pattern.start()[i];
      }
      if ((current >= entries.perTile() && (i + 1) % entries.grain() == 0) || i == order - 1) {
        cuts.add(i + 1);
        widest = Math.max(widest, current);
        total += current;
        current = 0;
      }
    }
    boundaries = cuts.build().toArray();
    slots = total;
    widestTile = widest;
    scratch = new double[Math.min(context.workers().threads(), boundaries.length - 1)][0];
  }

  /** About how many multiply-adds a pass over U costs. */
  public long work(Panel u) {
    return slots * (u.stride() + 2);
  }

  /** Runs the task on every tile, and returns its two sums. */
  public double[] sweep(Panel u, Task task) {
    RowKernels kernels = context.rows(u.stride());
    VectorKernels vectors = context.vectors();
    int tiles = boundaries.length - 1;
    int parts = Math.min(scratch.length, context.workers().parts(work(u)));
    int needed = Math.multiplyExact(widestTile, u.stride() < RowKernels.WIDE ? 1 : RowKernels.WIDE);
    return context
        .workers()
        .sumsOfParts(
            parts,
            2,
            (part, sums) -> {
              if (scratch[part].length < needed) {
                scratch[part] = new double[needed];
              }
              int end = Workers.boundary(tiles, part + 1, parts);
              for (int t = Workers.boundary(tiles, part, parts); t < end; t++) {
                if (u.length() > CACHED_ENTRIES) {
                  scratch[part][0] = prefetch(u, boundaries[t], boundaries[t + 1]);
                }
                task.run(
                    new Tile(u, boundaries[t], boundaries[t + 1], scratch[part], kernels, vectors),
                    sums);
              }
            });
  }

  /**
   * Prefetches the rows of U that a tile's constraints read, by loading one entry of each. With no
   * branch between them, these loads wait for memory together, and not row by row. Their bits are
   * returned only so that the compiler keeps the loads.
   */
  private double prefetch(Panel u, int from, int to) {
    double[] x = u.values();
    long bits = 0;
    for (CsrPattern pattern : scattered) {
      int[] column = pattern.column();
      int end = pattern.start()[to];
      for (int e = pattern.start()[from]; e < end; e++) {
        bits ^= Double.doubleToRawLongBits(x[u.at(column[e])]);
      }
    }
    return (double) bits;
  }

  /**
   * Whether the last columns of consecutive CSR rows are mostly far apart, so that prefetching
   * pays; on a grid or cube they are not.
   */
  private static boolean isScattered(CsrPattern pattern) {
    int[] start = pattern.start();
    int balance = 0;
    for (int i = 2; i < start.length; i++) {
      if (start[i] > start[i - 1] && start[i - 1] > 0) {
        balance +=
            Math.abs(pattern.column()[start[i] - 1] - pattern.column()[start[i - 1] - 1]) > NEAR
                ? 1
                : -1;
      }
    }
    return balance > 0;
  }
}
