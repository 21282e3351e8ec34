package dev.thincone.internal;

import dev.thincone.core.DenseMatrix;
import dev.thincone.core.internal.kernel.Norms;
import dev.thincone.datasets.internal.Adjacency;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.random.RandomGenerator;

/**
 * Rounds a solution of the max-cut relaxation to a cut: the best of several random hyperplanes,
 * each improved by moving single vertices, and then a short annealing from that cut.
 */
public final class CutSearch {
  /** Vertices and slots that the hyperplanes may visit, roughly; the annealing may take as many. */
  private static final long BUDGET = 3_000_000;

  private static final int MIN_TRIALS = 2;
  private static final int MAX_TRIALS = 30;
  private static final int MIN_SWEEPS = 10;
  private static final int MAX_SWEEPS = 1000;

  /**
   * The first temperature, against a typical gain: warm enough to move, not to forget the start.
   */
  private static final double FIRST_TEMPERATURE = 0.5;

  /**
   * A gain below this share of a typical one is rounding error, and must not keep a search going.
   */
  private static final double NEGLIGIBLE_GAIN = 1e-12;

  /** At a loss of this many temperatures, a move is too unlikely to draw for. */
  private static final double FROZEN = 10;

  private final Adjacency graph;
  private final RandomGenerator random;
  private final int[] sides;

  /** The weighted sum of each vertex's neighbours' sides; moving v gains side × field. */
  private final double[] fields;

  private final double typicalGain;

  /** Prepares to search a graph whose adjacency holds the weights. */
  public CutSearch(Adjacency graph, RandomGenerator random) {
    this.graph = graph;
    this.random = random;
    sides = new int[graph.vertexCount()];
    fields = new double[graph.vertexCount()];
    double[] weights = graph.values();
    typicalGain = Math.sqrt(Norms.squared(weights) / sides.length);
  }

  /** The side of each vertex, as 1 or −1. */
  public int[] round(DenseMatrix factor) {
    var hyperplanes = new Hyperplanes(factor);
    long size = (long) sides.length + graph.neighbours().length;
    int[] best = sides;
    double bestEnergy = Double.NaN;
    for (long trial = Math.max(MIN_TRIALS, Math.min(MAX_TRIALS, BUDGET / (4 * size)));
        trial > 0;
        trial--) {
      double[] components = hyperplanes.random(random);
      assign(v -> components[v] < 0 ? -1 : 1);
      double energy = descend();
      if (!(energy >= bestEnergy)) {
        best = sides.clone();
        bestEnergy = energy;
      }
    }
    int[] start = best;
    assign(v -> start[v]);
    anneal(Math.max(MIN_SWEEPS, Math.min(MAX_SWEEPS, BUDGET / (sides.length + size / 10))));
    return descend() < bestEnergy ? sides.clone() : best;
  }

  private void assign(IntUnaryOperator side) {
    Arrays.setAll(sides, side);
    for (int v = 0; v < sides.length; v++) {
      double field = 0;
      for (int slot = graph.start()[v]; slot < graph.start()[v + 1]; slot++) {
        field += graph.values()[slot] * sides[graph.neighbours()[slot]];
      }
      fields[v] = field;
    }
  }

  /** Moves vertices while one gains; returns Σ wᵢⱼsᵢsⱼ, which falls as the cut grows. */
  private double descend() {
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
    double energy = 0;
    for (int v = 0; v < sides.length; v++) {
      energy += sides[v] * fields[v];
    }
    return energy;
  }

  private void anneal(long sweeps) {
    for (long left = sweeps; left > 0; left--) {
      sweep(FIRST_TEMPERATURE * typicalGain * (double) left / (double) sweeps);
    }
  }

  private void sweep(double temperature) {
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
    for (int slot = graph.start()[v]; slot < graph.start()[v + 1]; slot++) {
      fields[graph.neighbours()[slot]] += 2 * sides[v] * graph.values()[slot];
    }
  }
}
