package dev.thincone.datasets.internal.npz;

import dev.thincone.datasets.internal.io.DoubleList;
import dev.thincone.datasets.internal.io.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A NumPy array of any numeric type, as doubles in row-major order.
 *
 * @param values the entries; a complex one takes two places, real part first
 */
public record NpyArray(int[] shape, boolean complex, double[] values) {
  private static final Pattern TYPE = Pattern.compile("'descr':\\s*'([<>|=])([a-z]\\d+)'");
  private static final Pattern SHAPE = Pattern.compile("'shape':\\s*\\(([\\d\\s,L]*)\\)");
  private static final Pattern SIZE = Pattern.compile("\\d+");
  private static final String TOO_FEW = "it has fewer values than its shape needs";
  private static final int MAX_HEADER_BYTES = 1 << 16;
  private static final int BUFFER_SIZE = 1 << 16;

  /** Each entry's real part followed by its imaginary part, which is zero in a real array. */
  public double[] complexValues() {
    if (complex) {
      return values;
    }
    double[] parts = new double[Math.multiplyExact(2, values.length)];
    Arrays.setAll(parts, at -> at % 2 == 0 ? values[at / 2] : 0);
    return parts;
  }

  /** Reads one .npy stream; a fault is an exception whose message is the cause alone. */
  static NpyArray read(InputStream in, long storedBytes) throws IOException {
    String header = readHeader(in);
    Matcher type = TYPE.matcher(header);
    Matcher shape = SHAPE.matcher(header);
    if (!type.find() || !shape.find()) {
      throw new IOException("it is not an array of numbers");
    }
    boolean complex = type.group(2).startsWith("c");
    double[] sizes =
        SIZE.matcher(shape.group(1))
            .results()
            .mapToDouble(size -> Double.parseDouble(size.group()))
            .toArray();
    double count = Arrays.stream(sizes).reduce(complex ? 2 : 1, (a, b) -> a * b);
    if (!(count <= 2.0 * Limits.COUNT)
        || Arrays.stream(sizes).anyMatch(size -> size > Integer.MAX_VALUE)) {
      throw new IOException("its shape is too large");
    }
    if (!Limits.allowsExpansion((double) storedBytes, Double.BYTES * count)) {
      throw new IOException(TOO_FEW + ", or " + Limits.EXPANDS_TOO_FAR);
    }
    ByteOrder order = type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    var array =
        new NpyArray(
            Arrays.stream(sizes).mapToInt(size -> (int) size).toArray(),
            complex,
            readValues(in, type.group(2), order, (int) count));
    return header.matches("(?s).*'fortran_order':\\s*True.*") ? array.fromColumnMajor() : array;
  }

  private static String readHeader(InputStream in) throws IOException {
    byte[] magic = in.readNBytes(NpzWriter.MAGIC.length);
    byte[] version = in.readNBytes(2);
    if (!Arrays.equals(magic, NpzWriter.MAGIC) || version.length < 2) {
      throw new IOException("it is not in NumPy's format");
    }
    byte[] size =
        Arrays.copyOf(in.readNBytes(version[0] == 1 ? Short.BYTES : Integer.BYTES), Integer.BYTES);
    int length = ByteBuffer.wrap(size).order(ByteOrder.LITTLE_ENDIAN).getInt();
    if (length < 0 || length > MAX_HEADER_BYTES) {
      throw new IOException("its header is too long");
    }
    return new String(in.readNBytes(length), StandardCharsets.ISO_8859_1);
  }

  private static double[] readValues(InputStream in, String type, ByteOrder order, int count)
      throws IOException {
    ToDoubleFunction<ByteBuffer> decoder = decoder(type);
    int width = Integer.parseInt(type.substring(1)) / (type.startsWith("c") ? 2 : 1);
    var values = new DoubleList();
    byte[] bytes = new byte[BUFFER_SIZE];
    while (values.size() < count) {
      int wanted = Math.min(count - values.size(), BUFFER_SIZE / width) * width;
      if (in.readNBytes(bytes, 0, wanted) < wanted) {
        throw new IOException(TOO_FEW);
      }
      ByteBuffer buffer = ByteBuffer.wrap(bytes, 0, wanted).order(order);
      while (buffer.hasRemaining()) {
        double value = decoder.applyAsDouble(buffer);
        if (!Double.isFinite(value)) {
          throw new IOException("it holds " + value);
        }
        values.add(value);
      }
    }
    return values.trimmed();
  }

  private static ToDoubleFunction<ByteBuffer> decoder(String type) throws IOException {
    return switch (type) {
      case "f8", "c16" -> ByteBuffer::getDouble;
      case "f4", "c8" -> ByteBuffer::getFloat;
      case "i8" -> buffer -> (double) buffer.getLong();
      case "u8" -> buffer -> unsigned(buffer.getLong());
      case "i4" -> ByteBuffer::getInt;
      case "u4" -> buffer -> (double) Integer.toUnsignedLong(buffer.getInt());
      case "i2" -> ByteBuffer::getShort;
      case "u2" -> buffer -> Short.toUnsignedInt(buffer.getShort());
      case "i1", "b1" -> ByteBuffer::get;
      case "u1" -> buffer -> Byte.toUnsignedInt(buffer.get());
      default -> throw new IOException("its type " + type + " is not supported");
    };
  }

  private static double unsigned(long bits) {
    return bits >= 0 ? (double) bits : (double) bits + 0x1p64;
  }

  NpyArray fromColumnMajor() {
    int width = complex ? 2 : 1;
    double[] rowMajor = new double[values.length];
    for (int source = 0; source < values.length / width; source++) {
      int target = 0;
      int rest = source;
      for (int size : shape) {
        target = target * size + rest % size;
        rest /= size;
      }
      System.arraycopy(values, source * width, rowMajor, target * width, width);
    }
    return new NpyArray(shape, complex, rowMajor);
  }
}
