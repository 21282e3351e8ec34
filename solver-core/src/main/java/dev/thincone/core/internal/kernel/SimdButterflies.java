package dev.thincone.core.internal.kernel;

import static dev.thincone.core.internal.kernel.SimdLanes.load;

import jdk.incubator.vector.DoubleVector;

/** {@link Butterflies} on the Vector API, operation for operation as {@link ScalarButterflies}. */
final class SimdButterflies implements Butterflies {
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
  public void multiply(double[] z, double sign, double[] factors) {
    for (int t = 0, at = 0; t < factors.length; t += 2, at += ELEMENT) {
      for (int k = at; k < at + LANES; k += SimdLanes.LANES) {
        DoubleVector re = load(z, k);
        DoubleVector im = load(z, k + LANES).mul(sign);
        re.mul(factors[t]).sub(im.mul(factors[t + 1])).intoArray(z, k);
        re.mul(factors[t + 1]).add(im.mul(factors[t])).intoArray(z, k + LANES);
      }
    }
  }

  private static void radix2(Stage stage, double[] z, int at, int count, int t) {
    double[] w = stage.twiddles();
    int s = stage.stride();
    for (int j = 0; j < count; j++, at += stage.step(), t += stage.twiddleStep()) {
      for (int k = at; k < at + LANES; k += SimdLanes.LANES) {
        DoubleVector ar = load(z, k);
        DoubleVector ai = load(z, k + LANES);
        DoubleVector re = load(z, k + s);
        DoubleVector im = load(z, k + s + LANES);
        DoubleVector br = re.mul(w[t]).sub(im.mul(w[t + 1]));
        DoubleVector bi = re.mul(w[t + 1]).add(im.mul(w[t]));
        ar.add(br).intoArray(z, k);
        ai.add(bi).intoArray(z, k + LANES);
        ar.sub(br).intoArray(z, k + s);
        ai.sub(bi).intoArray(z, k + s + LANES);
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
        DoubleVector ar = load(z, k);
        DoubleVector ai = load(z, k + LANES);
        DoubleVector re = load(z, k + s);
        DoubleVector im = load(z, k + s + LANES);
        DoubleVector br = re.mul(w[t]).sub(im.mul(w[t + 1]));
        DoubleVector bi = re.mul(w[t + 1]).add(im.mul(w[t]));
        re = load(z, k + 2 * s);
        im = load(z, k + 2 * s + LANES);
        DoubleVector cr = re.mul(w[t + 2]).sub(im.mul(w[t + 3]));
        DoubleVector ci = re.mul(w[t + 3]).add(im.mul(w[t + 2]));
        DoubleVector pr = br.add(cr);
        DoubleVector pi = bi.add(ci);
        DoubleVector mr = br.sub(cr);
        DoubleVector mi = bi.sub(ci);
        DoubleVector ur = ar.add(pr.mul(cos));
        DoubleVector ui = ai.add(pi.mul(cos));
        DoubleVector vr = mr.mul(sin);
        DoubleVector vi = mi.mul(sin);
        ar.add(pr).intoArray(z, k);
        ai.add(pi).intoArray(z, k + LANES);
        ur.add(vi).intoArray(z, k + s);
        ui.sub(vr).intoArray(z, k + s + LANES);
        ur.sub(vi).intoArray(z, k + 2 * s);
        ui.add(vr).intoArray(z, k + 2 * s + LANES);
      }
    }
  }

