/**
 * What the optimality measures need to know of eigenvalues; the eigen module supplies it. Not part
 * of the API.
 */
@NullMarked
package dev.thincone.core.internal.spectrum;

import org.jspecify.annotations.NullMarked;
