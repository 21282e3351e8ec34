package dev.thincone.bench.kernels;

import dev.thincone.core.internal.kernel.VectorKernels;
import dev.thincone.core.internal.parallel.Workers;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The memory's own speed: a = b + 3c on arrays that no cache holds. */
@State(Scope.Benchmark)
public class Triad {
  private static final int LENGTH = 1 << 25;

  /** Three arrays move; that writing one also reads it is not counted, as in STREAM. */
  static final double BYTES = 3.0 * Double.BYTES * LENGTH;

  /** The threads. */
  @Param({"1", "2"})
  public int threads;

  private final double[] a = new double[LENGTH];
  private final double[] b = new double[LENGTH];
  private final double[] c = new double[LENGTH];
  private Workers workers = new Workers(1);

  /** Starts the threads. */
  @Setup
  public void prepare() {
    workers = new Workers(threads);
  }

  /** One pass. */
  @Benchmark
  public void triad() {
    VectorKernels kernels = VectorKernels.fastest();
    workers.forRange(
        LENGTH, LENGTH, (from, to) -> kernels.combine(1, b, from, 3, c, from, a, from, to - from));
  }
}
