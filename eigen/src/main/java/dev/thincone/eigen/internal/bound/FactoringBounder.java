package dev.thincone.eigen.internal.bound;

import dev.thincone.core.internal.SolveContext;
import dev.thincone.core.internal.driver.StepAbandoned;
import dev.thincone.core.internal.spectrum.EigenvalueBounder;
import dev.thincone.core.internal.spectrum.Interval;
import dev.thincone.core.internal.spectrum.SymmetricOperator;
import dev.thincone.eigen.internal.blas.Blas;
import dev.thincone.eigen.internal.factor.Elimination;
import dev.thincone.eigen.internal.lanczos.LanczosBounder;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Encloses the smallest eigenvalue by Lanczos, and by sparse Cholesky factorisations where those
 * turn out cheaper. Lanczos needs about √(‖A‖/width) steps, which is hopeless on thin or badly
 * scaled matrices; but those are the ones with cheap factors.
 *
 * <p>Lanczos always starts. The pattern is analysed, and then the matrix factored, only when
 * Lanczos has cost twice as much as that would, or has cost a part of it and is predicted to need
 * more. So a short solve pays nothing, and a wrong choice costs a bounded factor. The choice counts
 * work, not time.
 */
public final class FactoringBounder implements EigenvalueBounder {
  /** The share of a price that Lanczos must have spent before a prediction of its steps counts. */
  private static final double DOWN_PAYMENT = 0.25;

  /**
   * A run that is predicted to end soon goes on until Lanczos has spent this many times a price.
   */
  private static final double PATIENCE = 2;

  /**
   * A Ritz value has settled if it is within this fraction of the enclosure's width of where it is
   * expected. On a grid, whose eigenvalues crowd at the bottom, the fraction stays above 0.003.
   */
  private static final double SETTLED = 1e-3;

  /** What a Lanczos step spends on each row beside the product. */
  private static final int STEP_WORK_PER_ROW = 6;

  /** What it spends on the eigenvalues of its tridiagonal matrix, on average. */
  private static final int STEP_OVERHEAD = 10_000;

  private final SolveContext context;
  private final LanczosBounder lanczos;

  /** By the order of the block. Blocks of one order share an account, and replace its analysis. */
  private final Map<Integer, PatternAccount> accounts = new HashMap<>();

  private boolean warm;
  private @Nullable Blas blas;

  /** Uses the solve's threads and random numbers, and its back end if a factor is large. */
  public FactoringBounder(SolveContext context) {
    this.context = context;
    lanczos = new LanczosBounder(context);
  }

  @Override
  public boolean isIterative() {
    return true;
  }

  @Override
  public Interval smallest(SymmetricOperator operator, Goal goal) {
    var watch = new Watch(operator, goal);
    Interval found = lanczos.smallest(operator, watch);
    if (watch.settled || !Double.isFinite(found.width())) {
      return found;
    }
    if (watch.analysed == null) {
      // Lanczos has reached its rounding level, which the largest entry sets for both ends.
      if (goal.isMet(found, watch.steps) || !watch.account.mayAnalyse()) {
        return found;
      }
      watch.analyse(found);
      found =
          watch.analysed == null
              ? found
              : new Interval(found.lower(), found.upper() + found.width());
    }
    PatternAccount.Analysed analysed = watch.analysed;
    return analysed == null
        ? found
        : new ShiftSearch(
                operator, analysed.matrix(), analysed.elimination(), goal, blas(), context)
            .tighten(found, watch.steps);
  }

  /**
   * For a method that factors sparse matrices itself, so that the code is warm and a factorisation
   * costs little beside a step. It goes on until the goal would be met at {@code factor} times the
   * width.
   */
  public static EigenvalueBounder sharper(double factor, SolveContext context) {
    var bounder = new FactoringBounder(context);
    bounder.warm = true;
    return (operator, goal) ->
        bounder.smallest(
            operator,
            (at, products) -> {
              double top = ShiftSearch.expected(at);
              return goal.isMet(at, products)
                  && goal.isMet(
                      new Interval(top - factor * (top - at.lower()), at.upper()), products);
            });
  }

  private Blas blas() {
    if (blas == null) {
      // The method that is being judged has already given any notice about the back end.
      blas =
          Blas.onDemand(context.settings().backend(), context.settings().threads(), notice -> {});
    }
    return blas;
  }

  /** The goal that Lanczos gets: the caller's, or that factoring has become the cheaper way. */
  private final class Watch implements Goal {
    private final SymmetricOperator operator;
    private final Goal goal;
    private final PatternAccount account;
    private long work = context.work();
    private int steps;
    private double spent;

    /** Whether the caller's goal is met. */
    private boolean settled;

    private PatternAccount.@Nullable Analysed analysed;

    Watch(SymmetricOperator operator, Goal goal) {
      this.operator = operator;
      this.goal = goal;
      accounts.putIfAbsent(operator.order(), new PatternAccount());
      account = Objects.requireNonNull(accounts.get(operator.order()));
    }

    @Override
    public boolean isMet(Interval enclosure, int products) {
      double perStep = (double) STEP_WORK_PER_ROW * operator.order() + STEP_OVERHEAD;
      double added = (double) (context.work() - work) + (products - steps) * perStep;
      work = context.work();
      steps = products;
      spent += added;
      account.spend(added);
      settled = goal.isMet(enclosure, products);
      if (!settled && analysed == null && isTimeToAnalyse(enclosure)) {
        analyse(enclosure);
      }
      return settled || (analysed != null && isTimeToFactor(analysed.elimination(), enclosure));
    }

    private boolean isTimeToAnalyse(Interval enclosure) {
      Elimination known = account.known().orElse(null);
      if (known != null) {
        return isTimeToFactor(known, enclosure);
      }
      double price = FactorCost.ofAnalysis(spent / steps) + (warm ? 0 : FactorCost.WARM_UP);
      return account.mayAnalyse() && repays(price, account.spent(), enclosure);
    }

    private boolean isTimeToFactor(Elimination elimination, Interval enclosure) {
      return repays(FactorCost.ofEnclosure(elimination, spent / steps), spent, enclosure);
    }

    /**
     * The prediction is that the width falls with the square of the number of steps. A Ritz value
     * that has settled shows few eigenvalues near it, as on an expander, and the power is then
     * four.
     */
    private boolean repays(double price, double paid, Interval enclosure) {
      if (paid >= PATIENCE * price || paid < DOWN_PAYMENT * price) {
        return paid >= PATIENCE * price;
      }
      double top = ShiftSearch.expected(enclosure);
      int power = enclosure.upper() - top < SETTLED * enclosure.width() ? 4 : 2;
      double shrinkage = Math.pow(spent / (spent + price), power);
      return !goal.isMet(new Interval(top - shrinkage * enclosure.width(), top), steps);
    }

    void analyse(Interval enclosure) {
      warm = true;
      Runnable poll =
          () -> {
            if (context.mustStop() && goal.isMet(enclosure, steps)) {
              context.abandonIfStopped();
            }
          };
      try {
        analysed = account.analyse(operator, poll).orElse(null);
      } catch (StepAbandoned abandoned) {
        settled = true;
      }
    }
  }
}
