/** The augmented Lagrangian outer loop that the methods share. Not part of the API. */
@NullMarked
package dev.thincone.core.internal.outer;

import org.jspecify.annotations.NullMarked;
