/**
 * Certificates of infeasibility from the points of an augmented Lagrangian method. These classes
 * only propose rays; the judge decides.
 */
@NullMarked
package dev.thincone.core.internal.ray;

import org.jspecify.annotations.NullMarked;
