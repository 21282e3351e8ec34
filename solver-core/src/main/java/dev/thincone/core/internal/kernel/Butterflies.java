package dev.thincone.core.internal.kernel;

/**
 * The inner loops of {@link #LANES} Fourier transforms that run side by side. Stateless.
 *
 * <p>An array is a run of elements. An element holds one complex entry of each transform: the real
 * parts, and then the imaginary parts. Positions count doubles. Twiddle factors are shared by the
 * lanes, and are stored with each real part followed by its imaginary part.
 *
 * <p>The scalar and Vector API implementations round alike, without fused multiply-adds, so a
 * caller may change between them at any time without changing a bit of the result.
 */
public interface Butterflies {
  /** The transforms in a batch; their real parts fill one cache line. */
  int LANES = 8;

  /** The doubles in an element. */
  int ELEMENT = 2 * LANES;

  /**
   * The unused doubles before the first element. With an array's header of 16 bytes they fill a
   * cache line, so that where objects are aligned to 64 bytes no vector straddles two lines.
   */
  int ORIGIN = 6;

  /** The position of an element, which is also the length of an array of so many. */
  static int start(int element) {
    return ORIGIN + element * ELEMENT;
  }

  /**
   * The implementation in plain loops, which is the faster until the JIT compiler has caught up.
   */
  static Butterflies scalar() {
    return ScalarButterflies.INSTANCE;
  }

  /** The Vector API implementation if the JVM has that module, else the scalar one. */
  static Butterflies fastest() {
    return KernelProvider.BUTTERFLIES;
  }

  /**
   * A family of butterflies. Each multiplies all its inputs but the first by twiddle factors, and
   * replaces the inputs by their discrete Fourier transform.
   *
   * @param radix the inputs of a butterfly: 2, 4 or odd
   * @param stride the distance between those inputs
   * @param step the distance from one butterfly to the next
   * @param twiddles radix − 1 factors for each butterfly
   * @param twiddleStep the distance from one butterfly's factors to the next one's; may be zero
   * @param roots the cosine and the sine of 2πk / radix, for each k below the radix
   */
  record Stage(
      int radix, int stride, int step, double[] twiddles, int twiddleStep, double[] roots) {}

  /**
   * Applies {@code count} butterflies in place.
   *
   * @param spare room for as many elements as the radix
   */
  void apply(Stage stage, double[] z, int at, int count, int twiddleAt, double[] spare);

  /**
   * Multiplies each element in [from, to) by the complex factor of the same index.
   *
   * @param sign −1 to conjugate the elements first, and else 1
   */
  void multiply(double[] z, double sign, double[] factors, int from, int to);
}
