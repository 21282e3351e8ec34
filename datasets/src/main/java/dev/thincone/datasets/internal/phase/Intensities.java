package dev.thincone.datasets.internal.phase;

import dev.thincone.core.internal.problem.Checks;
import dev.thincone.datasets.PhaseData;
import dev.thincone.datasets.internal.io.Limits;
import dev.thincone.datasets.internal.io.Spool;
import dev.thincone.datasets.internal.npz.NpyArray;
import dev.thincone.datasets.internal.npz.NpzReader;
import dev.thincone.datasets.internal.npz.NpzWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Phase retrieval data as arrays.
 *
 * @param coefficients the complex masks, or the complex matrix, row after row
 */
public record Intensities(Kind kind, int[] signalShape, double[] coefficients, double[] b)
    implements PhaseData {
  /** How the signal is measured. */
  public enum Kind {
    MASKS,
    MATRIX
  }

  /** Takes over a caller's arrays. */
  public static Intensities checked(Kind kind, int[] shape, double[] coefficients, double[] b) {
    long n = Arrays.stream(shape).asLongStream().reduce(1, (a, size) -> a * Math.max(0, size));
    Checks.that(
        n > 0 && n <= Limits.ORDER,
        "the signal's shape must be positive and not huge",
        Arrays.toString(shape));
    Checks.that(
        b.length > 0 && (kind == Kind.MATRIX || b.length % n == 0),
        "the length of b must be positive, and for masks a multiple of the signal's",
        b.length);
    long expected = 2L * b.length * (kind == Kind.MASKS ? 1 : n);
    Checks.that(
        coefficients.length == expected,
        "the number of real and imaginary parts must be " + expected,
        coefficients.length);
    Arrays.stream(coefficients).forEach(part -> Checks.finite("a coefficient", part));
    Arrays.stream(b).forEach(value -> Checks.finite("an intensity", value));
    return new Intensities(kind, shape, coefficients, b);
  }

  /** Reads an archive. */
  public static Intensities read(Path file) throws IOException {
    return Spool.read(file, Intensities::readRegular);
  }

  private static Intensities readRegular(Path file) throws IOException {
    try (NpzReader archive = NpzReader.open(file)) {
      boolean dense = archive.has("A") && !archive.has("masks");
      NpyArray coefficients =
          dense ? archive.shaped("A", NpzReader.ANY, NpzReader.ANY) : archive.array("masks");
      int[] shape = coefficients.shape();
      if (shape.length < 2 || shape.length > 3 || coefficients.values().length == 0) {
        throw archive.error(
            "the masks must be L by n or L by height by width, and A must be m by n, but the shape is "
                + Arrays.toString(shape));
      }
      double[] b = archive.reals("b", dense ? new int[] {shape[0]} : shape).values();
      return new Intensities(
          dense ? Kind.MATRIX : Kind.MASKS,
          Arrays.copyOfRange(shape, 1, shape.length),
          coefficients.complexValues(),
          b);
    }
  }

  /** Writes an archive that {@link #read} reads. */
  public void write(Path file) throws IOException {
    int[] shape = kind == Kind.MASKS ? measurementShape() : new int[] {b.length, length()};
    new NpzWriter()
        .complexes(kind == Kind.MASKS ? "masks" : "A", k -> coefficients[k], shape)
        .reals("b", k -> b[k], measurementShape())
        .write(file);
  }

  /** The number n of the signal's entries. */
  public int length() {
    return Arrays.stream(signalShape).reduce(1, (a, size) -> a * size);
  }

  /** The shape of b in an archive. */
  public int[] measurementShape() {
    return kind == Kind.MATRIX
        ? new int[] {b.length}
        : IntStream.concat(IntStream.of(b.length / length()), Arrays.stream(signalShape)).toArray();
  }

  /** The linear map A. */
  public Measurements measurements() {
    return kind == Kind.MASKS
        ? new CodedDiffraction(signalShape, coefficients)
        : new DenseMeasurements(length(), coefficients);
  }

  @Override
  public int[] shape() {
    return signalShape.clone();
  }

  @Override
  public int count() {
    return b.length;
  }

  @Override
  public double intensity(int measurement) {
    return b[measurement];
  }
}
