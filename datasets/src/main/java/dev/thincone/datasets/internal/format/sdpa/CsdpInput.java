package dev.thincone.datasets.internal.format.sdpa;

import dev.thincone.core.Problem;
import dev.thincone.datasets.Graph;
import dev.thincone.datasets.internal.io.IntList;
import dev.thincone.datasets.internal.io.Limits;
import dev.thincone.datasets.internal.io.TextInput;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The input files of CSDP's programs, read as leniently as they read them. */
public final class CsdpInput {
  private CsdpInput() {}

  /** Reads a sparse SDPA file, whatever its name. Text after the entries ends it. */
  public static Problem problem(Path file) throws IOException {
    try (TextInput input = TextInput.open(file)) {
      input.setComments("\"*#");
      input.requireLine("a header");
      return new SdpaReader(input, note -> {}).readAsCsdp();
    }
  }

  /**
   * Reads the input of CSDP's theta: the numbers of vertices and edges, and then the pairs. A
   * vertex with a loop is in no stable set, and is left out; there is no graph if none remains.
   */
  public static Optional<Graph> graph(Path file) throws IOException {
    try (TextInput input = TextInput.open(file)) {
      input.requireLine("a header");
      int n = input.integer("the number of vertices", 1, Limits.ORDER);
      int edges =
          input.continued("the number of edges").integer("the number of edges", 0, Limits.COUNT);
      var ends = new IntList();
      var looped = new BitSet();
      for (int e = 0; e < edges; e++) {
        ends.add(input.continued("a vertex").integer("a vertex", 1, n) - 1);
        ends.add(input.continued("a vertex").integer("a vertex", 1, n) - 1);
        if (ends.get(2 * e) == ends.get(2 * e + 1)) {
          looped.set(ends.get(2 * e));
        }
      }
      int[] gone = looped.stream().toArray();
      int[] kept =
          IntStream.range(0, edges)
              .filter(e -> !looped.get(ends.get(2 * e)) && !looped.get(ends.get(2 * e + 1)))
              .toArray();
      IntFunction<int[]> renumbered =
          side ->
              Arrays.stream(kept)
                  .map(e -> ends.get(2 * e + side))
                  .map(v -> v + 1 + Arrays.binarySearch(gone, v))
                  .toArray();
      return gone.length == n
          ? Optional.empty()
          : Optional.of(Graph.of(n - gone.length, renumbered.apply(0), renumbered.apply(1)));
    }
  }
}
