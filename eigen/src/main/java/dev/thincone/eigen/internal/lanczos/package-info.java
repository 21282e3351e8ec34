/** Lanczos methods for the smallest eigenvalues of an operator. */
@NullMarked
package dev.thincone.eigen.internal.lanczos;

import org.jspecify.annotations.NullMarked;
