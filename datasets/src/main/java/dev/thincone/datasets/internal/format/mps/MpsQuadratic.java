package dev.thincone.datasets.internal.format.mps;

import dev.thincone.core.ProblemBuilder;
import dev.thincone.datasets.InputException;
import dev.thincone.datasets.Labels;
import dev.thincone.datasets.internal.format.Places;
import dev.thincone.datasets.internal.io.DoubleList;
import dev.thincone.datasets.internal.io.TextInput;

/** The matrix Q of a QPS file's objective cᵀx + ½xᵀQx, given as one triangle or as both. */
final class MpsQuadratic {
  private final TextInput input;
  private final Labels columns;
  private final MpsSection section;
  private final DoubleList values = new DoubleList();

  /** The smaller index, the larger, and 1 for the lower triangle where both are given. */
  private final Places places;

  MpsQuadratic(TextInput input, Labels columns, MpsSection section) {
    this.input = input;
    this.columns = columns;
    this.section = section;
    places = new Places(input, 3);
  }

  void add(int i, int j, double value) {
    places.add(Math.min(i, j), Math.max(i, j), section != MpsSection.QUADOBJ && i > j ? 1 : 0);
    values.add(value);
  }

  void addTo(ProblemBuilder problem, int block) throws InputException {
    int[] order = places.distinctOrder(this::describe);
    boolean both = section == MpsSection.QMATRIX || hasMirroredPair(order);
    int t = 0;
    while (t < order.length) {
      int entry = order[t++];
      int i = places.key(entry, 0);
      int j = places.key(entry, 1);
      if (both && i != j) {
        boolean mirrored =
            t < order.length && places.key(order[t], 0) == i && places.key(order[t], 1) == j;
        double mirror = mirrored ? values.get(order[t++]) : 0;
        if (mirror != values.get(entry)) {
          throw input.error(
              places.lineOf(entry),
              describe(entry)
                  + " has no equal mirror image; this "
                  + section
                  + " lists both triangles, and QUADOBJ one");
        }
      }
      problem.addQuadraticEntry(block, i, block, j, values.get(entry));
    }
  }

  /**
   * QSECTION lists both triangles in CPLEX's files and one in MOSEK's; a mirrored pair tells which.
   */
  private boolean hasMirroredPair(int[] order) {
    for (int t = 1; t < order.length; t++) {
      if (places.key(order[t], 0) == places.key(order[t - 1], 0)
          && places.key(order[t], 1) == places.key(order[t - 1], 1)) {
        return true;
      }
    }
    return false;
  }

  private String describe(int entry) {
    return "entry ("
        + MpsCard.quoted(columns.name(places.key(entry, 0)))
        + ", "
        + MpsCard.quoted(columns.name(places.key(entry, 1)))
        + ") of Q";
  }
}