  private static void radix4(Stage stage, double[] z, int at, int count, int t) {
    double[] w = stage.twiddles();
    int s = stage.stride();
    for (int j = 0; j < count; j++, at += stage.step(), t += stage.twiddleStep()) {
      for (int k = at; k < at + LANES; k += SimdLanes.LANES) {
        DoubleVector ar = load(z, k);
        DoubleVector ai = load(z, k + LANES);
        DoubleVector re = load(z, k + s);
        DoubleVector im = load(z, k + s + LANES);
        DoubleVector br = re.mul(w[t]).sub(im.mul(w[t + 1]));
        DoubleVector bi = re.mul(w[t + 1]).add(im.mul(w[t]));
        re = load(z, k + 2 * s);
        im = load(z, k + 2 * s + LANES);
        DoubleVector cr = re.mul(w[t + 2]).sub(im.mul(w[t + 3]));
        DoubleVector ci = re.mul(w[t + 3]).add(im.mul(w[t + 2]));
        re = load(z, k + 3 * s);
        im = load(z, k + 3 * s + LANES);
        DoubleVector dr = re.mul(w[t + 4]).sub(im.mul(w[t + 5]));
        DoubleVector di = re.mul(w[t + 5]).add(im.mul(w[t + 4]));
        DoubleVector pr = ar.add(cr);
        DoubleVector pi = ai.add(ci);
        DoubleVector mr = ar.sub(cr);
        DoubleVector mi = ai.sub(ci);
        DoubleVector qr = br.add(dr);
        DoubleVector qi = bi.add(di);
        DoubleVector nr = br.sub(dr);
        DoubleVector ni = bi.sub(di);
        pr.add(qr).intoArray(z, k);
        pi.add(qi).intoArray(z, k + LANES);
        pr.sub(qr).intoArray(z, k + 2 * s);
        pi.sub(qi).intoArray(z, k + 2 * s + LANES);
        mr.add(ni).intoArray(z, k + s);
        mi.sub(nr).intoArray(z, k + s + LANES);
        mr.sub(ni).intoArray(z, k + 3 * s);
        mi.add(nr).intoArray(z, k + 3 * s + LANES);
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
        DoubleVector ar = load(z, k);
        DoubleVector ai = load(z, k + LANES);
        DoubleVector re = load(z, k + s);
        DoubleVector im = load(z, k + s + LANES);
        DoubleVector br = re.mul(w[t]).sub(im.mul(w[t + 1]));
        DoubleVector bi = re.mul(w[t + 1]).add(im.mul(w[t]));
        re = load(z, k + 2 * s);
        im = load(z, k + 2 * s + LANES);
        DoubleVector cr = re.mul(w[t + 2]).sub(im.mul(w[t + 3]));
        DoubleVector ci = re.mul(w[t + 3]).add(im.mul(w[t + 2]));
        re = load(z, k + 3 * s);
        im = load(z, k + 3 * s + LANES);
        DoubleVector dr = re.mul(w[t + 4]).sub(im.mul(w[t + 5]));
        DoubleVector di = re.mul(w[t + 5]).add(im.mul(w[t + 4]));
        re = load(z, k + 4 * s);
        im = load(z, k + 4 * s + LANES);
        DoubleVector er = re.mul(w[t + 6]).sub(im.mul(w[t + 7]));
        DoubleVector ei = re.mul(w[t + 7]).add(im.mul(w[t + 6]));
        DoubleVector pr = br.add(er);
        DoubleVector pi = bi.add(ei);
        DoubleVector mr = br.sub(er);
        DoubleVector mi = bi.sub(ei);
        DoubleVector qr = cr.add(dr);
        DoubleVector qi = ci.add(di);
        DoubleVector nr = cr.sub(dr);
        DoubleVector ni = ci.sub(di);
        ar.add(pr).add(qr).intoArray(z, k);
        ai.add(pi).add(qi).intoArray(z, k + LANES);
        DoubleVector ur = ar.add(pr.mul(cos1)).add(qr.mul(cos2));
        DoubleVector ui = ai.add(pi.mul(cos1)).add(qi.mul(cos2));
        DoubleVector vr = mr.mul(sin1).add(nr.mul(sin2));
        DoubleVector vi = mi.mul(sin1).add(ni.mul(sin2));
        ur.add(vi).intoArray(z, k + s);
        ui.sub(vr).intoArray(z, k + s + LANES);
        ur.sub(vi).intoArray(z, k + 4 * s);
        ui.add(vr).intoArray(z, k + 4 * s + LANES);
        DoubleVector xr = ar.add(pr.mul(cos2)).add(qr.mul(cos1));
        DoubleVector xi = ai.add(pi.mul(cos2)).add(qi.mul(cos1));
        DoubleVector yr = mr.mul(sin2).sub(nr.mul(sin1));
        DoubleVector yi = mi.mul(sin2).sub(ni.mul(sin1));
        xr.add(yi).intoArray(z, k + 2 * s);
        xi.sub(yr).intoArray(z, k + 2 * s + LANES);
        xr.sub(yi).intoArray(z, k + 3 * s);
        xi.add(yr).intoArray(z, k + 3 * s + LANES);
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
      DoubleVector re = load(z, k + q * s);
      DoubleVector im = load(z, k + q * s + LANES);
      DoubleVector ar = re.mul(w[t + 2 * q - 2]).sub(im.mul(w[t + 2 * q - 1]));
      DoubleVector ai = re.mul(w[t + 2 * q - 1]).add(im.mul(w[t + 2 * q - 2]));
      re = load(z, k + p * s);
      im = load(z, k + p * s + LANES);
      DoubleVector br = re.mul(w[t + 2 * p - 2]).sub(im.mul(w[t + 2 * p - 1]));
      DoubleVector bi = re.mul(w[t + 2 * p - 1]).add(im.mul(w[t + 2 * p - 2]));
      ar.add(br).intoArray(spare, q * ELEMENT);
      ai.add(bi).intoArray(spare, q * ELEMENT + LANES);
      ar.sub(br).intoArray(spare, p * ELEMENT);
      ai.sub(bi).intoArray(spare, p * ELEMENT + LANES);
    }
  }

  /** Sets an output and its mirror image. Output 0 overwrites input 0, so it must come last. */
  private static void unfold(Stage stage, double[] z, int k, int output, double[] spare) {
    double[] roots = stage.roots();
    int radix = stage.radix();
    DoubleVector ur = load(z, k);
    DoubleVector ui = load(z, k + LANES);
    DoubleVector vr = DoubleVector.zero(SimdLanes.SPECIES);
    DoubleVector vi = DoubleVector.zero(SimdLanes.SPECIES);
    int root = 0;
    for (int q = 1, p = radix - 1; q < p; q++, p--) {
      root += root + output < radix ? output : output - radix;
      ur = ur.add(load(spare, q * ELEMENT).mul(roots[2 * root]));
      ui = ui.add(load(spare, q * ELEMENT + LANES).mul(roots[2 * root]));
      vr = vr.add(load(spare, p * ELEMENT).mul(roots[2 * root + 1]));
      vi = vi.add(load(spare, p * ELEMENT + LANES).mul(roots[2 * root + 1]));
    }
    int first = k + output * stage.stride();
    int mirror = k + (output == 0 ? 0 : radix - output) * stage.stride();
    ur.add(vi).intoArray(z, first);
    ui.sub(vr).intoArray(z, first + LANES);
    ur.sub(vi).intoArray(z, mirror);
    ui.add(vr).intoArray(z, mirror + LANES);
  }
}
