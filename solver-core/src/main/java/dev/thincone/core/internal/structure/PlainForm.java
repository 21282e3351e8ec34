package dev.thincone.core.internal.structure;

import dev.thincone.core.Cone;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.DataNorms;
import dev.thincone.core.internal.problem.Entries;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.problem.RankOne;
import dev.thincone.core.internal.problem.Rows;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Undoes the ways of writing a problem of one real block that hide its {@link Shape}. */
final class PlainForm {

  /** Data counts as equal within this fraction of the solve's tolerance. */
  private static final double SHARE_OF_TOLERANCE = 0.1;

  /** And in any case within this relative difference, which a few roundings make. */
  private static final double ROUNDING = 1e-14;

  private final double slack;
  private ProblemData problem;
  private boolean changed;
  private int @Nullable [] constraints;
  private int @Nullable [] indices;

  private PlainForm(ProblemData problem, double tolerance) {
    this.problem = problem;
    slack = Math.max(ROUNDING, SHARE_OF_TOLERANCE * tolerance);
  }

  /** The plainest form found of a semidefinite program with these fixed diagonal groups. */
  static Restatement of(ProblemData given, FixedDiagonal fixed, double tolerance) {
    Block block = given.blocks().get(0);
    if (given.blockCount() != 1
        || block.cone() != Cone.SEMIDEFINITE
        || block.implicit() != null
        || given.remote().count() > 0) {
      return Restatement.none(given);
    }
    var form = new PlainForm(given, tolerance);
    boolean minimisesTrace = DataNorms.identityLevel(given) > 0;
    form.drop(RedundantConstraints.of(given, fixed, minimisesTrace, form.slack));
    if (minimisesTrace) {
      // A bound on a trace that is minimised is seldom active; if it is, the judge will say so.
      form.dropTraceBound();
      form.separateSides();
    } else if (given.traceBound().orElse(Double.POSITIVE_INFINITY)
        >= (1 - form.slack) * fixed.traceBound()) {
      form.dropTraceBound();
    } else if (fixed.count() == 0) {
      form.reachTraceBound();
    }
    if (!minimisesTrace && fixed.count() <= 1) {
      form.roundObjectiveToRankOne();
    }
    return form.changed
        ? new Reordering(given, form.problem, form.constraints, form.indices)
        : Restatement.none(given);
  }

  private void dropTraceBound() {
    changed |= problem.traceBound().isPresent();
    problem = problem.withoutTraceBound();
  }

  private void drop(BitSet redundant) {
    if (redundant.isEmpty()) {
      return;
    }
    var rows = new Rows.Builder();
    int[] kept = IntStream.range(0, problem.rowCount()).filter(r -> !redundant.get(r)).toArray();
    int[] places = new int[problem.rowCount()];
    for (int row : kept) {
      places[row] = rows.add(problem.relation(row), problem.rightHandSide(row));
    }
    var entries = new Entries.Builder();
    block()
        .entries()
        .forEach(
            (row, i, j, value) -> entries.add(places[row], i, j, redundant.get(row) ? 0 : value));
    List<RankOne> terms =
        block().rankOnes().stream()
            .map(t -> t.row() < 0 ? t : new RankOne(places[t.row()], t.weight(), t.vector()))
            .toList();
    constraints = kept;
    replace(block().objective(), entries.build(), terms, rows.build());
  }

  /**
   * Turns tr X ≤ τ into an equality. That has the same solutions if the other constraints are
   * homogeneous and the objective improves with the scale of X, as in the shape of ϑ.
   */
  private void reachTraceBound() {
    int count = problem.rowCount();
    int[] origins = constraints == null ? IntStream.range(0, count).toArray() : constraints;
    constraints = Arrays.copyOf(origins, count + 1);
    constraints[count] = Reordering.ADDED;
    Rows rows = problem.rows().withEquality(problem.traceBound().orElseThrow());
    dropTraceBound();
    replace(block().objective(), block().withIdentity(count).entries(), block().rankOnes(), rows);
  }

  private void roundObjectiveToRankOne() {
    NearRankOne.ofObjective(block(), slack)
        .ifPresent(
            term ->
                replace(
                    new Entries.Builder().build(),
                    block().entries(),
                    List.of(term),
                    problem.rows()));
  }

  /** Orders the indices of a completion so that those of W₁ come before those of W₂. */
  private void separateSides() {
    if (!CompletionShape.minimisesTraceOverEntries(problem)
        || CompletionShape.find(problem).isPresent()) {
      return;
    }
    indices = Bipartition.order(block().order(), block().entries()).orElse(null);
    if (indices != null) {
      int[] places = Reordering.inverse(indices);
      replace(
          permuted(block().objective(), places),
          permuted(block().entries(), places),
          List.of(),
          problem.rows());
    }
  }

  private static Entries permuted(Entries entries, int[] places) {
    var moved = new Entries.Builder();
    entries.forEach(
        (row, i, j, value) ->
            moved.add(row, Math.min(places[i], places[j]), Math.max(places[i], places[j]), value));
    return moved.build();
  }

  private Block block() {
    return problem.blocks().get(0);
  }

  private void replace(Entries objective, Entries entries, List<RankOne> terms, Rows rows) {
    changed = true;
    var block =
        new Block(
            block().cone(), block().order(), objective, entries, terms, null, block().bounds());
    problem =
        new ProblemData(
            problem.sense(),
            List.of(block),
            rows,
            problem.quadratic(),
            problem.traceBound(),
            problem.misfit(),
            problem.hints(),
            problem.remote());
  }
}
