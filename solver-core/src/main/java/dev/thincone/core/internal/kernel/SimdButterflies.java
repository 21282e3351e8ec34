package dev.thincone.core.internal.kernel;

import static dev.thincone.core.internal.kernel.Butterflies.start;
import static dev.thincone.core.internal.kernel.SimdLanes.load;

import jdk.incubator.vector.DoubleVector;

/** {@link Butterflies} on the Vector API, operation for operation as {@link ScalarButterflies}. */
final class SimdButterflies implements Butterflies {
  /**
   * The vectors' exact class, to which each is cast before a method is called on it. In loops this
   * long the JIT compiler of JDK 17 otherwise guesses the class from profiles, and in some runs
   * compiles code that allocates every vector and is ten times as slow. The casts compile to
   * nothing. To check a change, run with -XX:-UseTypeProfile and count the garbage collections.
   */
  private static final Class<? extends DoubleVector> EXACT =
      DoubleVector.zero(SimdLanes.SPECIES).getClass();

  @Override
  public void apply(Stage stage, double[] z, int at, int count, int twiddleAt, double[] spare) {
    switch (stage.radix()) {
      case 2 -> radix2(stage, z, at, count, twiddleAt);
      case 3 -> radix3(stage, z, at, count, twiddleAt);
      case 4 -> radix4(stage, z, at, count, twiddleAt);
      case 5 -> radix5(stage, z, at, count, twiddleAt);
      default -> oddRadix(stage, z, at, count, twiddleAt, spare);
    }
  }

  @Override
  public void multiply(double[] z, double sign, double[] factors, int from, int to) {
    for (int t = 2 * from, at = start(from); t < 2 * to; t += 2, at += ELEMENT) {
      for (int k = at; k < at + LANES; k += SimdLanes.LANES) {
        DoubleVector re = EXACT.cast(load(z, k));
        DoubleVector im = EXACT.cast(EXACT.cast(load(z, k + LANES)).mul(sign));
        EXACT.cast(EXACT.cast(re.mul(factors[t])).sub(im.mul(factors[t + 1]))).intoArray(z, k);
        EXACT
            .cast(EXACT.cast(re.mul(factors[t + 1])).add(im.mul(factors[t])))
            .intoArray(z, k + LANES);
      }
    }
  }

  private static void radix2(Stage stage, double[] z, int at, int count, int t) {
    double[] w = stage.twiddles();
    int s = stage.stride();
    for (int j = 0; j < count; j++, at += stage.step(), t += stage.twiddleStep()) {
      for (int k = at; k < at + LANES; k += SimdLanes.LANES) {
        DoubleVector ar = EXACT.cast(load(z, k));
        DoubleVector ai = EXACT.cast(load(z, k + LANES));
        DoubleVector re = EXACT.cast(load(z, k + s));
        DoubleVector im = EXACT.cast(load(z, k + s + LANES));
        DoubleVector br = EXACT.cast(EXACT.cast(re.mul(w[t])).sub(im.mul(w[t + 1])));
        DoubleVector bi = EXACT.cast(EXACT.cast(re.mul(w[t + 1])).add(im.mul(w[t])));
        EXACT.cast(ar.add(br)).intoArray(z, k);
        EXACT.cast(ai.add(bi)).intoArray(z, k + LANES);
        EXACT.cast(ar.sub(br)).intoArray(z, k + s);
        EXACT.cast(ai.sub(bi)).intoArray(z, k + s + LANES);
      }
    }
  }

