/**
 * Matrix completion by alternating regression on the factors: least squares for an exact fit
 * ({@link dev.thincone.lowrank.internal.special.completion.Recovery}), and ridge regression for a
 * regularised one ({@link dev.thincone.lowrank.internal.special.completion.RidgeRelay}).
 */
@NullMarked
package dev.thincone.lowrank.internal.special.completion;

import org.jspecify.annotations.NullMarked;
