package dev.thincone.core.internal.problem;

import dev.thincone.core.Point;

/** The problem of one block that an earlier release built from the same input file. */
public interface Predecessor {
  /** The order of its block, known without building it. */
  int order();

  /** Builds it. */
  ProblemData problem();

  /** The point of today's problem that corresponds to one of its points. */
  Point translate(Point point);
}
