package dev.thincone.datasets.internal.mat;

import dev.thincone.core.internal.problem.Entries;
import dev.thincone.datasets.internal.format.SpelledEntries;
import dev.thincone.datasets.internal.io.AtomicFile;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes MAT files of level 5, uncompressed and big-endian. Data is streamed from its source. */
public final class MatWriter {
  private static final int TEXT_BYTES = 116;
  private static final int INT8 = 1;
  private static final int UINT16 = 4;
  private static final int INT32 = 5;
  private static final int UINT32 = 6;
  private static final int DOUBLE = 9;
  private static final int CELL_CLASS = 1;
  private static final int STRUCT_CLASS = 2;
  private static final int CHAR_CLASS = 4;
  private static final int SPARSE_CLASS = 5;
  private static final int DOUBLE_CLASS = 6;
  private static final int COMPLEX_BIT = 0x800;
  private static final int FIELD_NAME_BYTES = 32;

  private MatWriter() {}

  /** An array without its name. */
  public record Value(int flags, int capacity, int[] shape, List<Element> data) {}

  /** A tagged run of bytes. */
  record Element(int type, long size, Body body) {
    /** Up to four bytes go into the tag, where MATLAB expects them. */
    boolean isSmall() {
      return size > 0 && size <= Integer.BYTES;
    }

    long paddedSize() {
      return isSmall()
          ? MatInput.TAG_BYTES
          : MatInput.TAG_BYTES + size + Math.floorMod(-size, MatInput.TAG_BYTES);
    }

    void writeTo(DataOutputStream out) throws IOException {
      if (size > Integer.MAX_VALUE) {
        throw new IOException("a variable of a MAT v5 file cannot exceed 2 GB");
      }
      if (isSmall()) {
        out.writeShort((int) size);
        out.writeShort(type);
      } else {
        out.writeInt(type);
        out.writeInt((int) size);
      }
      body.writeTo(out);
      out.write(new byte[Math.floorMod(-size, isSmall() ? Integer.BYTES : MatInput.TAG_BYTES)]);
    }
  }

  /** Writes an element's bytes. */
  @FunctionalInterface
  interface Body {
    void writeTo(DataOutputStream out) throws IOException;
  }

  /**
   * An array of two or more dimensions, whose entries are numbered with the first running fastest.
   */
  public static Value dense(
      IntToDoubleFunction real, @Nullable IntToDoubleFunction imaginary, int... shape) {
    int count = Arrays.stream(shape).reduce(1, Math::multiplyExact);
    return imaginary == null
        ? new Value(DOUBLE_CLASS, 0, shape, List.of(doubles(count, real)))
        : new Value(
            DOUBLE_CLASS | COMPLEX_BIT,
            0,
            shape,
            List.of(doubles(count, real), doubles(count, imaginary)));
  }

  /** A sparse matrix, from entries added as (column, row, 0, value), which sorts them by column. */
  public static Value sparse(Entries entries, int rows, int columns) {
    int[] starts = new int[columns + 1];
    entries.forEach((column, i, j, value) -> starts[column + 1]++);
    for (int j = 0; j < columns; j++) {
      starts[j + 1] += starts[j];
    }
    long count = entries.size();
    return new Value(
        SPARSE_CLASS,
        Math.max(1, entries.size()),
        new int[] {rows, columns},
        List.of(
            new Element(
                INT32,
                Integer.BYTES * count,
                out -> SpelledEntries.write(entries, (column, i, j, value) -> out.writeInt(i))),
            integers(INT32, starts),
            new Element(
                DOUBLE,
                Double.BYTES * count,
                out ->
                    SpelledEntries.write(
                        entries, (column, i, j, value) -> out.writeDouble(value)))));
  }

  public static Value row(double... values) {
    return dense(k -> values[k], null, 1, values.length);
  }

  public static Value string(String text) {
    var characters =
        new Element(UINT16, (long) Character.BYTES * text.length(), out -> out.writeChars(text));
    return new Value(CHAR_CLASS, 0, new int[] {1, text.length()}, List.of(characters));
  }

  /** A cell array with this many rows, from its cells in column-major order. */
  public static Value cells(int rows, List<Value> cells) {
    return new Value(
        CELL_CLASS,
        0,
        new int[] {rows, cells.size() / rows},
        cells.stream().map(cell -> array("", cell)).toList());
  }

  public static Value struct(Map<String, Value> fields) {
    var width = integers(INT32, FIELD_NAME_BYTES);
    String names =
        fields.keySet().stream()
            .map(name -> name + "\0".repeat(FIELD_NAME_BYTES - name.length()))
            .collect(Collectors.joining());
    List<Element> data = new ArrayList<>(List.of(width, text(names)));
    fields.values().forEach(value -> data.add(array("", value)));
    return new Value(STRUCT_CLASS, 0, new int[] {1, 1}, data);
  }

  /** Writes the file, whole or not at all. */
  public static void write(Path file, Map<String, Value> variables) throws IOException {
    AtomicFile.write(
        file,
        bytes -> {
          var out = new DataOutputStream(bytes);
          String title = "MATLAB 5.0 MAT-file, written by Thincone";
          out.writeBytes(
              title + " ".repeat(TEXT_BYTES - title.length()) + "\0".repeat(Long.BYTES) + "\1\0MI");
          for (Map.Entry<String, Value> variable : variables.entrySet()) {
            array(variable.getKey(), variable.getValue()).writeTo(out);
          }
        });
  }

  private static Element array(String name, Value value) {
    List<Element> parts =
        new ArrayList<>(
            List.of(
                integers(UINT32, value.flags, value.capacity),
                integers(INT32, value.shape),
                text(name)));
    parts.addAll(value.data);
    return new Element(
        MatInput.MATRIX,
        parts.stream().mapToLong(Element::paddedSize).sum(),
        out -> {
          for (Element part : parts) {
            part.writeTo(out);
          }
        });
  }

  private static Element text(String ascii) {
    return new Element(INT8, ascii.length(), out -> out.writeBytes(ascii));
  }

  private static Element integers(int type, int... values) {
    return new Element(
        type,
        (long) Integer.BYTES * values.length,
        out -> {
          for (int value : values) {
            out.writeInt(value);
          }
        });
  }

  private static Element doubles(int count, IntToDoubleFunction entry) {
    return new Element(
        DOUBLE,
        (long) Double.BYTES * count,
        out -> {
          for (int k = 0; k < count; k++) {
            out.writeDouble(entry.applyAsDouble(k));
          }
        });
  }
}
