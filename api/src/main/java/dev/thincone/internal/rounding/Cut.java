package dev.thincone.internal.rounding;

import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.datasets.internal.graph.Adjacency;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.random.RandomGenerator;

/** A cut that changes by moving single vertices to the other side. */
final class Cut {
  /**
   * A gain below this share of a typical one is rounding error, and must not keep a search going.
   */
  private static final double NEGLIGIBLE_GAIN = 1e-12;

  /** At a loss of this many temperatures, a move is too unlikely to draw for. */
  private static final double FROZEN = 10;

  private final int[] start;
  private final int[] neighbours;
  private final double[] weights;
  private final int[] sides;

  /** The weighted sum of each vertex's neighbours' sides; moving v gains side × field. */
  private final double[] fields;

  /** The root mean square of the gains in a random cut. */
  private final double typicalGain;

  /** A cut of a graph whose adjacency holds the weights. */
  Cut(Adjacency graph) {
    start = graph.start();
    neighbours = graph.neighbours();
    weights = graph.values();
    sides = new int[graph.vertexCount()];
    fields = new double[graph.vertexCount()];
    typicalGain = Math.sqrt(Norms.squared(weights) / Math.max(1, sides.length));
  }

  /** The side of each vertex, as 1 or −1. */
  int[] sides() {
    return sides;
  }

  /** A vertex's part of the cut's weight, less half the weight of all edges. */
  double share(int v) {
    return -sides[v] * fields[v] / 4;
  }

  void assign(IntUnaryOperator side) {
    Arrays.setAll(sides, side);
    for (int v = 0; v < sides.length; v++) {
      double field = 0;
      for (int slot = start[v]; slot < start[v + 1]; slot++) {
        field += weights[slot] * sides[neighbours[slot]];
      }
      fields[v] = field;
    }
  }

  /** Moves vertices while one gains. */
  void descend() {
    boolean moved = true;
    while (moved) {
      moved = false;
      for (int v = 0; v < sides.length; v++) {
        if (sides[v] * fields[v] > NEGLIGIBLE_GAIN * typicalGain) {
          move(v);
          moved = true;
        }
      }
    }
  }

  /** Simulated annealing, from a temperature in typical gains linearly down to zero. */
  void anneal(double temperature, long sweeps, RandomGenerator random, Effort effort) {
    for (long left = sweeps; left > 0 && !effort.isOver(); left--) {
      sweep(temperature * typicalGain * (double) left / (double) sweeps, random);
    }
  }

  private void sweep(double temperature, RandomGenerator random) {
    for (int v = 0; v < sides.length; v++) {
      double loss = -sides[v] * fields[v];
      if (loss < 0
          || (loss < FROZEN * temperature && loss < temperature * random.nextExponential())) {
        move(v);
      }
    }
  }

  private void move(int v) {
    sides[v] = -sides[v];
    int change = 2 * sides[v];
    for (int slot = start[v]; slot < start[v + 1]; slot++) {
      fields[neighbours[slot]] += change * weights[slot];
    }
  }
}
