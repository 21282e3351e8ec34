package dev.thincone.lowrank.internal.general;

import dev.thincone.core.internal.driver.MethodState;

/**
 * Budgets for each outer iteration: conjugate-gradient steps, and Lanczos products for the survey
 * of the dual slack's smallest eigenvalues.
 */
final class EffortRule {
  /**
   * Step limit of the first inner solve. It is high, since an inexact first solve puts noise into
   * the multipliers.
   */
  private static final int FIRST_STEPS = 300;

  /**
   * Initial step limit of later inner solves, which gain from frequent updates of the multipliers
   * and the rank.
   */
  private static final int USUAL_STEPS = 100;

  /** Factor on the step limit after an inner solve that was too slow although its rank sufficed. */
  private static final double STEP_GROWTH = 1.6;

  private static final int MAX_STEPS = 1000;

  /**
   * Conjugate-gradient steps between two surveys, unless the rank is in doubt or the penalty has
   * changed.
   */
  private static final int STEPS_BETWEEN_SURVEYS = 40;

  /** Lanczos products that every survey gets for each block. */
  private static final int MIN_PRODUCTS = 14;

  /** Further Lanczos products for each step of the preceding inner solve. */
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
