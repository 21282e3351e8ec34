package dev.thincone.bench.kernels;

import dev.thincone.conic.internal.cone.psd.Eigenvectors;
import dev.thincone.conic.internal.cone.psd.Packing;
import dev.thincone.conic.internal.cone.psd.PsdProjection;
import dev.thincone.core.Backend;
import dev.thincone.core.Settings;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.kernel.DescentState;
import dev.thincone.core.internal.kernel.VectorKernels;
import dev.thincone.datasets.Observations;
import dev.thincone.eigen.internal.blas.Blas;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** The update of the descent direction, the semidefinite projection, and the reading of text. */
@State(Scope.Benchmark)
public class Others {
  private static final int LENGTH = 1 << 21;
  private static final int ORDER = 1000;
  private static final int LINES = 1_000_000;

  private final SolveContext context = new SolveContext(Settings.defaults());
  private final DescentState state =
      new DescentState(
          draw(LENGTH), draw(LENGTH), draw(LENGTH), draw(LENGTH), draw(LENGTH), draw(LENGTH));
  private final double[] packed = draw(Packing.length(ORDER));
  private final double[] projected = new double[packed.length];
  private final PsdProjection projection =
      new PsdProjection(
          0,
          ORDER,
          Eigenvectors.ALL,
          Blas.of(Backend.AUTO, context.settings().threads(), notice -> {}),
          context);
  private Path file = Path.of("");

  /** Writes a Matrix Market file with a million entries. */
  @Setup
  public void write() throws IOException {
    file = Files.createTempFile("thincone", ".mtx");
    var text =
        new StringBuilder(
            "%%MatrixMarket matrix coordinate real general\n1000 1000 " + LINES + "\n");
    for (int k = 0; k < LINES; k++) {
      text.append(k / 1000 + 1)
          .append(' ')
          .append(k % 1000 + 1)
          .append(' ')
          .append(context.random().nextGaussian())
          .append('\n');
    }
    Files.writeString(file, text);
  }

  /** Removes it. */
  @TearDown
  public void delete() throws IOException {
    Files.delete(file);
  }

  /** L-BFGS with one pair on 2²¹ entries and one thread: the inner products, and the move. */
  @Benchmark
  public double[] descentUpdate() {
    double[] sums = new double[5];
    VectorKernels.fastest().addDescentProducts(state, 0, LENGTH, sums);
    VectorKernels.fastest().descend(state, 0.5, 0.5, -1, 0.5, 0, LENGTH);
    return sums;
  }

  /** A block of order 1000. */
  @Benchmark
  public void projection() {
    projection.project(packed, 1, projected);
  }

  /** The million entries. */
  @Benchmark
  public Observations parsing() throws IOException {
    return Observations.read(file);
  }

  private double[] draw(int length) {
    return context.gaussian(length);
  }
}
