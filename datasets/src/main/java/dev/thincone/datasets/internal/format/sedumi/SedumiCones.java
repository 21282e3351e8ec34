package dev.thincone.datasets.internal.format.sedumi;

import dev.thincone.core.Cone;
import dev.thincone.core.ProblemBuilder;
import dev.thincone.datasets.InputException;
import dev.thincone.datasets.internal.format.Terms;
import dev.thincone.datasets.internal.io.IntList;
import dev.thincone.datasets.internal.io.Limits;
import dev.thincone.datasets.internal.mat.MatMatrix;
import dev.thincone.datasets.internal.mat.MatValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The blocks that SeDuMi's struct K describes, and where each lies in the vector x. */
final class SedumiCones {
  private static final Set<String> KNOWN_FIELDS =
      Set.of("f", "l", "q", "r", "s", "z", "scomplex", "xcomplex", "ycomplex", "rank", "dualrank");

  private final List<Cone> cones = new ArrayList<>();
  private final IntList orders = new IntList();
  private final IntList starts = new IntList();
  private int length;

  /** The positions in x of the scalars that have an imaginary part, in increasing order. */
  private int[] complexScalars = {};

  private SedumiCones() {}

  /** What SeDuMi assumes without K: every variable is nonnegative. */
  static SedumiCones nonnegative(MatValue matrix, int length) throws InputException {
    var cones = new SedumiCones();
    if (length < 1 || length > Limits.ORDER) {
      throw matrix.error("has " + length + " columns");
    }
    cones.addBlock(matrix, Cone.NONNEGATIVE, length);
    return cones;
  }

  static SedumiCones of(MatValue k) throws InputException {
    for (Map.Entry<String, MatValue> field : k.requireStruct().fields().entrySet()) {
      if (!KNOWN_FIELDS.contains(field.getKey()) && !field.getValue().isBlank()) {
        throw field
            .getValue()
            .error(feature(field.getKey()) + " not supported; K may have f, l, q, r and s");
      }
    }
    var cones = new SedumiCones();
    cones.addScalars(k.getOrEmpty("f"), Cone.FREE);
    cones.addScalars(k.getOrEmpty("l"), Cone.NONNEGATIVE);
    cones.addBlocks(k.getOrEmpty("q"), Cone.SECOND_ORDER, 1);
    cones.addBlocks(k.getOrEmpty("r"), Cone.ROTATED_SECOND_ORDER, 2);
    cones.markComplexScalars(k.getOrEmpty("xcomplex"));
    MatValue matrices = k.getOrEmpty("s");
    int[] orders = sizes(matrices);
    int[] hermitian = indices(k.getOrEmpty("scomplex"), orders.length);
    for (int block = 0; block < orders.length; block++) {
      boolean complex = Arrays.binarySearch(hermitian, block) >= 0;
      cones.addBlock(matrices, complex ? Cone.HERMITIAN : Cone.SEMIDEFINITE, orders[block]);
    }
    cones.addBlocks(k.getOrEmpty("z"), Cone.HERMITIAN, 1);
    requireVacuous(k.getOrEmpty("rank"), orders);
    requireVacuous(k.getOrEmpty("dualrank"), orders);
    if (cones.length == 0) {
      throw k.error("describes no variables");
    }
    return cones;
  }

  /** A list of indices from 1 to count, such as K.scomplex, sorted and counted from zero. */
  static int[] indices(MatValue list, int count) throws InputException {
    double[] values = list.matrix().values();
    for (double index : values) {
      if (index != Math.rint(index) || index < 0 || index > count) {
        throw list.error(
            "an index must be a whole number from 1 to " + count + ", but is " + index);
      }
    }
    return Arrays.stream(values)
        .mapToInt(index -> (int) index - 1)
        .filter(index -> index >= 0)
        .sorted()
        .distinct()
        .toArray();
  }

  /** The number of entries of x, where a matrix of order n has n². */
  int length() {
    return length;
  }

  /** Adds the blocks. The imaginary parts of complex scalars follow their block's real parts. */
  void addTo(ProblemBuilder problem) {
    for (int block = 0; block < cones.size(); block++) {
      int end = block + 1 < cones.size() ? starts.get(block + 1) : length;
      problem.addBlock(
          cones.get(block),
          orders.get(block) + complexBefore(end) - complexBefore(starts.get(block)));
    }
  }

  /** Adds value·Re(x) for one entry of x. Of a matrix's coefficients, the symmetric part counts. */
  void addReal(ProblemBuilder problem, int row, int position, double value) {
    int block = starts.floorIndex(position);
    int at = position - starts.get(block);
    if (cones.get(block).isMatrix()) {
      int i = at % orders.get(block);
      int j = at / orders.get(block);
      Terms.add(problem, row, block, i, j, i == j ? value : value / 2);
    } else {
      Terms.add(problem, row, block, at, at, value);
    }
  }

