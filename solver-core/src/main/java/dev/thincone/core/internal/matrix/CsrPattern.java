package dev.thincone.core.internal.matrix;

import java.io.Serializable;

/**
 * A sparsity pattern in compressed sparse row (CSR) form. A slot is a stored position: row i owns
 * the slots from {@code start[i]} to {@code start[i + 1]}, and slot e lies in column {@code
 * column[e]}.
 */
public record CsrPattern(int[] start, int[] column) implements Serializable {
  /** The number of slots. */
  public int size() {
    return column.length;
  }
}
