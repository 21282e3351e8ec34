/** Sparse and dense factorisations for interior-point and Newton systems. Not part of the API. */
@NullMarked
package dev.thincone.eigen.internal.factor;

import org.jspecify.annotations.NullMarked;
