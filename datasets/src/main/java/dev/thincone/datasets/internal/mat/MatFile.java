package dev.thincone.datasets.internal.mat;

import dev.thincone.datasets.InputException;
import dev.thincone.datasets.internal.io.InputFiles;
import dev.thincone.datasets.internal.io.MeteredStream;
import dev.thincone.datasets.internal.io.StreamSlice;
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
import java.util.Optional;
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

  /** Deep enough for a struct that holds a struct or a cell array of cell arrays. */
  private static final int MAX_DEPTH = 4;

  /** Longer text is not loaded: the text that matters here is a cone's letter or a status. */
  private static final int MAX_TEXT = 4096;

  private static final Selection ALL = (name, header, isField) -> true;

  private final Path file;
  private final Selection selection;
  private final Map<String, MatValue> variables = new LinkedHashMap<>();

  /** What is being read, for messages. */
  private String place = "the header";

  /** Chooses the variables to load, and the fields to load from the structs that it passes over. */
  @FunctionalInterface
  private interface Selection {
    boolean wants(String name, MatHeader header, boolean isField);
  }

  private MatFile(Path file, Selection selection) {
    this.file = file;
    this.selection = selection;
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

  /** The variables with these names, as the fields of one struct. */
  public static MatValue read(Path file, BufferedInputStream bytes, Predicate<String> wanted)
      throws InputException {
    return new MatFile(file, (name, header, isField) -> !isField && wanted.test(name))
        .readAll(bytes);
  }

  /** The variables with these names, and every other struct with its fields of these names. */
  public static MatValue readAlsoInStructs(Path file, BufferedInputStream bytes, Set<String> wanted)
      throws InputException {
    return new MatFile(file, (name, header, isField) -> wanted.contains(name)).readAll(bytes);
  }

  /**
   * Every square matrix, scalars aside, by its name; that of a struct's field is "struct.field".
   */
  public static Map<String, MatMatrix> readSquareMatrices(Path file, BufferedInputStream bytes)
      throws InputException {
    MatValue all =
        new MatFile(file, (name, header, isField) -> header.isSquareMatrix()).readAll(bytes);
    Map<String, MatMatrix> found = new LinkedHashMap<>();
    for (MatValue variable : all.fields().values()) {
      for (MatValue value : variable.isNumeric() ? List.of(variable) : variable.fields().values()) {
        found.put(value.name(), value.matrix());
      }
    }
    return found;
  }

  private MatValue readAll(BufferedInputStream bytes) throws InputException {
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
    return new MatValue(file, "", new MatValue.Fields(variables));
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
      // A compressed stream verifies its checksum only when it is read to its end.
      element.transferTo(OutputStream.nullOutputStream());
      body.transferTo(OutputStream.nullOutputStream());
    }
    place = "after " + place;
  }

  private void readVariable(MatInput input) throws IOException {
    long end = input.beginArray();
    MatHeader header = MatHeader.read(input);
    String name = header.name();
    place = MatValue.describe(name);
    boolean wanted = selection.wants(name, header, false);
    if (!wanted && !header.isSingleStruct()) {
      return;
    }
    MatValue.Content content =
        wanted ? readContent(input, header, name, 1) : readFields(input, name, 1, selection);
    if (variables.put(name, new MatValue(file, name, content)) != null) {
      throw new IOException("is given twice");
    }
    input.endArray(end);
  }

  private MatValue.Content readContent(MatInput input, MatHeader header, String name, int depth)
      throws IOException {
    if (header.isNumeric() || header.length() == 0) {
      return MatMatrix.read(input, header);
    }
    if (header.isText() && header.length() <= MAX_TEXT) {
      var text = new StringBuilder();
      for (long left = Math.min(MAX_TEXT, input.beginNumbers()); left > 0; left--) {
        text.append((char) input.number());
      }
      return new MatValue.Text(text.toString());
    }
    if (depth < MAX_DEPTH && header.isSingleStruct()) {
      return readFields(input, name, depth, ALL);
    }
    if (depth < MAX_DEPTH && header.isCell()) {
      List<MatValue> cells = new ArrayList<>();
      while (cells.size() < header.length()) {
        String cell = name + "{" + (cells.size() + 1) + "}";
        cells.add(
            readPart(input, cell, depth + 1, part -> true)
                .orElseGet(() -> MatValue.empty(file, cell)));
      }
      return new MatValue.Cells(header.rows(), cells);
    }
    return new MatValue.Unread();
  }

  /** The next cell or field; none if it is not wanted, or is stored without even a header. */
  private Optional<MatValue> readPart(
      MatInput input, String name, int depth, Predicate<MatHeader> wanted) throws IOException {
    place = MatValue.describe(name);
    long end = input.beginArray();
    MatValue value = null;
    if (end != input.position()) {
      MatHeader header = MatHeader.read(input);
      if (wanted.test(header)) {
        value = new MatValue(file, name, readContent(input, header, name, depth));
      }
    }
    input.endArray(end);
    return Optional.ofNullable(value);
  }

  private MatValue.Fields readFields(MatInput input, String struct, int depth, Selection chosen)
      throws IOException {
    int width = input.beginNumbers() == 1 ? input.index() : 0;
    long length = input.beginNumbers();
    if (length > 0 && (width == 0 || length % width != 0)) {
      throw new IOException("the names of its fields are damaged");
    }
    List<String> names = new ArrayList<>();
    for (long at = 0; at < length; at += width) {
      names.add(input.name(width));
    }
    Map<String, MatValue> fields = new LinkedHashMap<>();
    for (String name : names) {
      Optional<MatValue> value =
          readPart(
              input,
              MatValue.nameOfField(struct, name),
              depth + 1,
              header -> chosen.wants(name, header, true));
      if (value.isPresent() && fields.put(name, value.get()) != null) {
        throw new IOException("is given twice");
      }
    }
    place = MatValue.describe(struct);
    return new MatValue.Fields(fields);
  }
}
