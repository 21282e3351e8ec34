package dev.thincone.eigen.internal.factor;

import dev.thincone.core.internal.matrix.Panel;
import dev.thincone.eigen.internal.blas.Blas;
import dev.thincone.eigen.internal.blas.Matrix;
import java.util.BitSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The supernodal factorisation of a symmetric quasi-definite matrix, without numerical pivoting. It
 * owns its workspaces, so it serves one thread at a time.
 */
public final class SparseLdl {
  /** Receives the entries of a sparse matrix. */
  @FunctionalInterface
  public interface EntryVisitor {
    /** Takes one entry. */
    void visit(int row, int column, double value);
  }

  private final int firstNegative;
  private final SupernodalPanels panels;
  private final Assembly assembly;
  private final LeftLooking numeric;
  private final Substitution substitution;
  private final double[] floorsByStep;
  private final BitSet droppedSteps = new BitSet();
  private final Supplier<GroupSubstitution> newGroups;
  private @Nullable GroupSubstitution groups;
  private boolean factored;

  /**
   * Allocates the factor. Pivots of indices from {@code firstNegative} on are negative, and all
   * others positive.
   *
   * @throws IllegalArgumentException if the factor needs more than 2³¹ doubles
   */
  public SparseLdl(Elimination elimination, int firstNegative, Blas blas) {
    Footprint footprint = elimination.footprint();
    this.firstNegative = firstNegative;
    panels = new SupernodalPanels(elimination, firstNegative);
    assembly = new Assembly(elimination, panels);
    floorsByStep = new double[panels.sequence.length];
    var cholesky = new PanelCholesky(footprint.widest(), floorsByStep, droppedSteps, blas);
    numeric = new LeftLooking(panels, footprint, cholesky, blas);
    substitution = new Substitution(panels, footprint.tallest(), droppedSteps, firstNegative, blas);
    newGroups = () -> new GroupSubstitution(panels, footprint.tallest(), blas);
  }

  /**
   * Factors the matrix with these values, which run parallel to the rows of the pattern. Pivot j is
   * dropped if, times its sign, it is at most {@code floors[j]} or zero, or is not finite. It then
   * counts as infinite: its column of L is zero, and so is entry j of every solution.
   *
   * @param poll is run now and then; if it throws, there is no factor
   * @return the dropped indices
   */
  public BitSet factor(double[] values, double[] floors, Runnable poll) {
    requireLength(values, assembly.entries());
    requireLength(floors, floorsByStep.length);
    factored = false;
    droppedSteps.clear();
    for (int j = 0; j < floorsByStep.length; j++) {
      floorsByStep[j] = floors[panels.sequence[j]];
    }
    assembly.load(values);
    numeric.run(poll);
    substitution.prepare();
    factored = true;
    var dropped = new BitSet();
    droppedSteps.stream().forEach(j -> dropped.set(panels.sequence[j]));
    return dropped;
  }

  /**
   * Solves in place.
   *
   * @throws IllegalStateException if there is no finished factor
   */
  public void solve(double[] rightHandSide) {
    requireFactor();
    requireLength(rightHandSide, floorsByStep.length);
    substitution.solve(rightHandSide);
  }

  /**
   * Solves in place for every column of a panel.
   *
   * @throws IllegalStateException if there is no finished factor, or it is not positive definite
   */
  public void solve(Panel rightHandSides) {
    requireFactor();
    if (firstNegative < floorsByStep.length || !droppedSteps.isEmpty()) {
      throw new IllegalStateException("the factor has negative or dropped pivots");
    }
    if (groups == null) {
      groups = newGroups.get();
    }
    groups.solve(rightHandSides);
  }

  /**
   * Visits the nonzeros of F with A = FᵀF, by increasing row. Columns are in the original
   * numbering, and a row is a step of the elimination; those of dropped pivots are empty.
   *
   * @throws IllegalStateException if there is no finished factor, or it has negative pivots
   */
  public void forEachFactorEntry(EntryVisitor visitor) {
    requireFactor();
    if (firstNegative < floorsByStep.length) {
      throw new IllegalStateException("pivots from " + firstNegative + " on are negative");
    }
    for (int j = 0; j < floorsByStep.length; j++) {
      if (droppedSteps.get(j)) {
        continue;
      }
      int panel = panels.owners[j];
      Matrix l = panels.matrix(panel);
      int k = j - panels.firsts[panel];
      for (int i = k; i < l.rows(); i++) {
        if (l.get(i, k) != 0) {
          visitor.visit(j, panels.sequence[panels.rows[panels.rowStarts[panel] + i]], l.get(i, k));
        }
      }
    }
  }

  /** What rounding can do to a factorisation with this pattern. */
  public RoundingCounts roundingCounts() {
    return RoundingCounts.of(panels);
  }

  private void requireFactor() {
    if (!factored) {
      throw new IllegalStateException("no factorisation has been finished");
    }
  }

  private static void requireLength(double[] array, int length) {
    if (array.length < length) {
      throw new IllegalArgumentException(length + " values are needed, not " + array.length);
    }
  }
}
