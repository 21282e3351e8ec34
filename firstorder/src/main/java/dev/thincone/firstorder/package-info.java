/**
 * Smooth objectives with nonlinear constraints. Start at {@link
 * dev.thincone.firstorder.NonlinearProblem}.
 */
@NullMarked
package dev.thincone.firstorder;

import org.jspecify.annotations.NullMarked;
