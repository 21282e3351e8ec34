package dev.thincone.datasets.internal.format;

import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.Entries;
import java.io.IOException;

/**
 * A block's entries as a file lists them: each once, in order of row, with rank-one terms expanded.
 */
public final class SpelledEntries {
  private SpelledEntries() {}

  /** The entries of C, under the row {@link Entries#OBJECTIVE}, and of the rows. */
  public static Entries of(Block block) {
    var all = new Entries.Builder();
    Reformulation.forEachEntry(block, all::add);
    return all.build();
  }

  /** Visits entries with a sink that may fail. */
  public static void write(Entries entries, Sink sink) throws IOException {
    for (Entries.Chunk chunk : entries.chunks()) {
      for (int t = 0; t < chunk.size(); t++) {
        sink.take(chunk.row(t), chunk.i(t), chunk.j(t), chunk.value(t));
      }
    }
  }

  /** Receives entries. */
  @FunctionalInterface
  public interface Sink {
    void take(int row, int i, int j, double value) throws IOException;
  }
}
