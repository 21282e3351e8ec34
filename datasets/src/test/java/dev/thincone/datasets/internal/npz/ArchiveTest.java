package dev.thincone.datasets.internal.npz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thincone.datasets.InputException;
import dev.thincone.datasets.internal.io.AtomicFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchiveTest {
  @TempDir Path folder;

  @Test
  void arraysSurviveARoundTrip() throws IOException {
    Path file = folder.resolve("a.npz");
    new NpzWriter()
        .reals("long", k -> k / 7.0, 20_000)
        .integers("pairs", k -> -k, 2, 2)
        .reals("empty", k -> 0, 0, 2)
        .write(file);
    try (NpzReader archive = NpzReader.open(file)) {
      assertThat(archive.reals("long", 20_000).values())
          .isEqualTo(IntStream.range(0, 20_000).mapToDouble(k -> k / 7.0).toArray());
      assertThat(archive.integers("pairs", -3, 0, 2, 2)).containsExactly(0, -1, -2, -3);
      assertThat(archive.reals("empty", NpzReader.ANY, 2).values()).isEmpty();
      assertThat(archive.reals("format_version").values()).containsExactly(1);
      assertThatThrownBy(() -> archive.reals("long", 3))
          .hasMessageContainingAll("a.npz", "[20000]", "[3]");
      assertThatThrownBy(() -> archive.integers("pairs", 0, 9, 2, 2)).hasMessageContaining("-1");
      assertThatThrownBy(() -> archive.array("y")).hasMessageContaining("'y' is missing");
    }
  }

  @Test
  void compressedBigEndianSinglePrecisionFortranArraysAreRead() throws IOException {
    byte[] data =
        ByteBuffer.allocate(24)
            .putFloat(1)
            .putFloat(4)
            .putFloat(2)
            .putFloat(5)
            .putFloat(3)
            .putFloat(6)
            .array();
    try (NpzReader archive =
        NpzReader.open(
            foreign("{'descr': '>f4', 'fortran_order': True, 'shape': (2, 3), }", data))) {
      assertThat(archive.matrix("a", 2).toArray()).containsExactly(1, 2, 3, 4, 5, 6);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      value = {
        "{'descr': '<f8', 'shape': (900000000,)}; fewer values",
        "{'descr': '<f8', 'shape': (99999999999999999999, 9)}; too large",
        "{'descr': '|O', 'shape': (1,)}; not an array of numbers"
      })
  void headersAreNotBelieved(String header, String cause) throws IOException {
    try (NpzReader archive = NpzReader.open(foreign(header, new byte[8]))) {
      assertThatThrownBy(() -> archive.array("a"))
          .isInstanceOf(InputException.class)
          .hasMessageContaining(cause);
    }
  }

  @Test
  void damagedAndFutureArchivesAreRefused() throws IOException {
    Path file = folder.resolve("a.npz");
    new NpzWriter().integers("format_version", k -> 99).write(file);
    assertThatThrownBy(() -> NpzReader.open(file)).hasMessageContaining("format version 99");

    new NpzWriter().reals("y", k -> 1, 1000).write(file);
    byte[] bytes = Files.readAllBytes(file);
    bytes[bytes.length / 2] ^= 1;
    try (NpzReader archive = NpzReader.open(Files.write(file, bytes))) {
      assertThatThrownBy(() -> archive.array("y")).hasMessageContaining("damaged");
    }
  }

  @Test
  void failedWriteLeavesTheOldFileAndNothingElse() throws IOException {
    Path file = Files.writeString(folder.resolve("old.npz"), "old");
    assertThatThrownBy(
            () ->
                AtomicFile.write(
                    file,
                    out -> {
                      out.write(new byte[100_000]);
                      throw new IOException("no space left");
                    }))
        .hasMessageContainingAll("old.npz", "no space left");
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("old.npz");
  }

  private Path foreign(String header, byte[] data) throws IOException {
    Path file = folder.resolve("foreign.npz");
    try (var zip = new ZipOutputStream(Files.newOutputStream(file))) {
      zip.putNextEntry(new ZipEntry("a.npy"));
      zip.write(NpzWriter.MAGIC);
      zip.write(new byte[] {1, 0, (byte) header.length(), 0});
      zip.write(header.getBytes(StandardCharsets.US_ASCII));
      zip.write(data);
    }
    return file;
  }

  @Test
  void unsignedLongsAboveTheSignedRangeStayPositive() throws IOException {
    String header = "{'descr': '<u8', 'fortran_order': False, 'shape': (2,), }\n";
    ByteBuffer bytes = ByteBuffer.allocate(256).order(ByteOrder.LITTLE_ENDIAN);
    bytes.put(NpzWriter.MAGIC).put(new byte[] {1, 0}).putShort((short) header.length());
    bytes.put(header.getBytes(StandardCharsets.US_ASCII)).putLong(3).putLong(Long.MIN_VALUE);
    assertThat(NpyArray.read(new ByteArrayInputStream(bytes.array()), bytes.position()).values())
        .containsExactly(3, 0x1p63);
  }
}
