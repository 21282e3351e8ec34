package dev.thincone.lowrank.internal.newton;

/**
 * The multiplier q = (w + √(w² + 4c))/2, which tends to max(w, 0) as c falls. With w = p + ρr and c
 * = ρμ, it is the slope in r of an inequality's term when its slack has the barrier −μ·log s.
 */
final class SmoothedRamp {
  private SmoothedRamp() {}

  /** q, the positive root of q² − wq = c. */
  static double value(double w, double c) {
    double root = Math.sqrt(w * w + 4 * c);
    return w > 0 ? (w + root) / 2 : 2 * c / (root - w);
  }

  /** dq/dw, given q. */
  static double slope(double q, double c) {
    return q * q / (q * q + c);
  }

  /** The integral of q from w to w + δ, without cancellation. */
  static double integral(double w, double delta, double c) {
    double from = value(w, c);
    double to = value(w + delta, c);
    double rise = delta / (1 + c / from / to);
    return rise * (from + to) / 2
        + c * (Math.abs(rise) < from / 2 ? Math.log1p(rise / from) : Math.log(to / from));
  }
}
