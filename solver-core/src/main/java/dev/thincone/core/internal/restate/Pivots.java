package dev.thincone.core.internal.restate;

import dev.thincone.core.Relation;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.structure.FixedDiagonal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The scalars that one {@link ScalarElimination} removes, each with the constraint that then
 * defines it. Such a pivot row holds no other removed scalar, so all are substituted at once.
 *
 * <p>The rules are the usual ones of linear programming: column singletons, substitution with
 * little fill, and dominated columns.
 */
final class Pivots {
  /** What becomes of a scalar. */
  enum Fate {
    /** It stays. */
    KEPT,
    /** It is fixed at its lower bound. */
    AT_LOWER,
    /** It is fixed at its upper bound. */
    AT_UPPER,
    /** It occurs nowhere, and its bounds allow zero. */
    AT_ZERO,
    /** Its pivot row defines it, and stays as the limits that its bounds set. */
    BOUNDED,
    /** Its pivot row defines it, and goes: the scalar is free, or can always satisfy that row. */
    UNBOUNDED,
    /** It is free, and its pivot row is an inequality, whose slack takes its place. */
    EXCHANGED
  }

  /** The candidates of one sweep. The surest come first, lest others take their rows. */
  private enum Sweep {
    /** Free scalars that are the only scalar of an equality: names for entries of cones. */
    NAMES,
    /** Bounded scalars that occur in one equality, and not in the objective. */
    SLACKS,
    OTHERS
  }

  private static final int NONE = -1;

  /**
   * Threshold pivoting: with each row scaled to a largest entry of 1, a pivot is at least this
   * fraction of its column's largest. It only has to keep out coefficients that are noise.
   */
  private static final double LEAST_PIVOT = 1e-4;

  private final ProblemData problem;
  private final ScalarColumns columns;
  private final Fate[] fates;

  /** The place of each scalar's pivot among the columns' entries. */
  private final int[] places;

  /** The scalar that each row defines, or NONE. */
  private final int[] scalars;

  /** The pivot rows that hold at their upper limit, and not at their right-hand side. */
  private final BitSet atUpper = new BitSet();

  private int count;

  /**
   * Chooses greedily.
   *
   * @param fill the number of terms that the problem may gain
   */
  Pivots(ScalarColumns columns, long fill) {
    this.columns = columns;
    problem = columns.problem();
    fates = new Fate[columns.count()];
    Arrays.fill(fates, Fate.KEPT);
    places = new int[columns.count()];
    scalars = new int[problem.rowCount()];
    Arrays.fill(scalars, NONE);
    var search = new Search(fill);
    for (Sweep sweep : Sweep.values()) {
      for (int k = 0; k < problem.blockCount() && count < columns.count(); k++) {
        search.sweep(sweep, k);
      }
    }
  }

  /** The number of scalars that are removed. */
  int count() {
    return count;
  }

  Fate fate(int scalar) {
    return fates[scalar];
  }

  /** Whether a scalar has a pivot row. */
  boolean isDefined(int scalar) {
    Fate fate = fates[scalar];
    return fate == Fate.BOUNDED || fate == Fate.UNBOUNDED || fate == Fate.EXCHANGED;
  }

  /** The pivot row of such a scalar. */
  int row(int scalar) {
    return columns.row(places[scalar]);
  }

  /** Its coefficient in that row. */
  double pivot(int scalar) {
    return columns.value(places[scalar]);
  }

  /** The value that the row has. */
  double target(int scalar) {
    int row = row(scalar);
    return atUpper.get(row) ? problem.upperLimit(row) : problem.rightHandSide(row);
  }

  /** The scalar that a row defines; negative if it is no pivot row. */
  int scalarOf(int row) {
    return scalars[row];
  }

  /** What is needed only while the pivots are chosen. */
  private final class Search {
    private final RowProfile profile = new RowProfile(columns);

    /** The rows that hold a removed scalar. */
    private final boolean[] touched = new boolean[problem.rowCount()];

    private @Nullable BitSet spheres;
    private boolean mostlySpheres;
    private long fill;

    Search(long fill) {
      this.fill = fill;
    }

    void sweep(Sweep sweep, int k) {
      Block block = problem.blocks().get(k);
      int first = columns.first(k);
      for (int j = first; j < columns.first(k + 1); j++) {
        if (fates[j] == Fate.KEPT) {
          consider(sweep, j, ScalarColumns.lower(block, j - first), block.upper(j - first));
        }
      }
    }

    private void consider(Sweep sweep, int j, double lower, double upper) {
      boolean free = lower == Double.NEGATIVE_INFINITY && upper == Double.POSITIVE_INFINITY;
      boolean candidate =
          switch (sweep) {
            case NAMES -> free;
            case SLACKS -> lower < upper && columns.length(j) == 1 && columns.cost(j) == 0;
            case OTHERS -> true;
          };
      if (!candidate || isInPivotRow(j)) {
        return;
      }
      if (sweep == Sweep.OTHERS && (lower == upper || !isInEquality(j))) {
        followCost(j, lower, upper);
        if (fates[j] == Fate.KEPT && free) {
          define(j, shortest(j, false, false), Fate.EXCHANGED);
        }
      } else if (free) {
        define(j, shortest(j, true, sweep == Sweep.NAMES), Fate.UNBOUNDED);
      } else {
        defineBounded(j, lower == 0 && upper == Double.POSITIVE_INFINITY);
      }
    }

