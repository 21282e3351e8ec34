package dev.thincone.core.internal.judge.units;

import java.util.Locale;

/**
 * Why a point is not optimal, or a ray no proof, although the published measures may pass it.
 *
 * @param text names the constraint, variable or block at fault, for the user
 * @param excess how many times the error is what is allowed
 */
public record Objection(String text, double excess) {

  /** The arguments fill the text, as in {@link String#format}. */
  public static Objection of(double excess, String format, Object... arguments) {
    return new Objection(String.format(Locale.ROOT, format, arguments), excess);
  }
}
