package dev.thincone.core.internal.kernel;

import static dev.thincone.core.internal.kernel.SimdLanes.FLOATS;
import static dev.thincone.core.internal.kernel.SimdLanes.FLOAT_LANES;
import static dev.thincone.core.internal.kernel.SimdLanes.load;
import static dev.thincone.core.internal.kernel.SimdLanes.sumLanes;

import dev.thincone.core.internal.matrix.CsrPattern;
import dev.thincone.core.internal.matrix.FloatPanel;
import jdk.incubator.vector.FloatVector;

/** {@link FloatKernels} on the Vector API. */
final class SimdFloatKernels implements FloatKernels {

  @Override
  public void pull(
      FloatPanel u, CsrPattern pattern, float[] weights, int from, int to, FloatPanel pulls) {
    float[] x = u.values();
    float[] g = pulls.values();
    int[] column = pattern.column();
    for (int i = from; i < to; i++) {
      int first = pattern.start()[i];
      int end = pattern.start()[i + 1];
      // With an odd number of vectors, the last is done twice.
      for (int c = 0; c < u.stride(); c += 2 * FLOAT_LANES) {
        int d = Math.min(c + FLOAT_LANES, u.stride() - FLOAT_LANES);
        FloatVector s0 = FloatVector.zero(FLOATS);
        FloatVector s1 = s0;
        for (int e = first; e < end; e++) {
          int other = u.at(column[e]);
          FloatVector weight = FloatVector.broadcast(FLOATS, weights[e]);
          s0 = s0.add(weight.mul(load(x, other + c)));
          s1 = s1.add(weight.mul(load(x, other + d)));
        }
        s0.intoArray(g, pulls.at(i - from) + c);
        s1.intoArray(g, pulls.at(i - from) + d);
      }
    }
  }

  @Override
  public void dots(FloatPanel u, int from, int to, FloatPanel pulls, float[] out) {
    for (int t = 0; t < to - from; t++) {
      FloatVector square = FloatVector.zero(FLOATS);
      FloatVector along = square;
      for (int c = 0; c < u.stride(); c += FLOAT_LANES) {
        FloatVector g = load(pulls.values(), pulls.at(t) + c);
        square = square.add(g.mul(g));
        along = along.add(g.mul(load(u.values(), u.at(from + t) + c)));
      }
      square.intoArray(out, 2 * t * FLOAT_LANES);
      along.intoArray(out, (2 * t + 1) * FLOAT_LANES);
    }
    for (int k = 0; k < 2 * (to - from); k++) {
      out[k] = sumLanes(out, k * FLOAT_LANES);
    }
  }

  @Override
  public double move(FloatPanel u, int from, int to, FloatPanel pulls, float[] factors) {
    float[] x = u.values();
    float[] lanes = new float[FLOAT_LANES];
    for (int t = 0; t < to - from; t++) {
      FloatVector square = FloatVector.zero(FLOATS);
      for (int c = 0; c < u.stride(); c += FLOAT_LANES) {
        FloatVector own = load(x, u.at(from + t) + c);
        FloatVector g = load(pulls.values(), pulls.at(t) + c);
        FloatVector step = own.mul(factors[3 * t]).add(g.mul(factors[3 * t + 1]));
        own.add(step).intoArray(x, u.at(from + t) + c);
        square = square.add(step.mul(step));
      }
      // The compiler would box a vector that both loops carry.
      load(lanes, 0).add(square.mul(factors[3 * t + 2])).intoArray(lanes, 0);
    }
    return sumLanes(lanes, 0);
  }
}
