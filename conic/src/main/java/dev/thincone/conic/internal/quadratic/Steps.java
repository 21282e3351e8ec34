package dev.thincone.conic.internal.quadratic;

import dev.thincone.conic.internal.form.ConicForm;
import dev.thincone.conic.internal.form.Iterate;
import dev.thincone.conic.internal.splitting.Admm;
import dev.thincone.core.internal.SolveContext;
import dev.thincone.eigen.internal.blas.Blas;

/** A method for a curved objective, whose caller owns the loop. */
public interface Steps {
  /** Takes a step or a few, and returns a residual. */
  double step();

  /** The iterate, whose x lies in the cones. */
  Iterate iterate();

  /** The sGS-ADMM on a form and these further terms. */
  static Steps admm(ConicForm form, QuadraticTerms terms, Blas blas, SolveContext context) {
    var admm = new Admm(form, terms, null, blas, context);
    return new Steps() {
      @Override
      public double step() {
        return admm.run(Double.POSITIVE_INFINITY, admm.batch(), context).worst();
      }

      @Override
      public Iterate iterate() {
        return admm.iterate();
      }
    };
  }
}
