/** Rounding and local search behind the applications. Not part of the API. */
@NullMarked
package dev.thincone.internal;

import org.jspecify.annotations.NullMarked;