  private static void radix3(Stage stage, double[] z, int at, int count, int t) {
    double[] w = stage.twiddles();
    int s = stage.stride();
    double cos = stage.roots()[2];
    double sin = stage.roots()[3];
    for (int j = 0; j < count; j++, at += stage.step(), t += stage.twiddleStep()) {
      for (int k = at; k < at + LANES; k += SimdLanes.LANES) {
        DoubleVector ar = EXACT.cast(load(z, k));
        DoubleVector ai = EXACT.cast(load(z, k + LANES));
        DoubleVector re = EXACT.cast(load(z, k + s));
        DoubleVector im = EXACT.cast(load(z, k + s + LANES));
        DoubleVector br = EXACT.cast(EXACT.cast(re.mul(w[t])).sub(im.mul(w[t + 1])));
        DoubleVector bi = EXACT.cast(EXACT.cast(re.mul(w[t + 1])).add(im.mul(w[t])));
        re = EXACT.cast(load(z, k + 2 * s));
        im = EXACT.cast(load(z, k + 2 * s + LANES));
        DoubleVector cr = EXACT.cast(EXACT.cast(re.mul(w[t + 2])).sub(im.mul(w[t + 3])));
        DoubleVector ci = EXACT.cast(EXACT.cast(re.mul(w[t + 3])).add(im.mul(w[t + 2])));
        DoubleVector pr = EXACT.cast(br.add(cr));
        DoubleVector pi = EXACT.cast(bi.add(ci));
        DoubleVector mr = EXACT.cast(br.sub(cr));
        DoubleVector mi = EXACT.cast(bi.sub(ci));
        DoubleVector ur = EXACT.cast(ar.add(pr.mul(cos)));
        DoubleVector ui = EXACT.cast(ai.add(pi.mul(cos)));
        DoubleVector vr = EXACT.cast(mr.mul(sin));
        DoubleVector vi = EXACT.cast(mi.mul(sin));
        EXACT.cast(ar.add(pr)).intoArray(z, k);
        EXACT.cast(ai.add(pi)).intoArray(z, k + LANES);
        EXACT.cast(ur.add(vi)).intoArray(z, k + s);
        EXACT.cast(ui.sub(vr)).intoArray(z, k + s + LANES);
        EXACT.cast(ur.sub(vi)).intoArray(z, k + 2 * s);
        EXACT.cast(ui.add(vr)).intoArray(z, k + 2 * s + LANES);
      }
    }
  }

  private static void radix4(Stage stage, double[] z, int at, int count, int t) {
    double[] w = stage.twiddles();
    int s = stage.stride();
    for (int j = 0; j < count; j++, at += stage.step(), t += stage.twiddleStep()) {
      for (int k = at; k < at + LANES; k += SimdLanes.LANES) {
        DoubleVector ar = EXACT.cast(load(z, k));
        DoubleVector ai = EXACT.cast(load(z, k + LANES));
        DoubleVector re = EXACT.cast(load(z, k + s));
        DoubleVector im = EXACT.cast(load(z, k + s + LANES));
        DoubleVector br = EXACT.cast(EXACT.cast(re.mul(w[t])).sub(im.mul(w[t + 1])));
        DoubleVector bi = EXACT.cast(EXACT.cast(re.mul(w[t + 1])).add(im.mul(w[t])));
        re = EXACT.cast(load(z, k + 2 * s));
        im = EXACT.cast(load(z, k + 2 * s + LANES));
        DoubleVector cr = EXACT.cast(EXACT.cast(re.mul(w[t + 2])).sub(im.mul(w[t + 3])));
        DoubleVector ci = EXACT.cast(EXACT.cast(re.mul(w[t + 3])).add(im.mul(w[t + 2])));
        re = EXACT.cast(load(z, k + 3 * s));
        im = EXACT.cast(load(z, k + 3 * s + LANES));
        DoubleVector dr = EXACT.cast(EXACT.cast(re.mul(w[t + 4])).sub(im.mul(w[t + 5])));
        DoubleVector di = EXACT.cast(EXACT.cast(re.mul(w[t + 5])).add(im.mul(w[t + 4])));
        DoubleVector pr = EXACT.cast(ar.add(cr));
        DoubleVector pi = EXACT.cast(ai.add(ci));
        DoubleVector mr = EXACT.cast(ar.sub(cr));
        DoubleVector mi = EXACT.cast(ai.sub(ci));
        DoubleVector qr = EXACT.cast(br.add(dr));
        DoubleVector qi = EXACT.cast(bi.add(di));
        DoubleVector nr = EXACT.cast(br.sub(dr));
        DoubleVector ni = EXACT.cast(bi.sub(di));
        EXACT.cast(pr.add(qr)).intoArray(z, k);
        EXACT.cast(pi.add(qi)).intoArray(z, k + LANES);
        EXACT.cast(pr.sub(qr)).intoArray(z, k + 2 * s);
        EXACT.cast(pi.sub(qi)).intoArray(z, k + 2 * s + LANES);
        EXACT.cast(mr.add(ni)).intoArray(z, k + s);
        EXACT.cast(mi.sub(nr)).intoArray(z, k + s + LANES);
        EXACT.cast(mr.sub(ni)).intoArray(z, k + 3 * s);
        EXACT.cast(mi.add(nr)).intoArray(z, k + 3 * s + LANES);
      }
    }
  }

