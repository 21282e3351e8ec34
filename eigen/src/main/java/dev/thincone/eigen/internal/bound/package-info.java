/** Bounds on the smallest eigenvalue from sparse Cholesky factorisations. Not part of the API. */
@NullMarked
package dev.thincone.eigen.internal.bound;

import org.jspecify.annotations.NullMarked;
