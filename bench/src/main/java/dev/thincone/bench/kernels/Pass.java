package dev.thincone.bench.kernels;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The passes of the low-rank engine over one problem's data. */
@State(Scope.Benchmark)
public class Pass {
  /** An application and its size, as {@link Workload#of} reads it. */
  @Param("cube:14")
  public String problem = "";

  /** The columns of U. */
  @Param("2")
  public int rank;

  /** The threads. */
  @Param("2")
  public int threads;

  private @Nullable Workload workload;

  /** Builds the problem. */
  @Setup
  public void prepare() {
    workload = new Workload(Workload.of(problem), rank, threads);
  }

  /** The value and gradient of the augmented Lagrangian; for phase retrieval, by transforms. */
  @Benchmark
  public double fused() {
    return Objects.requireNonNull(workload).evaluate();
  }

  /** The slack times a vector. */
  @Benchmark
  public void lanczosProduct() {
    Objects.requireNonNull(workload).multiply();
  }
}
