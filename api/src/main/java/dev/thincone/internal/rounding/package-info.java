/** From a relaxation's solution to a stable set or a cut. Not part of the API. */
@NullMarked
package dev.thincone.internal.rounding;

import org.jspecify.annotations.NullMarked;
