package dev.thincone.lowrank.internal.lagrangian;

import dev.thincone.core.internal.matrix.Norms;
import dev.thincone.core.internal.problem.NoiseModel;
import dev.thincone.core.internal.spectrum.SymmetricOperator;
import dev.thincone.lowrank.internal.factor.Factors;

/**
 * The Lagrangian of a problem with a {@link NoiseModel} h.
 *
 * <p>With one stiffness ρ for all constraints, the next multipliers are the proximal point of ρh*
 * at w = p + ρr, and that is κw for a number κ that depends on ‖w‖ alone. The plain Lagrangian's
 * value gives ‖w‖, so its one fused pass still serves: only the constraints' share of the gradient
 * is scaled by κ.
 */
final class RelaxedLagrangian implements Lagrangian {
  /** Stands in for κ = 0, so that an update can be taken back. */
  private static final double LEAST_SHRINKAGE = 1e-100;

  private final LocalLagrangian plain;
  private final NoiseModel misfit;
  private double beta = 1;
  private double weight = 1;
  private double multiplierNorm;
  private double previousNorm;
  private double nextNorm;
  private double kappa = 1;

  RelaxedLagrangian(LocalLagrangian plain, NoiseModel misfit) {
    this.plain = plain;
    this.misfit = misfit;
  }

  @Override
  public void setPenalty(double penalty) {
    beta = penalty;
    plain.setPenalty(penalty);
  }

  @Override
  public void balance(Factors u, double evenness, double extra) {
    plain.balance(u, 1, extra);
    weight = plain.equaliseWeights();
  }

  @Override
  public double evaluate(Factors u, double[] gradient) {
    double rho = beta * weight;
    plain.evaluate(u, gradient);
    double squared = Math.max(0, multiplierNorm * multiplierNorm + 2 * rho * plain.penalty());
    kappa = Math.max(LEAST_SHRINKAGE, misfit.shrinkage(Math.sqrt(squared), rho));
    nextNorm = kappa * Math.sqrt(squared);
    plain.scaleRowsShare(u, kappa, gradient);
    // The value of max over q of qᵀr − h*(q) − ‖q − p‖² / 2ρ, at q = κw and without a constant.
    return (plain.objective()
            + kappa * (1 - kappa / 2) * squared / rho
            - misfit.conjugate(nextNorm))
        / 2;
  }

  @Override
  public void addPenaltyCurvature(Factors u, double[] out) {
    plain.setPenalty(kappa * beta);
    plain.addPenaltyCurvature(u, out);
    plain.setPenalty(beta);
  }

  @Override
  public void updateMultipliers(Factors u) {
    plain.updateMultipliers(u);
    plain.scaleMultipliers(kappa);
    previousNorm = multiplierNorm;
    multiplierNorm = nextNorm;
  }

  @Override
  public void revertMultipliers(Factors u) {
    plain.scaleMultipliers(1 / kappa);
    plain.revertMultipliers(u);
    multiplierNorm = previousNorm;
  }

  @Override
  public void setMultipliers(double[] y) {
    plain.setMultipliers(y);
    multiplierNorm = Norms.of(y);
  }

  @Override
  public boolean hasRows() {
    return plain.hasRows();
  }

  @Override
  public double objectiveScale() {
    return plain.objectiveScale();
  }

  @Override
  public double fittingScale(Factors u) {
    return plain.fittingScale(u);
  }

  @Override
  public double objective() {
    return plain.objective();
  }

  @Override
  public double[] slackDiagonal(int block) {
    return plain.slackDiagonal(block);
  }

  @Override
  public SymmetricOperator slack(int block) {
    return plain.slack(block);
  }

  @Override
  public double[] multipliers() {
    return plain.multipliers();
  }
}