  private static void radix5(Stage stage, double[] z, int at, int count, int t) {
    double[] w = stage.twiddles();
    int s = stage.stride();
    double cos1 = stage.roots()[2];
    double sin1 = stage.roots()[3];
    double cos2 = stage.roots()[4];
    double sin2 = stage.roots()[5];
    for (int j = 0; j < count; j++, at += stage.step(), t += stage.twiddleStep()) {
      for (int k = at; k < at + LANES; k += SimdLanes.LANES) {
        DoubleVector ar = EXACT.cast(load(z, k));
        DoubleVector ai = EXACT.cast(load(z, k + LANES));
        DoubleVector re = EXACT.cast(load(z, k + s));
        DoubleVector im = EXACT.cast(load(z, k + s + LANES));
        DoubleVector br = EXACT.cast(EXACT.cast(re.mul(w[t])).sub(im.mul(w[t + 1])));
        DoubleVector bi = EXACT.cast(EXACT.cast(re.mul(w[t + 1])).add(im.mul(w[t])));
        re = EXACT.cast(load(z, k + 2 * s));
        im = EXACT.cast(load(z, k + 2 * s + LANES));
        DoubleVector cr = EXACT.cast(EXACT.cast(re.mul(w[t + 2])).sub(im.mul(w[t + 3])));
        DoubleVector ci = EXACT.cast(EXACT.cast(re.mul(w[t + 3])).add(im.mul(w[t + 2])));
        re = EXACT.cast(load(z, k + 3 * s));
        im = EXACT.cast(load(z, k + 3 * s + LANES));
        DoubleVector dr = EXACT.cast(EXACT.cast(re.mul(w[t + 4])).sub(im.mul(w[t + 5])));
        DoubleVector di = EXACT.cast(EXACT.cast(re.mul(w[t + 5])).add(im.mul(w[t + 4])));
        re = EXACT.cast(load(z, k + 4 * s));
        im = EXACT.cast(load(z, k + 4 * s + LANES));
        DoubleVector er = EXACT.cast(EXACT.cast(re.mul(w[t + 6])).sub(im.mul(w[t + 7])));
        DoubleVector ei = EXACT.cast(EXACT.cast(re.mul(w[t + 7])).add(im.mul(w[t + 6])));
        DoubleVector pr = EXACT.cast(br.add(er));
        DoubleVector pi = EXACT.cast(bi.add(ei));
        DoubleVector mr = EXACT.cast(br.sub(er));
        DoubleVector mi = EXACT.cast(bi.sub(ei));
        DoubleVector qr = EXACT.cast(cr.add(dr));
        DoubleVector qi = EXACT.cast(ci.add(di));
        DoubleVector nr = EXACT.cast(cr.sub(dr));
        DoubleVector ni = EXACT.cast(ci.sub(di));
        EXACT.cast(EXACT.cast(ar.add(pr)).add(qr)).intoArray(z, k);
        EXACT.cast(EXACT.cast(ai.add(pi)).add(qi)).intoArray(z, k + LANES);
        DoubleVector ur = EXACT.cast(EXACT.cast(ar.add(pr.mul(cos1))).add(qr.mul(cos2)));
        DoubleVector ui = EXACT.cast(EXACT.cast(ai.add(pi.mul(cos1))).add(qi.mul(cos2)));
        DoubleVector vr = EXACT.cast(EXACT.cast(mr.mul(sin1)).add(nr.mul(sin2)));
        DoubleVector vi = EXACT.cast(EXACT.cast(mi.mul(sin1)).add(ni.mul(sin2)));
        EXACT.cast(ur.add(vi)).intoArray(z, k + s);
        EXACT.cast(ui.sub(vr)).intoArray(z, k + s + LANES);
        EXACT.cast(ur.sub(vi)).intoArray(z, k + 4 * s);
        EXACT.cast(ui.add(vr)).intoArray(z, k + 4 * s + LANES);
        DoubleVector xr = EXACT.cast(EXACT.cast(ar.add(pr.mul(cos2))).add(qr.mul(cos1)));
        DoubleVector xi = EXACT.cast(EXACT.cast(ai.add(pi.mul(cos2))).add(qi.mul(cos1)));
        DoubleVector yr = EXACT.cast(EXACT.cast(mr.mul(sin2)).sub(nr.mul(sin1)));
        DoubleVector yi = EXACT.cast(EXACT.cast(mi.mul(sin2)).sub(ni.mul(sin1)));
        EXACT.cast(xr.add(yi)).intoArray(z, k + 2 * s);
        EXACT.cast(xi.sub(yr)).intoArray(z, k + 2 * s + LANES);
        EXACT.cast(xr.sub(yi)).intoArray(z, k + 3 * s);
        EXACT.cast(xi.add(yr)).intoArray(z, k + 3 * s + LANES);
      }
    }
  }

