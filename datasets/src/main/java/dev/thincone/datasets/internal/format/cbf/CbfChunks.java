package dev.thincone.datasets.internal.format.cbf;

import dev.thincone.datasets.InputException;
import dev.thincone.datasets.internal.format.Svec;
import dev.thincone.datasets.internal.io.IntList;
import dev.thincone.datasets.internal.io.Limits;
import dev.thincone.datasets.internal.io.TextInput;
import java.util.ArrayList;
import java.util.List;

/** CBF's scalar variables or constraints, in consecutive chunks of one domain each. */
final class CbfChunks {
  private final List<CbfDomain> domains = new ArrayList<>();
  private final IntList starts = new IntList();
  private int total;

  /** Reads the lines that follow VAR or CON. */
  void read(TextInput input, String keyword, int limit) throws InputException {
    input.requireLine("the sizes of " + keyword);
    long header = input.lineNumber();
    int promised = input.integer("the size of " + keyword, 0, limit);
    int count = input.integer("the number of cones", 0, Limits.COUNT);
    input.requireEndOfLine();
    String expected = "one of the " + count + " cones of " + keyword;
    for (int k = 0; k < count; k++) {
      input.requireLine(expected);
      CbfDomain domain = CbfDomain.read(input);
      int size = input.integer("the cone's size", 0, Limits.ORDER);
      input.requireEndOfLine();
      if (size == 1 && domain == CbfDomain.ROTATED) {
        throw input.error("a rotated cone needs at least 2 entries");
      }
      if (domain == CbfDomain.SVECPSD && Svec.length(Svec.order(size)) != size) {
        throw input.error("SVECPSD must have n(n + 1)/2 entries for some n, but has " + size);
      }
      if (size > promised - total) {
        throw input.error("the cones hold more than the " + promised + " entries of " + keyword);
      }
      add(domain, size);
    }
    if (total < promised) {
      throw input.error(
          header, keyword + " promises " + promised + " entries, but its cones hold " + total);
    }
  }

  /** The same entries, with neighbouring chunks of one linear domain joined. */
  CbfChunks merged() {
    var merged = new CbfChunks();
    for (int k = 0; k < count(); k++) {
      if (k > 0 && domain(k).isLinear() && domain(k) == domain(k - 1)) {
        merged.total += size(k);
      } else {
        merged.add(domain(k), size(k));
      }
    }
    return merged;
  }

  /** The number of chunks. */
  int count() {
    return domains.size();
  }

  /** The number of entries. */
  int total() {
    return total;
  }

  CbfDomain domain(int chunk) {
    return domains.get(chunk);
  }

  int start(int chunk) {
    return starts.get(chunk);
  }

  int size(int chunk) {
    return (chunk + 1 < count() ? start(chunk + 1) : total) - start(chunk);
  }

  int chunkOf(int entry) {
    return starts.floorIndex(entry);
  }

  private void add(CbfDomain domain, int size) {
    if (size > 0) {
      domains.add(domain);
      starts.add(total);
      total += size;
    }
  }
}
