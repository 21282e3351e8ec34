package dev.thincone.eigen.internal.backend;

import dev.thincone.eigen.internal.blas.Matrix;
import dev.thincone.eigen.internal.blas.Pool;
import dev.thincone.eigen.internal.blas.Views.Part;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * Reusable native memory for the operands of one call. Given a heap buffer, JavaCPP copies the
 * whole array behind it there and back, which is slow for a small view and undoes other threads'
 * writes; here only the view moves, into columns without gaps. Closing returns it to its pool.
 */
final class NativeBuffers implements AutoCloseable {
  /** A pool of these; safe for concurrent use. */
  static final class Source {
    private final Pool<NativeBuffers> pool = new Pool<>(() -> new NativeBuffers(this));

    NativeBuffers take() {
      return pool.take();
    }
  }

  private record Output(DoubleBuffer buffer, Matrix matrix, Part part) {}

  private final Source source;
  private final List<DoubleBuffer> buffers = new ArrayList<>();
  private final List<Output> outputs = new ArrayList<>();
  private int used;

  private NativeBuffers(Source source) {
    this.source = source;
  }

  /** At least this many doubles, with arbitrary contents. */
  DoubleBuffer doubles(int count) {
    if (used == buffers.size()) {
      buffers.add(allocate(count));
    } else if (buffers.get(used).capacity() < count) {
      // Only the collector frees native buffers, so they grow in few steps.
      buffers.set(used, allocate(Math.max(count, buffers.get(used).capacity() / 4 * 5)));
    }
    return buffers.get(used++);
  }

  DoubleBuffer in(Matrix a, Part part) {
    DoubleBuffer buffer = doubles(a.rows() * a.columns());
    for (int j = 0; j < a.columns(); j++) {
      int i = part.firstRow(j);
      buffer.put(i + j * a.rows(), a.values(), a.at(i, j), a.rows() - i);
    }
    return buffer;
  }

  DoubleBuffer in(double[] vector) {
    return in(Matrix.in(vector, vector.length, 1), Part.WHOLE);
  }

  /** An operand that {@link #copyBack} updates. */
  DoubleBuffer inOut(Matrix a, Part part) {
    DoubleBuffer buffer = in(a, part);
    outputs.add(new Output(buffer, a, part));
    return buffer;
  }

  DoubleBuffer inOut(double[] vector) {
    return inOut(Matrix.in(vector, vector.length, 1), Part.WHOLE);
  }

  void copyBack() {
    for (Output output : outputs) {
      Matrix a = output.matrix();
      for (int j = 0; j < a.columns(); j++) {
        int i = output.part().firstRow(j);
        output.buffer().get(i + j * a.rows(), a.values(), a.at(i, j), a.rows() - i);
      }
    }
  }

  @Override
  public void close() {
    used = 0;
    outputs.clear();
    source.pool.give(this);
  }

  private static DoubleBuffer allocate(int count) {
    return ByteBuffer.allocateDirect(Math.multiplyExact(count, Double.BYTES))
        .order(ByteOrder.nativeOrder())
        .asDoubleBuffer();
  }
}
