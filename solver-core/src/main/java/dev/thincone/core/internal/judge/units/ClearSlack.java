package dev.thincone.core.internal.judge.units;

import dev.thincone.core.internal.cone.BoxGeometry;
import dev.thincone.core.internal.cone.Geometry;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.Entries;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.spectrum.Interval;

/**
 * A quick test that implies that the {@link DualSide} has no objection. It needs no equation for
 * the entries off a diagonal, of which a modelled problem can have millions.
 */
final class ClearSlack {
  private ClearSlack() {}

  /**
   * Whether each variable's slack is in its cone to within this fraction of its own sparse terms.
   * False wherever a quadratic term or a second-order cone would need more.
   */
  static boolean holds(ProblemData problem, double[] y, Interval[] smallest, double level) {
    boolean holds = problem.quadratic().isFlat();
    for (int k = 0; holds && k < problem.blockCount(); k++) {
      Block block = problem.blocks().get(k);
      double[] z = new double[block.order()];
      double[] terms = new double[block.order()];
      Entries.Visitor add =
          (row, i, j, value) -> {
            double term = row == Entries.OBJECTIVE ? value : -y[row] * value;
            z[i] += problem.sign() * term;
            terms[i] += Math.abs(term);
          };
      block.objective().forDiagonal(add);
      block.entries().forDiagonal(add);
      Geometry geometry = Geometry.of(block);
      for (int i = 0; holds && i < z.length; i++) {
        holds =
            geometry instanceof BoxGeometry box
                ? Double.isFinite(box.pressedBound(i, z[i])) || Math.abs(z[i]) <= level * terms[i]
                : !block.isDiagonal() && -smallest[k].lower() <= level * terms[i];
      }
    }
    return holds;
  }
}
