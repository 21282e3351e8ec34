package dev.thincone.core.internal.judge.units;

import dev.thincone.core.internal.cone.BoxGeometry;
import dev.thincone.core.internal.cone.Geometry;
import dev.thincone.core.internal.matrix.DisjointSets;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.PointData;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.structure.Variables;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The relative gap of each part of a problem that shares no constraint with the rest, so that a
 * large objective or constant cannot hide an unsolved part.
 */
final class PartGaps {

  private final ProblemData problem;
  private final Variables variables;
  private final PrimalSide primal;
  private final DualSide dual;
  private final int m;
  private final DisjointSets parts;

  /** By part, for the minimisation: P, P − D, and what the violations have gained. */
  private final double[] objectives;

  private final double[] gaps;
  private final double[] bought;

  PartGaps(ProblemData problem, PointData point, PrimalSide primal, DualSide dual) {
    this.problem = problem;
    this.primal = primal;
    this.dual = dual;
    variables = new Variables(problem);
    m = problem.rowCount();
    parts = variables.parts();
    objectives = new double[m + variables.count()];
    gaps = new double[objectives.length];
    bought = new double[objectives.length];
    double[] x = problem.stacked(point.blocks());
    for (int k = 0; k < problem.blockCount(); k++) {
      Block block = problem.blocks().get(k);
      int at = variables.start(k);
      if (Geometry.of(block) instanceof BoxGeometry) {
        block.objective().forEach((row, i, j, c) -> addCost(at + i, c * x[at + i], 1));
      } else {
        addCost(at, primal.cost(k), 1);
      }
    }
    double[] gradient = problem.quadratic().times(x);
    IntStream.range(0, x.length).forEach(v -> addCost(v, gradient[v] * x[v] / 2, 2));
    dual.listGains((owner, first, second, a) -> gaps[parts.root(owner)] -= dual.gain(owner));
    IntStream.range(0, m)
        .forEach(row -> bought[parts.root(row)] += point.y()[row] * primal.violation(row));
  }

  /** A quadratic term counts twice in the gap, since the dual objective subtracts it. */
  private void addCost(int variable, double cost, int timesInGap) {
    objectives[parts.root(m + variable)] += problem.sign() * cost;
    gaps[parts.root(m + variable)] += problem.sign() * timesInGap * cost;
  }

  /** The part whose relative gap exceeds the level by most, if any does. */
  Optional<Objection> objection(double largestUnit, double tolerance, double level) {
    Map<Integer, ObjectiveScale> doubtful = new TreeMap<>();
    for (int part = 0; part < gaps.length; part++) {
      if (!(error(part) <= level * 2 * Math.abs(objectives[part]))) {
        doubtful.put(part, new ObjectiveScale(tolerance, 0));
      }
    }
    primal.addObjectiveTo(member -> scaleOf(member, doubtful));
    dual.addObjectiveTo(member -> scaleOf(member, doubtful));
    int worst = -1;
    double largest = 1;
    for (Map.Entry<Integer, ObjectiveScale> entry : doubtful.entrySet()) {
      int part = entry.getKey();
      PointCheck.GapUnit unit = entry.getValue().unit(objectives[part], largestUnit);
      double error = unit.zero() ? Math.abs(gaps[part]) : error(part);
      double excess = error / (level * (unit.value() + 2 * Math.abs(objectives[part])));
      worst = excess <= largest ? worst : part;
      largest = Math.max(largest, excess);
    }
    return worst < 0
        ? Optional.empty()
        : Optional.of(
            Objection.of(
                largest,
                "the part of the problem that holds %s has a relative gap of %.1e by itself",
                worst < m ? "constraint " + (worst + 1) : variables.name(worst - m),
                largest * level));
  }

  private double error(int part) {
    return Math.max(Math.abs(gaps[part]), Math.abs(bought[part]));
  }

  private Optional<ObjectiveScale> scaleOf(int member, Map<Integer, ObjectiveScale> scales) {
    return Optional.ofNullable(scales.get(parts.root(member)));
  }
}
