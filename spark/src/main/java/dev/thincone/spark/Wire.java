package dev.thincone.spark;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;

/** Doubles as bytes. Java's serialisation copies those in bulk, but converts doubles one by one. */
record Wire(byte[] bytes) implements Serializable {
  static Wire of(double[] values) {
    var wire = new Wire(new byte[Math.multiplyExact(Double.BYTES, values.length)]);
    wire.buffer().put(values);
    return wire;
  }

  double[] values() {
    double[] values = new double[bytes.length / Double.BYTES];
    buffer().get(values);
    return values;
  }

  private DoubleBuffer buffer() {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer();
  }
}
