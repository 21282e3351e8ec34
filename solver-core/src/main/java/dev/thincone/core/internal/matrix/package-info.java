/** Storage for vectors, tall matrices and sparse matrices in compressed sparse row (CSR) form. */
@NullMarked
package dev.thincone.core.internal.matrix;

import org.jspecify.annotations.NullMarked;
