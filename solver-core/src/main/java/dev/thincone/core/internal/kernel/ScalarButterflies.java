package dev.thincone.core.internal.kernel;

import static dev.thincone.core.internal.kernel.Butterflies.start;

/**
 * {@link Butterflies} in plain loops. A butterfly's twiddled inputs are a, b, c and so on, and the
 * suffixes r and i mark real and imaginary parts.
 */
final class ScalarButterflies implements Butterflies {
  static final Butterflies INSTANCE = new ScalarButterflies();

  private ScalarButterflies() {}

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
      for (int lane = 0; lane < LANES; lane++) {
        int k = at + lane;
        double re = z[k];
        double im = z[k + LANES] * sign;
        z[k] = re * factors[t] - im * factors[t + 1];
        z[k + LANES] = re * factors[t + 1] + im * factors[t];
      }
    }
  }

  private static void radix2(Stage stage, double[] z, int at, int count, int t) {
    double[] w = stage.twiddles();
    int s = stage.stride();
    for (int j = 0; j < count; j++, at += stage.step(), t += stage.twiddleStep()) {
      double bCos = w[t];
      double bSin = w[t + 1];
      for (int lane = 0; lane < LANES; lane++) {
        int k = at + lane;
        double ar = z[k];
        double ai = z[k + LANES];
        double re = z[k + s];
        double im = z[k + s + LANES];
        double br = re * bCos - im * bSin;
        double bi = re * bSin + im * bCos;
        z[k] = ar + br;
        z[k + LANES] = ai + bi;
        z[k + s] = ar - br;
        z[k + s + LANES] = ai - bi;
      }
    }
  }

  private static void radix3(Stage stage, double[] z, int at, int count, int t) {
    double[] w = stage.twiddles();
    int s = stage.stride();
    double cos = stage.roots()[2];
    double sin = stage.roots()[3];
    for (int j = 0; j < count; j++, at += stage.step(), t += stage.twiddleStep()) {
      double bCos = w[t];
      double bSin = w[t + 1];
      double cCos = w[t + 2];
      double cSin = w[t + 3];
      for (int lane = 0; lane < LANES; lane++) {
        int k = at + lane;
        double ar = z[k];
        double ai = z[k + LANES];
        double re = z[k + s];
        double im = z[k + s + LANES];
        double br = re * bCos - im * bSin;
        double bi = re * bSin + im * bCos;
        re = z[k + 2 * s];
        im = z[k + 2 * s + LANES];
        double cr = re * cCos - im * cSin;
        double ci = re * cSin + im * cCos;
        double pr = br + cr;
        double pi = bi + ci;
        double mr = br - cr;
        double mi = bi - ci;
        double ur = ar + pr * cos;
        double ui = ai + pi * cos;
        double vr = mr * sin;
        double vi = mi * sin;
        z[k] = ar + pr;
        z[k + LANES] = ai + pi;
        z[k + s] = ur + vi;
        z[k + s + LANES] = ui - vr;
        z[k + 2 * s] = ur - vi;
        z[k + 2 * s + LANES] = ui + vr;
      }
    }
  }

  private static void radix4(Stage stage, double[] z, int at, int count, int t) {
    double[] w = stage.twiddles();
    int s = stage.stride();
    for (int j = 0; j < count; j++, at += stage.step(), t += stage.twiddleStep()) {
      double bCos = w[t];
      double bSin = w[t + 1];
      double cCos = w[t + 2];
      double cSin = w[t + 3];
      double dCos = w[t + 4];
      double dSin = w[t + 5];
      for (int lane = 0; lane < LANES; lane++) {
        int k = at + lane;
        double ar = z[k];
        double ai = z[k + LANES];
        double re = z[k + s];
        double im = z[k + s + LANES];
        double br = re * bCos - im * bSin;
        double bi = re * bSin + im * bCos;
        re = z[k + 2 * s];
        im = z[k + 2 * s + LANES];
        double cr = re * cCos - im * cSin;
        double ci = re * cSin + im * cCos;
        re = z[k + 3 * s];
        im = z[k + 3 * s + LANES];
        double dr = re * dCos - im * dSin;
        double di = re * dSin + im * dCos;
        double pr = ar + cr;
        double pi = ai + ci;
        double mr = ar - cr;
        double mi = ai - ci;
        double qr = br + dr;
        double qi = bi + di;
        double nr = br - dr;
        double ni = bi - di;
        z[k] = pr + qr;
        z[k + LANES] = pi + qi;
        z[k + 2 * s] = pr - qr;
        z[k + 2 * s + LANES] = pi - qi;
        z[k + s] = mr + ni;
        z[k + s + LANES] = mi - nr;
        z[k + 3 * s] = mr - ni;
        z[k + 3 * s + LANES] = mi + nr;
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
      double bCos = w[t];
      double bSin = w[t + 1];
      double cCos = w[t + 2];
      double cSin = w[t + 3];
      double dCos = w[t + 4];
      double dSin = w[t + 5];
      double eCos = w[t + 6];
      double eSin = w[t + 7];
      for (int lane = 0; lane < LANES; lane++) {
        int k = at + lane;
        double ar = z[k];
        double ai = z[k + LANES];
        double re = z[k + s];
        double im = z[k + s + LANES];
        double br = re * bCos - im * bSin;
        double bi = re * bSin + im * bCos;
        re = z[k + 2 * s];
        im = z[k + 2 * s + LANES];
        double cr = re * cCos - im * cSin;
        double ci = re * cSin + im * cCos;
        re = z[k + 3 * s];
        im = z[k + 3 * s + LANES];
        double dr = re * dCos - im * dSin;
        double di = re * dSin + im * dCos;
        re = z[k + 4 * s];
        im = z[k + 4 * s + LANES];
        double er = re * eCos - im * eSin;
        double ei = re * eSin + im * eCos;
        double pr = br + er;
        double pi = bi + ei;
        double mr = br - er;
        double mi = bi - ei;
        double qr = cr + dr;
        double qi = ci + di;
        double nr = cr - dr;
        double ni = ci - di;
        z[k] = ar + pr + qr;
        z[k + LANES] = ai + pi + qi;
        double ur = ar + pr * cos1 + qr * cos2;
        double ui = ai + pi * cos1 + qi * cos2;
        double vr = mr * sin1 + nr * sin2;
        double vi = mi * sin1 + ni * sin2;
        z[k + s] = ur + vi;
        z[k + s + LANES] = ui - vr;
        z[k + 4 * s] = ur - vi;
        z[k + 4 * s + LANES] = ui + vr;
        double xr = ar + pr * cos2 + qr * cos1;
        double xi = ai + pi * cos2 + qi * cos1;
        double yr = mr * sin2 - nr * sin1;
        double yi = mi * sin2 - ni * sin1;
        z[k + 2 * s] = xr + yi;
        z[k + 2 * s + LANES] = xi - yr;
        z[k + 3 * s] = xr - yi;
        z[k + 3 * s + LANES] = xi + yr;
      }
    }
  }

  /** Any odd radix r. Inputs q and r − q share their cosines and sines, which halves the work. */
  private static void oddRadix(Stage stage, double[] z, int at, int count, int t, double[] spare) {
    for (int j = 0; j < count; j++, at += stage.step(), t += stage.twiddleStep()) {
      for (int lane = 0; lane < LANES; lane++) {
        int k = at + lane;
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
      double re = z[k + q * s];
      double im = z[k + q * s + LANES];
      double ar = re * w[t + 2 * q - 2] - im * w[t + 2 * q - 1];
      double ai = re * w[t + 2 * q - 1] + im * w[t + 2 * q - 2];
      re = z[k + p * s];
      im = z[k + p * s + LANES];
      double br = re * w[t + 2 * p - 2] - im * w[t + 2 * p - 1];
      double bi = re * w[t + 2 * p - 1] + im * w[t + 2 * p - 2];
      spare[start(q)] = ar + br;
      spare[start(q) + LANES] = ai + bi;
      spare[start(p)] = ar - br;
      spare[start(p) + LANES] = ai - bi;
    }
  }

  /** Sets an output and its mirror image. Output 0 overwrites input 0, so it must come last. */
  private static void unfold(Stage stage, double[] z, int k, int output, double[] spare) {
    double[] roots = stage.roots();
    int radix = stage.radix();
    double ur = z[k];
    double ui = z[k + LANES];
    double vr = 0;
    double vi = 0;
    int root = 0;
    for (int q = 1, p = radix - 1; q < p; q++, p--) {
      root += root + output < radix ? output : output - radix;
      ur += spare[start(q)] * roots[2 * root];
      ui += spare[start(q) + LANES] * roots[2 * root];
      vr += spare[start(p)] * roots[2 * root + 1];
      vi += spare[start(p) + LANES] * roots[2 * root + 1];
    }
    int first = k + output * stage.stride();
    int mirror = k + (output == 0 ? 0 : radix - output) * stage.stride();
    z[first] = ur + vi;
    z[first + LANES] = ui - vr;
    z[mirror] = ur - vi;
    z[mirror + LANES] = ui + vr;
  }
}
