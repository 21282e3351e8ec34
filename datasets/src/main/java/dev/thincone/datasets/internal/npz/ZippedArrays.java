package dev.thincone.datasets.internal.npz;

import dev.thincone.datasets.internal.io.MeteredStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** The arrays of a NumPy archive: a zip file of .npy entries. */
final class ZippedArrays implements StoredArrays {
  private final Path file;
  private final ZipFile zip;

  ZippedArrays(Path file) throws IOException {
    this.file = file;
    zip = new ZipFile(file.toFile());
    try {
      // The JDK decodes an entry's comment only when the entry is fetched, and fails unchecked.
      zip.entries().asIterator().forEachRemaining(entry -> {});
    } catch (IllegalArgumentException undecodable) {
      zip.close();
      throw new IOException("its directory is damaged", undecodable);
    }
  }

  @Override
  public boolean has(String name) {
    return zip.getEntry(name + ".npy") != null;
  }

  @Override
  public NpyArray read(String name) throws IOException {
    ZipEntry entry = zip.getEntry(name + ".npy");
    var checksum = new CRC32();
    try (InputStream in = new CheckedInputStream(zip.getInputStream(entry), checksum)) {
      NpyArray array =
          NpyArray.read(
              MeteredStream.of(in), Math.min(entry.getCompressedSize(), Files.size(file)));
      if (in.read() >= 0 || checksum.getValue() != entry.getCrc()) {
        throw new IOException("it is damaged");
      }
      return array;
    }
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }
}
