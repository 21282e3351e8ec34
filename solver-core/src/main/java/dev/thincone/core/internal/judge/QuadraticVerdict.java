package dev.thincone.core.internal.judge;

import dev.thincone.core.Status;

/** What the judges of quadratic objectives say of a point. */
public interface QuadraticVerdict {

  /** Optimal, or else why the solve has ended. */
  Status status();

  /** The objective at the point. */
  double objective();

  /** The dual objective. */
  double lowerBound();

  /** The relative gap between the two. */
  double gap();
}
