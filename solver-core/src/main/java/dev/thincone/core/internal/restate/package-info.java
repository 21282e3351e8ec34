/**
 * Presolve for the low-rank methods: equivalent ways of writing a problem, each with the maps
 * between its points and those of the problem as given.
 */
@NullMarked
package dev.thincone.core.internal.restate;

import org.jspecify.annotations.NullMarked;
