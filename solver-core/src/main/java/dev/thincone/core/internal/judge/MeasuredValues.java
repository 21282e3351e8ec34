package dev.thincone.core.internal.judge;

import dev.thincone.core.Measures;
import dev.thincone.core.internal.judge.units.Objection;
import java.util.Optional;

/** The measures of a point. */
record MeasuredValues(
    double primalObjective,
    double dualObjective,
    double primalResidual,
    double dualResidual,
    double gap,
    boolean traceBoundActive,
    Optional<String> objection)
    implements Measures {

  /** Measures against which nothing else is known. */
  MeasuredValues(
      double primalObjective,
      double dualObjective,
      double primalResidual,
      double dualResidual,
      double gap,
      boolean traceBoundActive) {
    this(
        primalObjective,
        dualObjective,
        primalResidual,
        dualResidual,
        gap,
        traceBoundActive,
        Optional.empty());
  }

  MeasuredValues with(Optional<Objection> found) {
    return new MeasuredValues(
        primalObjective,
        dualObjective,
        primalResidual,
        dualResidual,
        gap,
        traceBoundActive,
        found.map(Objection::text));
  }
}
