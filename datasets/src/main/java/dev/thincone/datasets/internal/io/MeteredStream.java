package dev.thincone.datasets.internal.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import org.jspecify.annotations.Nullable;

/**
 * Counts a stream's bytes, and ends the reading if the thread is interrupted or they are too many.
 */
public final class MeteredStream extends InputStream {
  private final InputStream source;
  private final @Nullable MeteredStream packed;
  private long count;

  private MeteredStream(InputStream source, @Nullable MeteredStream packed) {
    this.source = source;
    this.packed = packed;
  }

  /** Opens a decompressor. */
  @FunctionalInterface
  public interface Decompressor {
    InputStream over(InputStream packed) throws IOException;
  }

  public static InputStream of(InputStream source) {
    return new MeteredStream(source, null);
  }

  /**
   * The decompressed stream, which may expand only as far as {@link Limits#allowsExpansion} says.
   */
  public static InputStream expanding(InputStream source, Decompressor decompressor)
      throws IOException {
    var packed = new MeteredStream(source, null);
    return new MeteredStream(decompressor.over(packed), packed);
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    if (Thread.currentThread().isInterrupted()) {
      throw new InterruptedIOException("the thread was interrupted");
    }
    int read = source.read(target, offset, length);
    count += Math.max(0, read);
    if (packed != null && !Limits.allowsExpansion((double) packed.count, (double) count)) {
      throw new IOException(Limits.EXPANDS_TOO_FAR);
    }
    return read;
  }

  /** The gzip reader asks, to find a further member; a pipe may have one that has yet to arrive. */
  @Override
  public int available() throws IOException {
    return packed == null ? Math.max(1, source.available()) : 0;
  }

  @Override
  public void close() throws IOException {
    source.close();
  }
}
