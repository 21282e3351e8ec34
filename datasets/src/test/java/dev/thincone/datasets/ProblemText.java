package dev.thincone.datasets;

import dev.thincone.core.Cone;
import dev.thincone.core.Problem;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.Entries;
import dev.thincone.core.internal.problem.ProblemData;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPOutputStream;

/** Spells out a small problem, so that a test can compare all of it at once. */
final class ProblemText {
  private ProblemText() {}

  /** A line for each block, the objective and each row; {@code v@k:i,j} is an entry of block k. */
  static String of(Problem problem) {
    ProblemData data = ProblemData.of(problem);
    List<String> lines = new ArrayList<>();
    data.blocks().forEach(block -> lines.add(describe(block)));
    var objective = new StringBuilder(problem.sense() + " " + number(data.quadratic().constant()));
    objective.append(terms(data, Entries.OBJECTIVE));
    data.quadratic()
        .entries()
        .forEach((row, i, j, value) -> objective.append(" " + number(value) + "@Q:" + i + "," + j));
    lines.add(objective.toString());
    for (int row = 0; row < problem.rowCount(); row++) {
      lines.add(interval(problem.lowerLimit(row), problem.upperLimit(row)) + terms(data, row));
    }
    return String.join("\n", lines) + "\n";
  }

  static byte[] gzipped(byte[] bytes) throws IOException {
    var packed = new ByteArrayOutputStream();
    try (var stream = new GZIPOutputStream(packed)) {
      stream.write(bytes);
    }
    return packed.toByteArray();
  }

  private static String describe(Block block) {
    var text = new StringBuilder(block.cone() + " " + block.order());
    for (int i = 0; block.cone() == Cone.BOX && i < block.order(); i++) {
      text.append(' ').append(interval(block.lower(i), block.upper(i)));
    }
    return text.toString();
  }

  private static String terms(ProblemData data, int wanted) {
    var text = new StringBuilder();
    for (int k = 0; k < data.blockCount(); k++) {
      Block block = data.blocks().get(k);
      String at = "@" + k + ":";
      (wanted == Entries.OBJECTIVE ? block.objective() : block.entries())
          .forEach(
              (row, i, j, value) -> {
                if (row == wanted) {
                  text.append(" " + number(value) + at + i + (block.isDiagonal() ? "" : "," + j));
                }
              });
    }
    return text.toString();
  }

  private static String interval(double lower, double upper) {
    return "[" + number(lower) + "," + number(upper) + "]";
  }

  private static String number(double value) {
    if (Double.isInfinite(value)) {
      return value > 0 ? "inf" : "-inf";
    }
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }
}
