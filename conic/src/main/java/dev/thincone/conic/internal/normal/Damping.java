package dev.thincone.conic.internal.normal;

/**
 * What keeps the factorisation of a singular matrix finite.
 *
 * @param absolute is added to the diagonal
 * @param relative times each diagonal entry is added to it
 * @param floor a pivot of at most this share of its diagonal entry is dropped, and its unknown is 0
 */
public record Damping(double absolute, double relative, double floor) {
  double added(double diagonal) {
    return absolute + relative * diagonal;
  }
}
