package dev.thincone.datasets;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.zip.DeflaterOutputStream;

/** Writes the parts of a MAT v5 file. */
record MatBytes(ByteOrder order) {
  static final int INT8 = 1;
  static final int UINT8 = 2;
  static final int INT16 = 3;
  static final int INT32 = 5;
  static final int DOUBLE = 9;
  static final int CELL_CLASS = 1;
  static final int CHAR_CLASS = 4;
  static final int DOUBLE_CLASS = 6;
  static final int COMPLEX = 0x800;
  private static final int STRUCT_CLASS = 2;
  private static final int SPARSE_CLASS = 5;
  private static final int MATRIX = 14;
  private static final int COMPRESSED = 15;

  byte[] file(byte[]... variables) {
    return join(header(0x0100), join(variables));
  }

  byte[] header(int version) {
    byte[] text = "%-124s".formatted("MATLAB 5.0 MAT-file").getBytes(StandardCharsets.US_ASCII);
    return buffer(128).put(text).putShort((short) version).putShort((short) 0x4d49).array();
  }

  byte[] dense(String name, int rows, int type, double... values) {
    return array(name, DOUBLE_CLASS, rows, values.length / rows, numbers(type, values));
  }

  byte[] sparse(String name, int rows, double[] is, double[] starts, double... values) {
    return array(
        name,
        SPARSE_CLASS,
        rows,
        starts.length - 1,
        numbers(INT32, is),
        numbers(INT32, starts),
        numbers(DOUBLE, values));
  }

  /** K from fields such as {@code q=3,2}; {@code l=} is empty. */
  byte[] cones(String fields) {
    int width = 16;
    byte[] names = {};
    byte[] values = {};
    for (String field : fields.split(" ", -1)) {
      String[] parts = field.split("=", -1);
      names = join(names, Arrays.copyOf(parts[0].getBytes(StandardCharsets.US_ASCII), width));
      values =
          join(
              values,
              parts[1].isEmpty()
                  ? element(MATRIX, new byte[0])
                  : dense(
                      "",
                      1,
                      DOUBLE,
                      Arrays.stream(parts[1].split(",", -1))
                          .mapToDouble(Double::parseDouble)
                          .toArray()));
    }
    return array("K", STRUCT_CLASS, 1, 1, numbers(INT32, width), element(INT8, names), values);
  }

  byte[] array(String name, int flags, int rows, int columns, byte[]... data) {
    return element(
        MATRIX,
        join(
            numbers(INT32, flags, 0),
            numbers(INT32, rows, columns),
            element(INT8, name.getBytes(StandardCharsets.US_ASCII)),
            join(data)));
  }

  byte[] numbers(int type, double... values) {
    ByteBuffer data = buffer(Double.BYTES * values.length);
    for (double value : values) {
      switch (type) {
        case DOUBLE -> data.putDouble(value);
        case INT32 -> data.putInt((int) value);
        case INT16 -> data.putShort((short) value);
        default -> data.put((byte) value);
      }
    }
    return element(type, Arrays.copyOf(data.array(), data.position()));
  }

  byte[] compressed(byte[] variable) throws IOException {
    var packed = new ByteArrayOutputStream();
    try (var stream = new DeflaterOutputStream(packed)) {
      stream.write(variable);
    }
    return buffer(8 + packed.size())
        .putInt(COMPRESSED)
        .putInt(packed.size())
        .put(packed.toByteArray())
        .array();
  }

  private byte[] element(int type, byte[] data) {
    if (data.length > 0 && data.length <= 4) {
      return buffer(8).putInt((data.length << 16) | type).put(data).array();
    }
    return buffer(8 + (data.length + 7) / 8 * 8).putInt(type).putInt(data.length).put(data).array();
  }

  private ByteBuffer buffer(int size) {
    return ByteBuffer.allocate(size).order(order);
  }

  private static byte[] join(byte[]... parts) {
    var all = new ByteArrayOutputStream();
    Arrays.stream(parts).forEach(all::writeBytes);
    return all.toByteArray();
  }
}
