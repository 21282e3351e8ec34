package dev.thincone.datasets.internal.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/** UTF-16 or UTF-32 text as UTF-8 bytes, so that one byte-level parser serves both. */
final class Utf16Stream extends InputStream {
  private final Reader reader;
  private final char[] characters = new char[1 << 13];
  private byte[] bytes = {};
  private int position;

  Utf16Stream(InputStream source, Charset charset) {
    reader = new InputStreamReader(source, charset);
  }

  /** The encoding that a text's first four bytes show: by a mark, or by the zeros beside ASCII. */
  static Optional<Charset> charsetOf(String start) {
    if (start.equals("\u00ff\u00fe\0\0") || start.equals("\0\0\u00fe\u00ff")) {
      return Optional.of(Charset.forName("UTF-32"));
    }
    if (start.startsWith("\u00ff\u00fe") || start.startsWith("\u00fe\u00ff")) {
      return Optional.of(StandardCharsets.UTF_16);
    }
    if (start.matches("(?s)[^\\x00]\\x00[^\\x00]\\x00")) {
      return Optional.of(StandardCharsets.UTF_16LE);
    }
    return start.matches("(?s)\\x00[^\\x00]\\x00[^\\x00]")
        ? Optional.of(StandardCharsets.UTF_16BE)
        : Optional.empty();
  }

  @Override
  public int read() throws IOException {
    return refill() ? bytes[position++] & 0xff : -1;
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    if (!refill()) {
      return -1;
    }
    int count = Math.min(length, bytes.length - position);
    System.arraycopy(bytes, position, target, offset, count);
    position += count;
    return count;
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }

  private boolean refill() throws IOException {
    if (position == bytes.length) {
      int count = reader.read(characters);
      if (count < 0) {
        return false;
      }
      if (Character.isHighSurrogate(characters[count - 1])) {
        bytes =
            (new String(characters, 0, count) + (char) reader.read())
                .getBytes(StandardCharsets.UTF_8);
      } else {
        bytes = new String(characters, 0, count).getBytes(StandardCharsets.UTF_8);
      }
      position = 0;
    }
    return true;
  }
}
