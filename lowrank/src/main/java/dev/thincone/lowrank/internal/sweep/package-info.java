/**
 * Coordinate descent on the rows of U, for the augmented Lagrangian of any sparse semidefinite
 * program of one real block. Start at {@link dev.thincone.lowrank.internal.sweep.RowSweepSolver}.
 */
@NullMarked
package dev.thincone.lowrank.internal.sweep;

import org.jspecify.annotations.NullMarked;
