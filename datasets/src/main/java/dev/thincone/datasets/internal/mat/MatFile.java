package dev.thincone.datasets.internal.mat;

import dev.thincone.datasets.InputException;
import dev.thincone.datasets.internal.io.InputFiles;
import dev.thincone.datasets.internal.io.MeteredStream;
import dev.thincone.datasets.internal.io.StreamSlice;
import dev.thincone.datasets.internal.io.TextInput;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.zip.InflaterInputStream;

/**
 * Chosen variables of a MAT file of level 5, which MATLAB writes with {@code -v6} or {@code -v7}.
 * The file is streamed, so memory follows the nonzeros that it holds and not the sizes it claims.
 */
public final class MatFile {
  private static final int HEADER_BYTES = 128;
  private static final int VERSION_OFFSET = 124;
  private static final int MARK_OFFSET = 126;
  private static final short MARK = ('M' << Byte.SIZE) | 'I';
  private static final short LEVEL_5 = 0x0100;
  private static final short LEVEL_7_3 = 0x0200;
  private static final int[] HDF5_START = {0x89, 'H', 'D', 'F'};
  private static final String ADVICE = "; save it again in MATLAB or Octave with the option -v7";
  public static final String NOT_LEVEL_5 = "this is not a MAT v5 file" + ADVICE;

  private final Path file;
  private final Predicate<String> wanted;
  private final Mode mode;
  private final Map<String, List<MatMatrix>> cells = new LinkedHashMap<>();
  private final Map<String, MatMatrix> matrices = new LinkedHashMap<>();
  private final Map<String, Map<String, MatMatrix>> structs = new LinkedHashMap<>();

  /** What is being read, for messages. */
  private String place = "the header";

  private enum Mode {
    /** Matrices and structs of matrices; anything else is an error. */
    STRICT,
    /** Also cell arrays; of a struct's fields, only the scalars. */
    LOOSE,
    /** Square matrices, alone or as fields; anything else is skipped. */
    SQUARE
  }

  private MatFile(Path file, Predicate<String> wanted, Mode mode) {
    this.mode = mode;
    this.file = file;
    this.wanted = wanted;
  }

  /** Whether the stream starts as a MAT file does; consumes nothing. */
  public static boolean comesNext(Path file, BufferedInputStream bytes) throws InputException {
    try {
      String header = InputFiles.peek(bytes, HEADER_BYTES);
      return header.startsWith("MATLAB ")
          || header.startsWith("# Created by Octave")
          || header.endsWith("\0\1IM")
          || header.endsWith("\1\0MI")
          || InputFiles.startsWith(bytes, HDF5_START);
    } catch (IOException e) {
      throw new InputException(file, "cannot be read: " + InputFiles.describe(e));
    }
  }

  /** Reads the wanted variables, which must be matrices or structs of them, and skips the rest. */
  public static MatFile read(Path file, BufferedInputStream bytes, Set<String> wanted)
      throws InputException {
    return new MatFile(file, wanted::contains, Mode.STRICT).readAll(bytes);
  }

  /** The same, but with cell arrays too, and with every field that is no scalar left empty. */
  public static MatFile readLoosely(Path file, BufferedInputStream bytes, Set<String> wanted)
      throws InputException {
    return new MatFile(file, wanted::contains, Mode.LOOSE).readAll(bytes);
  }

  /**
   * Every square matrix, scalars aside, by its name; that of a struct's field is "struct.field".
   */
  public static Map<String, MatMatrix> readSquareMatrices(Path file, BufferedInputStream bytes)
      throws InputException {
    MatFile read = new MatFile(file, name -> true, Mode.SQUARE).readAll(bytes);
    Map<String, MatMatrix> found = new LinkedHashMap<>(read.matrices);
    read.structs.forEach(
        (struct, fields) -> fields.forEach((name, field) -> found.put(struct + "." + name, field)));
    found.values().removeIf(matrix -> matrix.length() == 0);
    return found;
  }

  private MatFile readAll(BufferedInputStream bytes) throws InputException {
    try {
      ByteOrder order = readHeader(bytes);
      place = "the first variable";
      for (byte[] tag = bytes.readNBytes(MatInput.TAG_BYTES);
          tag.length > 0;
          tag = bytes.readNBytes(MatInput.TAG_BYTES)) {
        readElement(tag, bytes, order);
      }
    } catch (IOException e) {
      String cause = e instanceof EOFException ? "the data ends too early" : InputFiles.describe(e);
      throw new InputException(file, place + ": " + cause);
    }
    return this;
  }

  public boolean has(String name) {
    return matrices.containsKey(name) || structs.containsKey(name) || cells.containsKey(name);
  }

  public MatMatrix matrix(String name) throws InputException {
    return required(matrices, name, "a numeric matrix");
  }

  public Map<String, MatMatrix> struct(String name) throws InputException {
    return required(structs, name, "a struct");
  }