    /** A bounded scalar leaves a constraint behind, and so must not add terms as well. */
    private void defineBounded(int j, boolean nonnegative) {
      int place = shortest(j, true, columns.length(j) > 1);
      if (place != NONE
          && (columns.length(j) == 1 || profile.length(columns.row(place)) <= 2)
          && !(nonnegative && isSphere(columns.row(place)))) {
        define(j, place, Fate.BOUNDED);
      }
    }

    /** Moves a scalar that is in no equality as far as the objective would have it go. */
    private void followCost(int j, double lower, double upper) {
      double cost = problem.sign() * columns.cost(j);
      if (lower == upper) {
        remove(j, Fate.AT_LOWER);
      } else if (cost == 0 && columns.length(j) == 0) {
        remove(j, lower > 0 ? Fate.AT_LOWER : upper < 0 ? Fate.AT_UPPER : Fate.AT_ZERO);
      }
      if (fates[j] == Fate.KEPT && cost >= 0) {
        move(j, -1, lower);
      }
      if (fates[j] == Fate.KEPT && cost <= 0) {
        move(j, 1, upper);
      }
    }

    /** If just one limit or bound stops a scalar in this direction, some solution meets it. */
    private void move(int j, int direction, double bound) {
      int obstacles = 0;
      int place = NONE;
      for (int t = columns.start(j); t < columns.start(j + 1); t++) {
        int row = columns.row(t);
        boolean rises = direction * columns.value(t) > 0;
        if (Double.isFinite(rises ? problem.upperLimit(row) : problem.lowerLimit(row))) {
          obstacles++;
          place = t;
        }
      }
      if (Double.isFinite(bound)) {
        if (obstacles == 0 && (columns.cost(j) != 0 || bound == 0)) {
          remove(j, direction < 0 ? Fate.AT_LOWER : Fate.AT_UPPER);
        }
      } else if (obstacles == 1) {
        tighten(j, place, direction);
      } else if (obstacles == 0 && columns.length(j) == 1 && columns.cost(j) == 0) {
        define(j, columns.start(j), Fate.UNBOUNDED);
      }
    }

    private void tighten(int j, int place, int direction) {
      int row = columns.row(place);
      if (profile.share(row, columns.value(place)) >= leastShare(j)) {
        define(j, place, Fate.BOUNDED);
        atUpper.set(row, atUpper.get(row) || (fates[j] != Fate.KEPT && direction * pivot(j) > 0));
      }
    }

    private boolean isInPivotRow(int j) {
      for (int t = columns.start(j); t < columns.start(j + 1); t++) {
        if (scalars[columns.row(t)] != NONE) {
          return true;
        }
      }
      return false;
    }

    private boolean isInEquality(int j) {
      for (int t = columns.start(j); t < columns.start(j + 1); t++) {
        if (problem.relation(columns.row(t)) == Relation.EQUAL) {
          return true;
        }
      }
      return false;
    }

    /**
     * The place of a scalar in the shortest row that may define it, or NONE.
     *
     * @param equality whether that row is an equality, or else has one limit and other terms
     * @param alone whether it must hold no other scalar
     */
    private int shortest(int j, boolean equality, boolean alone) {
      double least = leastShare(j);
      int best = NONE;
      for (int t = columns.start(j); t < columns.start(j + 1); t++) {
        int row = columns.row(t);
        Relation relation = problem.relation(row);
        boolean fits =
            equality
                ? relation == Relation.EQUAL
                : relation != Relation.BETWEEN && profile.length(row) > 1;
        if (fits
            && !touched[row]
            && (!alone || profile.hasOneScalar(row))
            && profile.share(row, columns.value(t)) >= least
            && (best == NONE || profile.length(row) < profile.length(columns.row(best)))) {
          best = t;
        }
      }
      return best;
    }

    private double leastShare(int j) {
      double largest = 0;
      for (int t = columns.start(j); columns.length(j) > 1 && t < columns.start(j + 1); t++) {
        largest = Math.max(largest, profile.share(columns.row(t), columns.value(t)));
      }
      return LEAST_PIVOT * largest;
    }

    /**
     * Whether a row is a group of the {@link FixedDiagonal}, as tr X + s = τ is. The engine keeps
     * that exactly, which is better than an inequality.
     */
    private boolean isSphere(int row) {
      if (spheres == null) {
        var withScalars = new BitSet();
        IntStream.range(0, touched.length).filter(profile::hasScalar).forEach(withScalars::set);
        FixedDiagonal fixed = FixedDiagonal.find(problem, withScalars);
        spheres = new BitSet();
        IntStream.range(0, fixed.count()).map(fixed::row).forEach(spheres::set);
        mostlySpheres = 2 * fixed.count() > touched.length;
      }
      // A bound on one entry is an inequality like any other, unless such bounds are the rule.
      return spheres.get(row) && profile.length(row) > (mostlySpheres ? 1 : 2);
    }

    /** Takes a pivot, if there is one and its fill is affordable. */
    private void define(int j, int place, Fate fate) {
      if (place == NONE || touched[columns.row(place)]) {
        return;
      }
      long others = profile.length(columns.row(place)) - 1L;
      long uses = (long) columns.length(j) - (columns.cost(j) == 0 ? 1 : 0);
      long gained = Math.max(0, others * (uses - 1) - uses);
      if (gained <= fill) {
        fill -= gained;
        places[j] = place;
        scalars[columns.row(place)] = j;
        remove(j, fate);
      }
    }

    private void remove(int j, Fate fate) {
      fates[j] = fate;
      count++;
      for (int t = columns.start(j); t < columns.start(j + 1); t++) {
        touched[columns.row(t)] = true;
      }
    }
  }
}
