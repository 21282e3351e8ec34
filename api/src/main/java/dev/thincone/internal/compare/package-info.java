/** Measures other solvers' points, and compares their results with Thincone's. */
@NullMarked
package dev.thincone.internal.compare;

import org.jspecify.annotations.NullMarked;
