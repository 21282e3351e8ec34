package dev.thincone.datasets.internal.npz;

import dev.thincone.core.DenseMatrix;
import dev.thincone.datasets.internal.io.AtomicFile;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes a NumPy archive. Entries are streamed from functions of their row-major index. */
public final class NpzWriter {
  /** The version of the solution archives that this release writes. */
  public static final int FORMAT_VERSION = 1;

  static final byte[] MAGIC = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y'};

  private static final int HEADER_ALIGNMENT = 64;
  private static final int BUFFER_SIZE = 1 << 16;

  private final Map<String, Array> arrays = new LinkedHashMap<>();

  /** Starts an archive that holds {@code format_version}. */
  public NpzWriter() {
    arrays.put("format_version", new Array("<i8", new int[0], 1, k -> FORMAT_VERSION));
  }

  /** Eight bytes of an array, by their index. */
  record Array(String type, int[] shape, int wordsPerEntry, IntToLongFunction word) {
    boolean isInteger() {
      return type.equals("<i8");
    }

    boolean isComplex() {
      return wordsPerEntry == 2;
    }

    /** The real part 0, or the imaginary part 1, of an entry. */
    double part(int entry, int part) {
      long bits = word.applyAsLong(entry * wordsPerEntry + part);
      return isInteger() ? (double) bits : Double.longBitsToDouble(bits);
    }
  }

  Map<String, Array> arrays() {
    return arrays;
  }

  /** Adds a float64 array. */
  public NpzWriter reals(String name, IntToDoubleFunction entry, int... shape) {
    arrays.put(
        name, new Array("<f8", shape, 1, k -> Double.doubleToRawLongBits(entry.applyAsDouble(k))));
    return this;
  }

  /** Adds a float64 matrix. */
  public NpzWriter matrix(String name, DenseMatrix matrix) {
    int columns = matrix.columns();
    return reals(name, k -> matrix.get(k / columns, k % columns), matrix.rows(), columns);
  }

  /** Adds a complex128 array, given each real part followed by its imaginary part. */
  public NpzWriter complexes(String name, IntToDoubleFunction part, int... shape) {
    arrays.put(
        name, new Array("<c16", shape, 2, k -> Double.doubleToRawLongBits(part.applyAsDouble(k))));
    return this;
  }

  /** Adds a complex128 matrix, given with a row of imaginary parts below each row of real parts. */
  public NpzWriter complexMatrix(String name, DenseMatrix parts) {
    int columns = parts.columns();
    return complexes(
        name,
        k -> parts.get(k / 2 / columns * 2 + k % 2, k / 2 % columns),
        parts.rows() / 2,
        columns);
  }

  /** Adds an int64 array. */
  public NpzWriter integers(String name, IntUnaryOperator entry, int... shape) {
    return longs(name, entry::applyAsInt, shape);
  }

  /** Adds an int64 array of entries that need not fit an int. */
  public NpzWriter longs(String name, IntToLongFunction entry, int... shape) {
    arrays.put(name, new Array("<i8", shape, 1, entry));
    return this;
  }

  /** Writes the archive, whole or not at all. */
  public void write(Path file) throws IOException {
    AtomicFile.write(file, this::writeTo);
  }

  /** The same for a checkpoint, which must also outlast a crash of the machine. */
  public void writeDurably(Path file) throws IOException {
    AtomicFile.writeDurably(file, this::writeTo);
  }

  private void writeTo(OutputStream out) throws IOException {
    try (var zip = new ZipOutputStream(out)) {
      // Floating-point digits hardly compress, and trying would take longer than the solve.
      zip.setLevel(Deflater.NO_COMPRESSION);
      for (Map.Entry<String, Array> named : arrays.entrySet()) {
        var entry = new ZipEntry(named.getKey() + ".npy");
        // A fixed date makes equal contents give equal files.
        entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
        zip.putNextEntry(entry);
        zip.write(header(named.getValue()));
        writeWords(named.getValue(), zip);
      }
    }
  }

  private static byte[] header(Array array) {
    String shape =
        Arrays.stream(array.shape()).mapToObj(size -> size + ",").collect(Collectors.joining(" "));
    String text =
        "{'descr': '" + array.type() + "', 'fortran_order': False, 'shape': (" + shape + "), }";
    int prefix = MAGIC.length + 2 + Short.BYTES;
    text += " ".repeat(Math.floorMod(-(prefix + text.length() + 1), HEADER_ALIGNMENT)) + "\n";
    return ByteBuffer.allocate(prefix + text.length())
        .order(ByteOrder.LITTLE_ENDIAN)
        .put(MAGIC)
        .put(new byte[] {1, 0})
        .putShort((short) text.length())
        .put(text.getBytes(StandardCharsets.US_ASCII))
        .array();
  }

  private static void writeWords(Array array, OutputStream out) throws IOException {
    int words = Arrays.stream(array.shape()).reduce(array.wordsPerEntry(), Math::multiplyExact);
    ByteBuffer buffer = ByteBuffer.allocate(BUFFER_SIZE).order(ByteOrder.LITTLE_ENDIAN);
    for (int k = 0; k < words; k++) {
      buffer.putLong(array.word().applyAsLong(k));
      if (!buffer.hasRemaining() || k == words - 1) {
        out.write(buffer.array(), 0, buffer.position());
        buffer.clear();
      }
    }
  }
}
