package dev.thincone.lowrank.internal.general;

import dev.thincone.core.internal.driver.MethodState;

/** How many steps an inner solve may take, and how many products the search for eigenvalues. */
final class EffortRule {
  /** The first multipliers are the least forgiving: a loose solve writes noise into them. */
  private static final int FIRST_STEPS = 300;

  /** Later it pays to update the multipliers often, and to look at the rank. */
  private static final int USUAL_STEPS = 100;

  private static final double STEP_GROWTH = 1.6;
  private static final int MAX_STEPS = 1000;

  /** While all goes well, eigenvalues are looked at only after this many steps. */
  private static final int STEPS_BETWEEN_SURVEYS = 40;

  private static final int MIN_PRODUCTS = 14;
  private static final double PRODUCTS_PER_STEP = 0.12;

  private double stepLimit = USUAL_STEPS;
  private double lastPenalty = Double.NaN;
  private int unsurveyedSteps;

  int stepLimit() {
    return Double.isNaN(lastPenalty) ? FIRST_STEPS : (int) stepLimit;
  }

  void save(MethodState state) {
    if (!Double.isNaN(lastPenalty)) {
      state.put("stepLimit", stepLimit).put("lastPenalty", lastPenalty);
    }
  }

  void restore(MethodState state) {
    stepLimit = Math.min(MAX_STEPS, state.positive("stepLimit", stepLimit));
    lastPenalty = state.number("lastPenalty", lastPenalty);
  }

  void allowMoreSteps() {
    stepLimit = Math.min(MAX_STEPS, STEP_GROWTH * stepLimit);
  }

  /**
   * The products to spend after an inner solve of this many steps; 0 to skip the search. A changed
   * penalty means that progress was poor, for which too low a rank may be to blame.
   */
  int surveyBudget(int steps, double penalty, boolean rankInDoubt) {
    unsurveyedSteps += steps;
    boolean due = rankInDoubt || penalty != lastPenalty || unsurveyedSteps >= STEPS_BETWEEN_SURVEYS;
    lastPenalty = penalty;
    if (!due) {
      return 0;
    }
    unsurveyedSteps = 0;
    return MIN_PRODUCTS + (int) (PRODUCTS_PER_STEP * steps);
  }
}
