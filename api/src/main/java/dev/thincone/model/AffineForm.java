package dev.thincone.model;

import dev.thincone.core.internal.problem.Checks;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/**
 * One entry of an expression: a constant plus multiples of unknowns, each named by a key.
 *
 * <p>A sum is kept as a tree node over its operands, so that adding a term to a long sum copies
 * nothing. The tree is flattened once it has twice the terms of its largest flat operand. That
 * keeps the total work at O(n log n) for n terms, even where operands are shared.
 */
final class AffineForm {
  static final AffineForm ZERO = constant(0);

  /** The terms that a sum may gain beyond doubling before it is flattened; spares short sums. */
  private static final int SHORT = 16;

  private final double constant;
  private final long[] keys;

  /** For each key its coefficient or, in a sum, for each operand its weight. */
  private final double[] weights;

  private final List<AffineForm> operands;

  /** The number of terms and nodes that flattening would visit. */
  private final long size;

  /** The number of terms in the largest flat operand, at any depth. */
  private final long flatSize;

  private AffineForm(double constant, long[] keys, double[] weights) {
    this.constant = Checks.finite("a constant", constant);
    this.keys = keys;
    this.weights = weights;
    operands = List.of();
    size = keys.length;
    flatSize = size;
  }

  private AffineForm(List<AffineForm> operands, double[] weights) {
    this.operands = operands;
    this.weights = weights;
    keys = ZERO.keys;
    double sum = 0;
    long visited = 1;
    long largest = 0;
    for (int k = 0; k < weights.length; k++) {
      sum += weights[k] * operands.get(k).constant;
      visited += operands.get(k).size;
      largest = Math.max(largest, operands.get(k).flatSize);
    }
    constant = Checks.finite("a constant", sum);
    size = visited;
    flatSize = largest;
  }

  static AffineForm constant(double value) {
    return new AffineForm(value, new long[0], new double[0]);
  }

  static AffineForm unknown(long key) {
    return new AffineForm(0, new long[] {key}, new double[] {1});
  }

  /** Σ weights[k]·operands[k]. Neither argument may change afterwards. */
  static AffineForm sum(List<AffineForm> operands, double[] weights) {
    var sum = new AffineForm(operands, weights);
    return sum.size > SHORT + 2 * sum.flatSize ? sum.flat() : sum;
  }

  AffineForm plus(double weight, AffineForm other) {
    return other.isZero() ? this : sum(List.of(this, other), new double[] {1, weight});
  }

  AffineForm times(double factor) {
    return isZero() || factor == 0 ? ZERO : sum(List.of(this), new double[] {factor});
  }

  double constant() {
    return constant;
  }

  boolean isZero() {
    return size == 0 && constant == 0;
  }

  /** The number of terms of a {@link #flat} form. */
  int count() {
    return keys.length;
  }

  long key(int term) {
    return keys[term];
  }

  double coefficient(int term) {
    return weights[term];
  }

  /** The same entry with one term for each unknown, in order of key. */
  AffineForm flat() {
    if (operands.isEmpty()) {
      return this;
    }
    long[] found = new long[Math.toIntExact(size)];
    double[] values = new double[found.length];
    int count = 0;
    Deque<Scaled> pending = new ArrayDeque<>(List.of(new Scaled(this, 1)));
    while (!pending.isEmpty()) {
      Scaled next = pending.pop();
      AffineForm node = next.node;
      for (int k = 0; k < node.keys.length; k++) {
        found[count] = node.keys[k];
        values[count++] = next.factor * node.weights[k];
      }
      for (int k = 0; k < node.operands.size(); k++) {
        pending.push(new Scaled(node.operands.get(k), next.factor * node.weights[k]));
      }
    }
    long[] distinct = Arrays.copyOf(found, count);
    Arrays.sort(distinct);
    int length = 0;
    for (int k = 0; k < count; k++) {
      if (length == 0 || distinct[k] != distinct[length - 1]) {
        distinct[length++] = distinct[k];
      }
    }
    double[] sums = new double[length];
    for (int k = 0; k < count; k++) {
      sums[Arrays.binarySearch(distinct, 0, length, found[k])] += values[k];
    }
    return new AffineForm(constant, Arrays.copyOf(distinct, length), sums);
  }

  /** The largest magnitude among the constant and the coefficients. */
  double largest() {
    return Arrays.stream(flat().weights).map(Math::abs).reduce(Math.abs(constant), Math::max);
  }

  private record Scaled(AffineForm node, double factor) {}
}
