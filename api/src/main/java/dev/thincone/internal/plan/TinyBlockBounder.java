package dev.thincone.internal.plan;

import dev.thincone.core.internal.spectrum.EigenvalueBounder;
import dev.thincone.core.internal.spectrum.Interval;
import dev.thincone.core.internal.spectrum.SymmetricOperator;
import dev.thincone.eigen.internal.blas.TinyBlas;

/** Encloses the eigenvalues of tiny blocks directly, since setting up Lanczos costs more. */
record TinyBlockBounder(EigenvalueBounder dense, EigenvalueBounder others)
    implements EigenvalueBounder {
  @Override
  public boolean isIterative() {
    return others.isIterative();
  }

  @Override
  public Interval smallest(SymmetricOperator operator, Goal goal) {
    return (operator.order() <= TinyBlas.MAX_ORDER ? dense : others).smallest(operator, goal);
  }
}
