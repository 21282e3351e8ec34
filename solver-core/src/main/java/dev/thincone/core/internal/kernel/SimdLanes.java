package dev.thincone.core.internal.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** The vector shape of the Vector API kernels: the processor's own, up to 512 bits. */
final class SimdLanes {
  static final VectorSpecies<Double> SPECIES =
      DoubleVector.SPECIES_PREFERRED.length() > RowKernels.WIDE
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;
  static final int LANES = SPECIES.length();

  static final VectorSpecies<Float> FLOATS = VectorSpecies.of(float.class, SPECIES.vectorShape());
  static final int FLOAT_LANES = FLOATS.length();

  private SimdLanes() {}

  static FloatVector load(float[] x, int at) {
    return FloatVector.fromArray(FLOATS, x, at);
  }

  static DoubleVector load(double[] x, int at) {
    return DoubleVector.fromArray(SPECIES, x, at);
  }

  /** Returns a·b + c in each lane, fused where {@link Fma#of} is. */
  static DoubleVector fma(DoubleVector a, DoubleVector b, DoubleVector c) {
    return Fma.NATIVE ? a.fma(b, c) : a.mul(b).add(c);
  }

  /**
   * Adds up a stored vector. The order of {@code reduceLanes} changes when a method is compiled,
   * and with it the last bits of a result; this order does not.
   */
  static double sumLanes(double[] lanes, int at) {
    double even = lanes[at];
    double odd = LANES > 1 ? lanes[at + 1] : 0;
    if (LANES > 2) {
      even += lanes[at + 2];
      odd += lanes[at + 3];
    }
    if (LANES > 4) {
      even += lanes[at + 4] + lanes[at + 6];
      odd += lanes[at + 5] + lanes[at + 7];
    }
    return even + odd;
  }

  static float sumLanes(float[] lanes, int at) {
    float even = 0;
    float odd = 0;
    for (int k = 0; k < FLOAT_LANES; k += 2) {
      even += lanes[at + k];
      odd += lanes[at + k + 1];
    }
    return even + odd;
  }
}