  /** Adds value·Im(x) for one entry of x; returns false if that entry is real. */
  boolean addImaginary(ProblemBuilder problem, int row, int position, double value) {
    int block = starts.floorIndex(position);
    int at = position - starts.get(block);
    int order = orders.get(block);
    return switch (cones.get(block)) {
      case SEMIDEFINITE, NONNEGATIVE, BOX -> false;
      case HERMITIAN -> {
        if (at % order != at / order) {
          Terms.add(problem, row, block, at % order, at / order, 0, value / 2);
        }
        yield true;
      }
      case FREE, SECOND_ORDER, ROTATED_SECOND_ORDER -> {
        int rank = Arrays.binarySearch(complexScalars, position);
        if (rank >= 0) {
          int i = order + rank - complexBefore(starts.get(block));
          Terms.add(problem, row, block, i, i, value);
        }
        yield rank >= 0;
      }
    };
  }

  private int complexBefore(int position) {
    int found = Arrays.binarySearch(complexScalars, position);
    return found >= 0 ? found : -found - 1;
  }

  private void markComplexScalars(MatValue list) throws InputException {
    complexScalars = indices(list, length);
    for (int position : complexScalars) {
      int block = starts.floorIndex(position);
      int realEntries =
          switch (cones.get(block)) {
            case FREE -> 0;
            case SECOND_ORDER -> 1;
            case ROTATED_SECOND_ORDER -> 2;
            case NONNEGATIVE, BOX, SEMIDEFINITE, HERMITIAN -> orders.get(block);
          };
      if (position - starts.get(block) < realEntries) {
        throw list.error(
            "entry " + (position + 1) + " of x is nonnegative, so it cannot be complex");
      }
    }
  }

  /**
   * YALMIP writes each block's order as its rank limit. Tools that later split off blocks of order
   * 1 leave the limits as they were, so those blocks need none.
   */
  private static void requireVacuous(MatValue limits, int[] orders) throws InputException {
    if (limits.isBlank()) {
      return;
    }
    MatMatrix ranks = limits.limits();
    int[] limited =
        ranks.length() == orders.length
            ? orders
            : Arrays.stream(orders).filter(order -> order > 1).toArray();
    int largest = Arrays.stream(orders).max().orElse(0);
    boolean vacuous = ranks.values().length == ranks.length();
    for (int t = 0; vacuous && t < ranks.values().length; t++) {
      vacuous = ranks.values()[t] >= (ranks.length() == limited.length ? limited[t] : largest);
    }
    if (!vacuous) {
      throw limits.error(
          "rank constraints are not supported; delete the field to solve the relaxation");
    }
  }

  private void addScalars(MatValue count, Cone cone) throws InputException {
    if (count.matrix().length() > 1) {
      throw count.error("must be one number, but is " + count.matrix().shape());
    }
    addBlocks(count, cone, 1);
  }

  private void addBlocks(MatValue field, Cone cone, int leastSize) throws InputException {
    for (int size : sizes(field)) {
      if (size < leastSize) {
        throw field.error("a cone of this kind needs at least " + leastSize + " entries");
      }
      addBlock(field, cone, size);
    }
  }

  /** The positive sizes in a field of K. */
  private static int[] sizes(MatValue field) throws InputException {
    MatMatrix sizes = field.matrix();
    if (!sizes.isVector(sizes.length())) {
      throw field.error("must be a vector, but is " + sizes.shape());
    }
    for (double size : sizes.values()) {
      if (size != Math.rint(size) || size < 0 || size > Limits.ORDER) {
        throw field.error(
            "a size must be a whole number between 0 and " + Limits.ORDER + ", but is " + size);
      }
    }
    return Arrays.stream(sizes.values())
        .filter(size -> size > 0)
        .mapToInt(size -> (int) size)
        .toArray();
  }

  private void addBlock(MatValue field, Cone cone, int order) throws InputException {
    long end = length + (cone.isMatrix() ? (long) order * order : order);
    if (end > Integer.MAX_VALUE) {
      throw field.error("describes more entries than a MAT v5 matrix can have columns");
    }
    cones.add(cone);
    orders.add(order);
    starts.add(length);
    length = (int) end;
  }

  private static String feature(String field) {
    return switch (field) {
      case "e", "ep", "ed" -> "exponential cones are";
      case "p" -> "power cones are";
      case "sos" -> "special ordered sets are";
      case "c" -> "complementarity constraints are";
      case "m" -> "log-determinant terms are";
      default -> "this field is";
    };
  }
}
