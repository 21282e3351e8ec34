/**
 * Matrix completion by alternating regression on the factors: least squares for an exact fit
 * ({@link dev.thincone.lowrank.internal.special.completion.AlsCompletion}), and ridge regression
 * for a regularised one ({@link dev.thincone.lowrank.internal.special.completion.RidgeCompletion}).
 */
@NullMarked
package dev.thincone.lowrank.internal.special.completion;

import org.jspecify.annotations.NullMarked;
