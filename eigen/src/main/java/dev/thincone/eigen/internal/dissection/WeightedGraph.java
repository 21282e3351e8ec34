package dev.thincone.eigen.internal.dissection;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * An undirected graph whose vertices and edges stand for several of a finer one. The neighbours of
 * v are at [starts[v], starts[v + 1]).
 */
record WeightedGraph(int[] starts, int[] neighbours, int[] edgeWeights, int[] weights) {
  static final int NONE = -1;

  /** A coarser graph, and its vertex for each of the finer one's. */
  record Contraction(WeightedGraph coarse, int[] images) {}

  /** All weights are 1. */
  static WeightedGraph of(int[] starts, int[] neighbours) {
    return new WeightedGraph(
        starts, neighbours, filled(neighbours.length, 1), filled(starts.length - 1, 1));
  }

  int order() {
    return weights.length;
  }

  /** The subgraph on these vertices, numbered by their place among them, with weights of 1. */
  WeightedGraph within(int[] vertices) {
    int[] places = filled(order(), NONE);
    int size = 0;
    for (int k = 0; k < vertices.length; k++) {
      places[vertices[k]] = k;
      size += starts[vertices[k] + 1] - starts[vertices[k]];
    }
    int[] newStarts = new int[vertices.length + 1];
    int[] kept = new int[size];
    int count = 0;
    for (int k = 0; k < vertices.length; k++) {
      for (int at = starts[vertices[k]]; at < starts[vertices[k] + 1]; at++) {
        if (places[neighbours[at]] != NONE) {
          kept[count++] = places[neighbours[at]];
        }
      }
      newStarts[k + 1] = count;
    }
    return of(newStarts, Arrays.copyOf(kept, count));
  }

  /** Contracts a matching of heavy edges, in which no pair weighs more than {@code heaviest}. */
  Contraction contracted(int heaviest, SplittableRandom random) {
    int[] mates = matching(heaviest, random);
    int[] images = new int[order()];
    int count = 0;
    for (int v = 0; v < order(); v++) {
      images[v] = mates[v] < v ? images[mates[v]] : count++;
    }
    var coarse =
        new WeightedGraph(
            new int[count + 1], new int[starts[order()]], new int[starts[order()]], new int[count]);
    int[] slots = filled(count, NONE);
    for (int v = 0; v < order(); v++) {
      if (mates[v] >= v) {
        coarse.starts[images[v] + 1] = coarse.starts[images[v]];
        addTo(coarse, v, images, slots);
        if (mates[v] > v) {
          addTo(coarse, mates[v], images, slots);
        }
      }
    }
    return new Contraction(coarse, images);
  }

  /** Adds a vertex to its image, the last so far. The slots are the latest edge to each image. */
  private void addTo(WeightedGraph coarse, int v, int[] images, int[] slots) {
    int image = images[v];
    coarse.weights[image] += weights[v];
    for (int at = starts[v]; at < starts[v + 1]; at++) {
      int other = images[neighbours[at]];
      if (other != image) {
        if (slots[other] < coarse.starts[image]) {
          slots[other] = coarse.starts[image + 1]++;
          coarse.neighbours[slots[other]] = other;
        }
        coarse.edgeWeights[slots[other]] += edgeWeights[at];
      }
    }
  }

  /** Each vertex's mate, or itself. Vertices choose in random order. */
  private int[] matching(int heaviest, SplittableRandom random) {
    int[] turns = new int[order()];
    for (int v = 0; v < turns.length; v++) {
      int place = random.nextInt(v + 1);
      turns[v] = turns[place];
      turns[place] = v;
    }
    int[] mates = filled(order(), NONE);
    for (int v : turns) {
      if (mates[v] == NONE) {
        int mate = v;
        double best = 0;
        for (int at = starts[v]; at < starts[v + 1]; at++) {
          int other = neighbours[at];
          double tie = edgeWeights[at] / (double) weights[other] * edgeWeights[at];
          if (mates[other] == NONE && tie > best && weights[v] + weights[other] <= heaviest) {
            best = tie;
            mate = other;
          }
        }
        mates[v] = mate;
        mates[mate] = v;
      }
    }
    return mates;
  }

  static int[] filled(int length, int value) {
    int[] array = new int[length];
    Arrays.fill(array, value);
    return array;
  }
}
