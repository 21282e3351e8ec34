package dev.thincone.datasets.internal.graph;

import dev.thincone.datasets.InputException;
import dev.thincone.datasets.Labels;
import dev.thincone.datasets.internal.npz.NpzReader;
import dev.thincone.datasets.internal.npz.NpzWriter;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The vertices' names in a solution archive, which holds only numbers: {@code vertex_ids} if all
 * names are whole numbers, and else {@code vertex_names}, the UTF-8 bytes of one name to a line.
 */
public final class VertexArchive {
  private static final String IDS = "vertex_ids";
  private static final String NAMES = "vertex_names";

  /** An id short enough to stay exact when a MAT or CSV export turns it into a double. */
  private static final Pattern ID = Pattern.compile("0|-?[1-9]\\d{0,14}");

  private VertexArchive() {}

  /** Whether an archive names its vertices, as none of release 0.1.0 does. */
  static boolean hasNames(NpzReader archive) {
    return archive.has(IDS) || archive.has(NAMES);
  }

  /** Adds the names to an archive. */
  public static NpzWriter add(NpzWriter archive, Labels labels) {
    int n = labels.count();
    if (labels instanceof VertexIds ids) {
      return archive.integers(IDS, ids::id, n);
    }
    if (IntStream.range(0, n).mapToObj(labels::name).allMatch(ID.asMatchPredicate())) {
      return archive.longs(IDS, v -> Long.parseLong(labels.name(v)), n);
    }
    byte[] text =
        IntStream.range(0, n)
            .mapToObj(labels::name)
            .collect(Collectors.joining("\n"))
            .getBytes(StandardCharsets.UTF_8);
    return archive.integers(NAMES, k -> Byte.toUnsignedInt(text[k]), text.length);
  }

  /**
   * The archive's index of each vertex. That is its own, unless the archive has the same names in
   * another order, as it has after the lines of an edge list were sorted.
   */
  public static int[] storedIndices(NpzReader archive, Labels labels) throws InputException {
    int[] same = IntStream.range(0, labels.count()).toArray();
    if (!archive.has(NAMES)) {
      return same;
    }
    int[] codes = archive.integers(NAMES, 0, 0xff, NpzReader.ANY);
    byte[] text = new byte[codes.length];
    for (int k = 0; k < codes.length; k++) {
      text[k] = (byte) codes[k];
    }
    String[] names = new String(text, StandardCharsets.UTF_8).split("\n", -1);
    int[] stored = new int[same.length];
    Arrays.fill(stored, -1);
    for (int k = 0; k < names.length; k++) {
      int v = labels.indexOf(names[k]);
      if (v < 0 || stored[v] >= 0) {
        return same;
      }
      stored[v] = k;
    }
    return names.length == stored.length ? stored : same;
  }
}
