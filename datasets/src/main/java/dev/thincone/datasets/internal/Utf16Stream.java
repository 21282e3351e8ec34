package dev.thincone.datasets.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** UTF-16 text as UTF-8 bytes, so that one byte-level parser serves both. */
final class Utf16Stream extends InputStream {
  private final Reader reader;
  private final char[] characters = new char[1 << 13];
  private byte[] bytes = {};
  private int position;

  Utf16Stream(InputStream source, Charset charset) {
    reader = new InputStreamReader(source, charset);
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
