/**
 * Phase retrieval: the rows of PhaseLift, and the fit of a signal to noisy intensities. Not part of
 * the API.
 */
@NullMarked
package dev.thincone.internal.phase;

import org.jspecify.annotations.NullMarked;