  /** Any odd radix r. Inputs q and r − q share their cosines and sines, which halves the work. */
  private static void oddRadix(Stage stage, double[] z, int at, int count, int t, double[] spare) {
    for (int j = 0; j < count; j++, at += stage.step(), t += stage.twiddleStep()) {
      for (int k = at; k < at + LANES; k += SimdLanes.LANES) {
        fold(stage, z, k, t, spare);
        for (int output = stage.radix() / 2; output >= 0; output--) {
          unfold(stage, z, k, output, spare);
        }
      }
    }
  }

  /**
   * Puts the sum of twiddled inputs q and r − q in spare element q, and their difference in r − q.
   */
  private static void fold(Stage stage, double[] z, int k, int t, double[] spare) {
    double[] w = stage.twiddles();
    int s = stage.stride();
    for (int q = 1, p = stage.radix() - 1; q < p; q++, p--) {
      DoubleVector re = EXACT.cast(load(z, k + q * s));
      DoubleVector im = EXACT.cast(load(z, k + q * s + LANES));
      DoubleVector ar =
          EXACT.cast(EXACT.cast(re.mul(w[t + 2 * q - 2])).sub(im.mul(w[t + 2 * q - 1])));
      DoubleVector ai =
          EXACT.cast(EXACT.cast(re.mul(w[t + 2 * q - 1])).add(im.mul(w[t + 2 * q - 2])));
      re = EXACT.cast(load(z, k + p * s));
      im = EXACT.cast(load(z, k + p * s + LANES));
      DoubleVector br =
          EXACT.cast(EXACT.cast(re.mul(w[t + 2 * p - 2])).sub(im.mul(w[t + 2 * p - 1])));
      DoubleVector bi =
          EXACT.cast(EXACT.cast(re.mul(w[t + 2 * p - 1])).add(im.mul(w[t + 2 * p - 2])));
      EXACT.cast(ar.add(br)).intoArray(spare, start(q));
      EXACT.cast(ai.add(bi)).intoArray(spare, start(q) + LANES);
      EXACT.cast(ar.sub(br)).intoArray(spare, start(p));
      EXACT.cast(ai.sub(bi)).intoArray(spare, start(p) + LANES);
    }
  }

  /** Sets an output and its mirror image. Output 0 overwrites input 0, so it must come last. */
  private static void unfold(Stage stage, double[] z, int k, int output, double[] spare) {
    double[] roots = stage.roots();
    int radix = stage.radix();
    DoubleVector ur = EXACT.cast(load(z, k));
    DoubleVector ui = EXACT.cast(load(z, k + LANES));
    DoubleVector vr = EXACT.cast(DoubleVector.zero(SimdLanes.SPECIES));
    DoubleVector vi = EXACT.cast(DoubleVector.zero(SimdLanes.SPECIES));
    int root = 0;
    for (int q = 1, p = radix - 1; q < p; q++, p--) {
      root += root + output < radix ? output : output - radix;
      ur = EXACT.cast(EXACT.cast(ur).add(EXACT.cast(load(spare, start(q))).mul(roots[2 * root])));
      ui =
          EXACT.cast(
              EXACT.cast(ui).add(EXACT.cast(load(spare, start(q) + LANES)).mul(roots[2 * root])));
      vr =
          EXACT.cast(
              EXACT.cast(vr).add(EXACT.cast(load(spare, start(p))).mul(roots[2 * root + 1])));
      vi =
          EXACT.cast(
              EXACT
                  .cast(vi)
                  .add(EXACT.cast(load(spare, start(p) + LANES)).mul(roots[2 * root + 1])));
    }
    int first = k + output * stage.stride();
    int mirror = k + (output == 0 ? 0 : radix - output) * stage.stride();
    EXACT.cast(ur.add(vi)).intoArray(z, first);
    EXACT.cast(ui.sub(vr)).intoArray(z, first + LANES);
    EXACT.cast(ur.sub(vi)).intoArray(z, mirror);
    EXACT.cast(ui.add(vr)).intoArray(z, mirror + LANES);
  }
}
