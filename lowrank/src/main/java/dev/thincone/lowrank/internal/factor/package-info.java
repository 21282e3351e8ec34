/** The factors U of X = UUᵀ, and their conversion to and from points. */
@NullMarked
package dev.thincone.lowrank.internal.factor;

import org.jspecify.annotations.NullMarked;
