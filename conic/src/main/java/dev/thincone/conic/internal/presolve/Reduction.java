package dev.thincone.conic.internal.presolve;

import dev.thincone.conic.internal.form.ConicForm;
import dev.thincone.conic.internal.form.Iterate;

/** One step of presolve: an equivalent form, with the maps of points in both directions. */
interface Reduction {
  /** The new form. */
  ConicForm form();

  /** A point or ray of the new form as one of the old. */
  Iterate restore(Iterate reduced);

  /** A point of the old form as one of the new. */
  Iterate reduce(Iterate original);
}
