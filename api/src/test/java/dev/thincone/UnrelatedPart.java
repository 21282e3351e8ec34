package dev.thincone;

import dev.thincone.core.Cone;
import dev.thincone.core.ProblemBuilder;
import dev.thincone.core.Relation;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;

/**
 * Variables that share nothing with the rest of a problem: each is at least its floor, by a row,
 * and has a cost.
 */
record UnrelatedPart(List<double[]> floorsAndCosts) {
  static final UnrelatedPart NONE = new UnrelatedPart(List.of());

  /** Perhaps a huge floor, and perhaps a huge cost, beside an objective with costs of this size. */
  static UnrelatedPart random(SplittableRandom random, DoubleSupplier huge, double cost) {
    List<double[]> variables = new ArrayList<>();
    if (random.nextBoolean()) {
      variables.add(new double[] {huge.getAsDouble(), random.nextInt(2) * cost});
    }
    if (random.nextBoolean()) {
      variables.add(new double[] {random.nextInt(2), huge.getAsDouble() * cost});
    }
    return new UnrelatedPart(variables);
  }

  void addTo(ProblemBuilder builder, double sign) {
    for (double[] variable : floorsAndCosts) {
      int block = builder.addBlock(Cone.NONNEGATIVE, 1);
      builder.addCoefficient(builder.addRow(Relation.AT_LEAST, variable[0]), block, 0, 1);
      builder.addObjectiveCoefficient(block, 0, sign * variable[1]);
    }
  }

  double optimum() {
    return floorsAndCosts.stream().mapToDouble(variable -> variable[0] * variable[1]).sum();
  }
}