  public List<MatMatrix> cells(String name) throws InputException {
    return required(cells, name, "a cell array");
  }

  public InputException error(String variable, String cause) {
    return new InputException(file, describe(variable) + ": " + cause);
  }

  private <T> T required(Map<String, T> variables, String name, String kind) throws InputException {
    T value = variables.get(name);
    if (value == null) {
      throw error(name, has(name) ? "must be " + kind : "is missing");
    }
    return value;
  }

  private static String describe(String variable) {
    return "variable " + TextInput.quoted(variable);
  }

  private static ByteOrder readHeader(BufferedInputStream bytes) throws IOException {
    boolean hdf5 = InputFiles.startsWith(bytes, HDF5_START);
    ByteBuffer header = ByteBuffer.wrap(bytes.readNBytes(HEADER_BYTES));
    short version = 0;
    if (header.limit() == HEADER_BYTES) {
      header.order(
          header.getShort(MARK_OFFSET) == MARK ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
      version = header.getShort(MARK_OFFSET) == MARK ? header.getShort(VERSION_OFFSET) : 0;
    }
    if (hdf5 || version == LEVEL_7_3) {
      throw new IOException("MAT v7.3 (HDF5) is not supported" + ADVICE);
    }
    if (version != LEVEL_5) {
      throw new IOException(NOT_LEVEL_5);
    }
    return header.order();
  }

  private void readElement(byte[] tag, InputStream bytes, ByteOrder order) throws IOException {
    if (tag.length < MatInput.TAG_BYTES) {
      throw new EOFException();
    }
    ByteBuffer fields = ByteBuffer.wrap(tag).order(order);
    boolean compressed = fields.getInt() == MatInput.COMPRESSED;
    var body = new StreamSlice(bytes, Integer.toUnsignedLong(fields.getInt()));
    try (InputStream element =
        compressed
            ? MeteredStream.expanding(body, InflaterInputStream::new)
            : new SequenceInputStream(new ByteArrayInputStream(tag), body)) {
      readVariable(new MatInput(element, order));
      // Only at its end does a compressed stream check its sum.
      element.transferTo(OutputStream.nullOutputStream());
      body.transferTo(OutputStream.nullOutputStream());
    }
    place = "after " + place;
  }

  private void readVariable(MatInput input) throws IOException {
    long end = input.beginArray();
    MatHeader header = MatHeader.read(input);
    String name = header.name();
    place = describe(name);
    if (!wanted.test(name) || (!header.isSingleStruct() && isSkipped(header))) {
      return;
    }
    if (has(name)) {
      throw new IOException("is given twice");
    }
    if (header.isSingleStruct()) {
      structs.put(name, readFields(input, name));
    } else if (mode == Mode.LOOSE && header.isCell()) {
      cells.put(name, readCells(input, header.length()));
    } else {
      matrices.put(name, MatMatrix.read(input, header));
    }
    input.endArray(end);
  }

  private boolean isSkipped(MatHeader header) {
    return mode == Mode.SQUARE
        && !(header.isNumeric()
            && header.isFlat()
            && header.rows() == header.columns()
            && header.rows() > 1);
  }

  private static List<MatMatrix> readCells(MatInput input, long count) throws IOException {
    List<MatMatrix> found = new ArrayList<>();
    while (found.size() < count) {
      long end = input.beginArray();
      found.add(
          end == input.position() ? MatMatrix.EMPTY : MatMatrix.read(input, MatHeader.read(input)));
      input.endArray(end);
    }
    return found;
  }

  private MatMatrix readField(MatInput input) throws IOException {
    MatHeader header = MatHeader.read(input);
    if (isSkipped(header)) {
      return MatMatrix.EMPTY;
    }
    if (mode != Mode.LOOSE) {
      return MatMatrix.read(input, header);
    }
    boolean scalar =
        header.isNumeric()
            && !header.isSparse()
            && header.length() == 1
            && input.beginNumbers() == 1;
    return scalar
        ? new MatMatrix(1, 1, new int[1], new int[1], new double[] {input.number()})
        : MatMatrix.EMPTY;
  }

  private Map<String, MatMatrix> readFields(MatInput input, String struct) throws IOException {
    int width = input.beginNumbers() == 1 ? input.index() : 0;
    long length = input.beginNumbers();
    if (length > 0 && (width == 0 || length % width != 0)) {
      throw new IOException("the names of its fields are damaged");
    }
    List<String> names = new ArrayList<>();
    for (long at = 0; at < length; at += width) {
      names.add(input.name(width));
    }
    Map<String, MatMatrix> fields = new LinkedHashMap<>();
    for (String name : names) {
      place = describe(struct + "." + name);
      long end = input.beginArray();
      MatMatrix value = end == input.position() ? MatMatrix.EMPTY : readField(input);
      if (fields.put(name, value) != null) {
        throw new IOException("is given twice");
      }
      input.endArray(end);
    }
    place = describe(struct);
    return fields;
  }
}
