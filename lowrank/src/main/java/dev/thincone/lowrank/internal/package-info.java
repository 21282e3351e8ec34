/** Methods that work on the factor U of X = UUᵀ. Not part of the API. */
@NullMarked
package dev.thincone.lowrank.internal;

import org.jspecify.annotations.NullMarked;
