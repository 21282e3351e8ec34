package dev.thincone.core.internal.judge;

import dev.thincone.core.Measures;

/** The measures of a point. */
record MeasuredValues(
    double primalObjective,
    double dualObjective,
    double primalResidual,
    double dualResidual,
    double gap,
    boolean traceBoundActive)
    implements Measures {}
