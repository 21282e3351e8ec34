package dev.thincone.lowrank.internal.lagrangian;

import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.problem.Block;
import dev.thincone.core.internal.problem.ProblemData;
import dev.thincone.core.internal.spectrum.SymmetricOperator;
import dev.thincone.core.internal.structure.FixedDiagonal;
import dev.thincone.lowrank.internal.factor.Factors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** The Lagrangian of the data in this process's memory. */
public class LocalLagrangian implements Lagrangian {

  private final ProblemData problem;
  private final SolveContext context;
  private final CoupledRows coupled;
  private final List<BlockLagrangian> blocks = new ArrayList<>();
  private final boolean hasRows;
  private double beta = 1;
  private double objective;
  private double penalty;
  private double[] workspace = {};

  /** Lays out the constraints that are not fixed; abandons that if the solve must stop. */
  public LocalLagrangian(ProblemData problem, FixedDiagonal fixed, SolveContext context) {
    this.problem = problem;
    this.context = context;
    BitSet single = EntryRows.find(problem);
    var rest = new BitSet();
    rest.set(0, problem.rowCount());
    rest.andNot(single);
    for (int group = 0; group < fixed.count(); group++) {
      rest.clear(fixed.row(group));
    }
    context.abandonIfStopped();
    coupled = new CoupledRows(problem.rows(), rest, context.workers());
    for (Block block : problem.blocks()) {
      context.abandonIfStopped();
      var entryRows = new EntryRows(block, problem.rows(), single, context::abandonIfStopped);
      context.abandonIfStopped();
      blocks.add(new BlockLagrangian(block, problem.sign(), entryRows, coupled, context));
    }
    hasRows = fixed.count() < problem.rowCount();
  }

  @Override
  public boolean hasRows() {
    return hasRows;
  }

  @Override
  public double objectiveScale() {
    double scale = blocks.stream().mapToDouble(BlockLagrangian::objectiveScale).max().orElse(0);
    return scale > 0 ? scale : 1;
  }

  @Override
  public final double fittingScale(Factors u) {
    double[] squares = weightedSquares(u);
    return squares[0] > 0 && squares[1] > 0 ? Math.sqrt(squares[1] / squares[0]) : 1;
  }

  /** The constraints' Σ ω·⟨A, UUᵀ⟩² and Σ ω·b². */
  public double[] weightedSquares(Factors u) {

    double[] squares = new double[2];
    gatherCoupledValues(u);
    coupled.addWeightedSquares(squares);
    for (int k = 0; k < blocks.size(); k++) {
      blocks.get(k).addWeightedSquares(u.panel(k), squares);
    }
    return squares;
  }

  @Override
  public void setPenalty(double beta) {
    this.beta = beta;
  }

  @Override
  public void balance(Factors u, double evenness, double extra) {
    double[] jacobianSquares = coupled.startBalance();

    for (int k = 0; k < blocks.size(); k++) {
      blocks.get(k).balance(u.panel(k), evenness, extra, jacobianSquares);
    }
    coupled.finishBalance();
  }

  @Override
  public double evaluate(Factors u, double[] gradient) {
    objective = gatherCoupledValues(u);
    penalty = coupled.penalise(beta);
    long work = 0;
    for (int k = 0; k < blocks.size(); k++) {
      double[] sums = blocks.get(k).gradient(u.panel(k), beta, gradient);
      objective += sums[0];
      penalty += sums[1];
      work += blocks.get(k).work(u.panel(k));
    }
    context.countPass(work);
    return (objective + penalty) / 2;
  }

  @Override
  public double objective() {
    return objective;
  }

  @Override
  public void addPenaltyCurvature(Factors u, double[] out) {
    if (!hasRows) {
      return;
    }
    double[] squares = new double[out.length];
    context.vectors().multiply(u.values(), 0, u.values(), 0, squares, 0, squares.length);
    for (int k = 0; k < blocks.size(); k++) {
      blocks.get(k).addPenaltyCurvature(u.panel(k), squares, beta, out);
    }
    context.countPass(0);
  }

  @Override
  public double[] slackDiagonal(int block) {
    return blocks.get(block).slackDiagonal();
  }

  @Override
  public void updateMultipliers(Factors u) {
    moveMultipliers(u, beta);
  }

  @Override
  public void revertMultipliers(Factors u) {
    moveMultipliers(u, -beta);
  }

  @Override
  public SymmetricOperator slack(int block) {
    return blocks.get(block).slack();
  }

  @Override
  public double[] multipliers() {
    double[] y = new double[problem.rowCount()];
    coupled.export(-problem.sign(), y);
    blocks.forEach(block -> block.entryRows().export(-problem.sign(), y, context.workers()));
    return y;
  }

  @Override
  public void setMultipliers(double[] y) {
    coupled.load(-problem.sign(), y);
    blocks.forEach(block -> block.entryRows().load(-problem.sign(), y));
  }

  public final double beta() {
    return beta;
  }

  /** Σ (pᵢrᵢ + ½βωᵢrᵢ²) at the last evaluation. */
  public double penalty() {
    return penalty;
  }

  /** Gives every constraint one and the same weight ω, near those that it had, and returns it. */
  public double equaliseWeights() {
    double weight =
        Arrays.stream(coupled.weights())
            .filter(w -> w > 0)
            .average()
            .orElseGet(() -> blocks.get(0).entryRows().typicalWeight());
    Arrays.fill(coupled.weights(), weight);
    blocks.forEach(block -> block.entryRows().setWeight(weight));
    return weight;
  }

  /** Multiplies the constraints' share of a gradient by κ. */
  void scaleRowsShare(Factors u, double kappa, double[] gradient) {
    workspace = workspace.length == gradient.length ? workspace : new double[gradient.length];
    for (int k = 0; k < blocks.size(); k++) {
      blocks.get(k).scaleRowsShare(u.panel(k), kappa, gradient, workspace);
    }
  }

  public void scaleMultipliers(double factor) {
    scale(factor, coupled.multipliers());
    blocks.forEach(block -> scale(factor, block.entryRows().multipliers()));
  }

  private void scale(double factor, double[] x) {
    context.vectors().combine(factor, x, 0, 0, x, 0, x, 0, x.length);
  }

  /**
   * Fills the coupled constraints' values, and returns the part of the objective that comes with
   * them.
   */
  private double gatherCoupledValues(Factors u) {
    double[] values = coupled.startValues();
    double part = 0;
    for (int k = 0; k < blocks.size(); k++) {
      part += blocks.get(k).addCoupledValues(u.panel(k), values);
    }
    return part;
  }

  /** Adds step·ωr to the multipliers. */
  public void moveMultipliers(Factors u, double step) {
    coupled.swapMultipliers();
    for (int k = 0; k < blocks.size(); k++) {
      blocks.get(k).moveEntryMultipliers(u.panel(k), step);
    }
    context.countPass(0);
  }
}
