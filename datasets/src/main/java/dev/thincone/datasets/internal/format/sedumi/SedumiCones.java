package dev.thincone.datasets.internal.format.sedumi;

import dev.thincone.core.Cone;
import dev.thincone.core.ProblemBuilder;
import dev.thincone.datasets.InputException;
import dev.thincone.datasets.internal.io.IntList;
import dev.thincone.datasets.internal.io.Limits;
import dev.thincone.datasets.internal.mat.MatFile;
import dev.thincone.datasets.internal.mat.MatMatrix;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The blocks that SeDuMi's struct K describes, and where each lies in the vector x. */
final class SedumiCones {
  private static final List<Map.Entry<String, Cone>> FIELDS =
      List.of(
          Map.entry("f", Cone.FREE),
          Map.entry("l", Cone.NONNEGATIVE),
          Map.entry("q", Cone.SECOND_ORDER),
          Map.entry("r", Cone.ROTATED_SECOND_ORDER),
          Map.entry("s", Cone.SEMIDEFINITE));

  private final MatFile mat;
  private final List<Cone> cones = new ArrayList<>();
  private final IntList orders = new IntList();
  private final IntList starts = new IntList();
  private int length;

  SedumiCones(MatFile mat) throws InputException {
    this.mat = mat;
    Map<String, MatMatrix> fields = mat.struct("K");
    for (Map.Entry<String, MatMatrix> field : fields.entrySet()) {
      String name = field.getKey();
      if (!field.getValue().isZero()
          && FIELDS.stream().noneMatch(known -> known.getKey().equals(name))) {
        throw mat.error("K." + name, feature(name) + " not supported; K may have f, l, q, r and s");
      }
    }
    for (Map.Entry<String, Cone> field : FIELDS) {
      addField(
          "K." + field.getKey(),
          field.getValue(),
          fields.getOrDefault(field.getKey(), MatMatrix.EMPTY));
    }
    if (length == 0) {
      throw mat.error("K", "describes no variables");
    }
  }

  /** The number of entries of x, where a matrix of order n has n². */
  int length() {
    return length;
  }

  void addBlocks(ProblemBuilder problem) {
    for (int block = 0; block < cones.size(); block++) {
      problem.addBlock(cones.get(block), orders.get(block));
    }
  }

  int blockOf(int position) {
    return starts.floorIndex(position);
  }

  /** The smaller index in its block of an entry of x. */
  int i(int block, int position) {
    int at = position - starts.get(block);
    return cones.get(block).isMatrix()
        ? Math.min(at / orders.get(block), at % orders.get(block))
        : at;
  }

  /** The larger index in its block of an entry of x. */
  int j(int block, int position) {
    int at = position - starts.get(block);
    return cones.get(block).isMatrix()
        ? Math.max(at / orders.get(block), at % orders.get(block))
        : at;
  }

  /** The position that an entry shares with its mirror image; these increase with (block, i, j). */
  int folded(int position) {
    int block = blockOf(position);
    return cones.get(block).isMatrix()
        ? starts.get(block) + i(block, position) * orders.get(block) + j(block, position)
        : position;
  }

  private void addField(String name, Cone cone, MatMatrix sizes) throws InputException {
    boolean scalar = cone == Cone.FREE || cone == Cone.NONNEGATIVE;
    if (scalar ? sizes.length() > 1 : Math.min(sizes.rows(), sizes.columns()) > 1) {
      throw mat.error(
          name, "must be " + (scalar ? "one number" : "a vector") + ", but is " + sizes.shape());
    }
    for (double size : sizes.values()) {
      if (size != Math.rint(size) || size < 0 || size > Limits.ORDER) {
        throw mat.error(
            name,
            "a size must be a whole number between 0 and " + Limits.ORDER + ", but is " + size);
      }
      if (size == 1 && cone == Cone.ROTATED_SECOND_ORDER) {
        throw mat.error(name, "a rotated cone needs at least 2 entries");
      }
      if (size > 0) {
        addBlock(name, cone, (int) size);
      }
    }
  }

  private void addBlock(String name, Cone cone, int order) throws InputException {
    long end = length + (cone.isMatrix() ? (long) order * order : order);
    if (end > Integer.MAX_VALUE) {
      throw mat.error(name, "describes more entries than a MAT v5 matrix can have columns");
    }
    cones.add(cone);
    orders.add(order);
    starts.add(length);
    length = (int) end;
  }

  private static String feature(String field) {
    return switch (field) {
      case "xcomplex", "ycomplex", "scomplex", "z" -> "complex data is";
      case "e", "ep", "ed" -> "exponential cones are";
      case "p" -> "power cones are";
      default -> "this field is";
    };
  }
}
