package dev.thincone.datasets.internal.mat;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** The data elements of one variable of a MAT file, read a number at a time. */
final class MatInput {
  static final int MATRIX = 14;
  static final int COMPRESSED = 15;
  static final int TAG_BYTES = 8;

  private static final int INT8 = 1;
  private static final int UINT8 = 2;
  private static final int INT16 = 3;
  private static final int UINT16 = 4;
  private static final int INT32 = 5;
  private static final int UINT32 = 6;
  private static final int SINGLE = 7;
  private static final int DOUBLE = 9;
  private static final int INT64 = 12;
  private static final int UINT64 = 13;
  private static final int UTF8 = 16;
  private static final int UTF16 = 17;
  private static final int UTF32 = 18;
  private static final int BUFFER_SIZE = 1 << 16;

  /** MATLAB's names have at most 63 characters; this leaves room for other writers. */
  private static final int MAX_NAME_BYTES = 4096;

  private final InputStream stream;
  private final ByteBuffer buffer;
  private long fetched;
  private int type;
  private long elementEnd;

  MatInput(InputStream stream, ByteOrder order) {
    this.stream = stream;
    buffer = ByteBuffer.allocate(BUFFER_SIZE).order(order).limit(0);
  }

  /** Enters the next element, which must be an array; returns the position of its end. */
  long beginArray() throws IOException {
    long size = readTag();
    if (type != MATRIX) {
      throw new IOException("an array is expected, but the element has type " + type);
    }
    elementEnd = position();
    return elementEnd + size;
  }

  /** Moves to the next element, which must hold numbers; returns how many it claims. */
  long beginNumbers() throws IOException {
    long size = readTag();
    int width =
        switch (type) {
          case INT8, UINT8, UTF8 -> Byte.BYTES;
          case INT16, UINT16, UTF16 -> Short.BYTES;
          case INT32, UINT32, UTF32, SINGLE -> Integer.BYTES;
          case INT64, UINT64, DOUBLE -> Long.BYTES;
          default ->
              throw new IOException("numbers are expected, but the element has type " + type);
        };
    if (size % width != 0) {
      throw new IOException("an element of " + size + " bytes holds numbers of " + width);
    }
    return size / width;
  }

  /** The element's next number, whatever type it is stored as. */
  double number() throws IOException {
    return switch (type) {
      case DOUBLE -> next(Double.BYTES).getDouble();
      case INT32, UTF32 -> next(Integer.BYTES).getInt();
      case UINT32 -> (double) Integer.toUnsignedLong(next(Integer.BYTES).getInt());
      case SINGLE -> next(Float.BYTES).getFloat();
      case INT16 -> next(Short.BYTES).getShort();
      case UINT16, UTF16 -> Short.toUnsignedInt(next(Short.BYTES).getShort());
      case INT64 -> (double) next(Long.BYTES).getLong();
      case UINT64 -> unsigned(next(Long.BYTES).getLong());
      case INT8 -> next(Byte.BYTES).get();
      default -> Byte.toUnsignedInt(next(Byte.BYTES).get());
    };
  }

  /** The element's next number, which must be a size or an index. */
  int index() throws IOException {
    double value = number();
    if (value < 0 || value != (int) value) {
      throw new IOException("a size or an index is " + value);
    }
    return (int) value;
  }

  /** The element's next bytes, as text that a zero byte ends. */
  String name(long length) throws IOException {
    if (length > MAX_NAME_BYTES) {
      throw new IOException("a name claims " + length + " bytes");
    }
    byte[] bytes = new byte[(int) length];
    next(bytes.length).get(bytes);
    return new String(bytes, StandardCharsets.UTF_8).replaceFirst("(?s)\\x00.*", "");
  }

  /** The number of bytes consumed. */
  long position() {
    return fetched - buffer.remaining();
  }

  /** Skips what is left of an array, which must not have been overrun. */
  void endArray(long end) throws IOException {
    skipTo(end);
    elementEnd = padded(end);
  }

  private long readTag() throws IOException {
    skipTo(elementEnd);
    int word = next(Integer.BYTES).getInt();
    // An element of up to four bytes may have its size in the upper half of its type.
    int smallSize = word >>> Short.SIZE;
    if (smallSize > Integer.BYTES) {
      throw new IOException("a small element claims " + smallSize + " bytes");
    }
    type = Short.toUnsignedInt((short) word);
    long size = smallSize > 0 ? smallSize : Integer.toUnsignedLong(next(Integer.BYTES).getInt());
    elementEnd = padded(position() + size);
    return size;
  }

  private void skipTo(long target) throws IOException {
    if (position() > target) {
      throw new IOException("an element is longer than its tag says");
    }
    while (position() < target) {
      int step = (int) Math.min(target - position(), BUFFER_SIZE);
      next(step);
      buffer.position(buffer.position() + step);
    }
  }

  private ByteBuffer next(int count) throws IOException {
    if (buffer.remaining() < count) {
      refill(count);
    }
    return buffer;
  }

  private void refill(int count) throws IOException {
    buffer.compact();
    while (buffer.position() < count) {
      int read = stream.read(buffer.array(), buffer.position(), buffer.remaining());
      if (read < 0) {
        throw new EOFException();
      }
      fetched += read;
      buffer.position(buffer.position() + read);
    }
    buffer.flip();
  }

  private static long padded(long position) {
    return (position + TAG_BYTES - 1) / TAG_BYTES * TAG_BYTES;
  }

  private static double unsigned(long bits) {
    return bits >= 0 ? (double) bits : (double) bits + 0x1p64;
  }
}
