/** Sparse symmetric matrices on a shared pattern, and their products with factors. */
@NullMarked
package dev.thincone.lowrank.internal.sparse;

import org.jspecify.annotations.NullMarked;
