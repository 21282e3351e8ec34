package dev.thincone.core.internal.judge;

import dev.thincone.core.Measures;
import dev.thincone.core.Method;
import dev.thincone.core.Point;
import dev.thincone.core.Solution;
import dev.thincone.core.Status;
import dev.thincone.core.internal.driver.StageName;

/** A solution. Only the judge makes one. */
record JudgedSolution(
    Status status,
    StageName origin,
    Point point,
    Measures measures,
    int rank,
    int iterations,
    long newtonSteps,
    long passes,
    double seconds)
    implements Solution {

  @Override
  public Method method() {
    return origin.method();
  }

  @Override
  public String stage() {
    return origin.label();
  }
}
