package dev.thincone.lowrank.internal.sweep;

import dev.thincone.core.Relation;
import dev.thincone.core.internal.matrix.OffDiagonalCsr;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.lowrank.internal.special.SweepOrder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntPredicate;

/**
 * What row sweeps need to know of a problem before they start: the constraints that they keep
 * exactly, those that couple rows of U and are penalised, the order of the rows, and a first rank.
 */
public final class SweepPlan {
  /**
   * The most entries, as a fraction of the upper triangle. In a denser problem a row of U has too
   * many neighbours to converge in a few steps.
   */
  private static final double MAX_DENSITY = 0.15;

  /**
   * The rows of a coupling constraint get different colours if it has at most this many entries.
   * One with more would need too many colours, and the sweeps then run on one thread.
   */
  private static final int MAX_COLOURED_ENTRIES = 15;

  /**
   * A graph is thin if its {@link SweepOrder#breadth} is below this times the root of its order. A
   * planar mesh has about 3. A correction needs many sweeps to cross such a graph.
   */
  private static final double THIN_BREADTH = 5;

  /**
   * It is also thin if its breadth is below its order n over this times ln n. An expander has about
   * ln n breadth-first levels, and a large mesh in space far more.
   */
  private static final double LEVELS = 1.5;

  /** A hub has over this many times the mean degree. */
  private static final double HUB_DEGREE = 10;

  /** With at most this many coupling constraints for each row of U, a problem is nearly max-cut. */
  private static final double FEW_COUPLINGS = 0.1;

  /**
   * The first rank is this times ∛{@link SweepOrder#breadth} without coupling constraints. On
   * random graphs the solution's factor is about 1.9.
   */
  private static final double RANK_FACTOR = 2.3;

  /** The squared rank grows by this fraction for each active constraint on a row of U. */
  private static final double RANK_GROWTH = 0.55;

  private static final int LEAST_RANK = 24;

  private final ProblemData problem;
  private final Spheres spheres;
  private final BitSet coupling = new BitSet();

  /** The coupling constraints that the colours respect. */
  private final BitSet narrow = new BitSet();

  private final SweepOrder order;

  /** Plans sweeps on a semidefinite program of one real block without rank-one terms. */
  SweepPlan(ProblemData problem) {
    this.problem = problem;
    spheres = new Spheres(problem);
    int[] entries = new int[problem.rowCount()];
    block()
        .entries()
        .forEach(
            (k, i, j, value) -> {
              entries[k]++;
              if (!spheres.keeps(k) && !(i == j && spheres.fixesLength(i))) {
                coupling.set(k);
              }
            });
    coupling.stream().filter(k -> entries[k] <= MAX_COLOURED_ENTRIES).forEach(narrow::set);
    order = orderAmong(i -> true);
  }

  /**
   * The plan, if the problem is sparse and either nearly max-cut or on a graph that is not thin.
   */
  public static Optional<SweepPlan> ifSuitable(ProblemData problem) {
    if (!problem.isOneRealBlock() || !problem.isSemidefinite()) {
      return Optional.empty();
    }
    Block block = problem.blocks().get(0);
    double entries = (double) block.objective().size() + block.entries().size();
    if (!block.rankOnes().isEmpty() || 2 * entries > MAX_DENSITY * block.order() * block.order()) {
      return Optional.empty();
    }
    return Optional.of(new SweepPlan(problem)).filter(plan -> plan.isNearlyCut() || plan.expands());
  }

  /** Whether every row of U lies on a sphere, and few constraints couple them. */
  boolean isNearlyCut() {
    return spheres.count() == size() && coupling.cardinality() <= FEW_COUPLINGS * size();
  }

  /** Whether the graph expands. A few hubs make a mesh look broad, but do not speed its sweeps. */
  private boolean expands() {
    double least = Math.max(THIN_BREADTH * Math.sqrt(size()), size() / Math.log(size()) / LEVELS);
    if (order.breadth() < least) {
      return false;
    }
    int[] degrees = new int[size()];
    listEdges(
        (i, j, value) -> {
          degrees[i]++;
          degrees[j]++;
        });
    double hubDegree = HUB_DEGREE * Arrays.stream(degrees).average().orElseThrow();
    return Arrays.stream(degrees).allMatch(degree -> degree <= hubDegree)
        || orderAmong(i -> degrees[i] <= hubDegree).breadth() >= least;
  }

  private SweepOrder orderAmong(IntPredicate included) {
    Consumer<OffDiagonalCsr.Sink> edges =
        sink ->
            listEdges(
                (i, j, value) -> {
                  if (included.test(i) && included.test(j)) {
                    sink.add(i, j, value);
                  }
                });
    return SweepOrder.of(OffDiagonalCsr.of(size(), edges).pattern());
  }

  ProblemData problem() {
    return problem;
  }

  Block block() {
    return problem.blocks().get(0);
  }

  /** The number of rows of U. */
  int size() {
    return problem.length(0);
  }

  Spheres spheres() {
    return spheres;
  }

  /** The constraints whose value a sweep can change. Not to be modified. */
  BitSet coupling() {
    return coupling;
  }

  SweepOrder order() {
    return order;
  }

  /**
   * Whether rows of one colour share no entry and no constraint, so that threads may share them.
   */
  boolean isColoured() {
    return narrow.equals(coupling);
  }

  /** The inequalities are taken to be active, but no more of them than C has entries. */
  int firstRank() {
    double inequalities =
        coupling.stream().filter(k -> problem.relation(k) != Relation.EQUAL).count();
    double active =
        coupling.cardinality() - inequalities + Math.min(inequalities, block().objective().size());
    double growth = Math.sqrt(1 + RANK_GROWTH * 2 * active / size());
    double rank = RANK_FACTOR * Math.cbrt(order.breadth()) * growth;
    return (int) Math.max(LEAST_RANK, rank);
  }

  /** By Pataki's bound. */
  int mostColumns() {
    return 2 + (int) Math.sqrt(2.0 * problem.rowCount());
  }

  /** Joins the ends of each entry of C, and all rows of each narrow constraint; not the anchor. */
  private void listEdges(OffDiagonalCsr.Sink sink) {
    int anchor = spheres.anchor();
    block()
        .objective()
        .forEach(
            (k, i, j, value) -> {
              if (i != anchor && j != anchor) {
                sink.add(i, j, 1);
              }
            });
    var clique = new Clique(sink);
    block()
        .entries()
        .forRows(
            narrow,
            (k, i, j, value) -> {
              clique.join(k, i);
              clique.join(k, j);
            });
  }

  /** The rows of U that the current constraint has involved so far. */
  private final class Clique {
    private final OffDiagonalCsr.Sink sink;
    private final int[] rows = new int[2 * MAX_COLOURED_ENTRIES];
    private int count;
    private int constraint = Spheres.NONE;

    Clique(OffDiagonalCsr.Sink sink) {
      this.sink = sink;
    }

    void join(int k, int row) {
      count = k == constraint ? count : 0;
      constraint = k;
      boolean known = row == spheres.anchor();
      for (int t = 0; t < count; t++) {
        known |= rows[t] == row;
      }
      if (!known) {
        for (int t = 0; t < count; t++) {
          sink.add(rows[t], row, 1);
        }
        rows[count++] = row;
      }
    }
  }
}
