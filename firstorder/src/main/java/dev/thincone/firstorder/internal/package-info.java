/** Accelerated methods that minimise a smooth function over a convex set. Not part of the API. */
@NullMarked
package dev.thincone.firstorder.internal;

import org.jspecify.annotations.NullMarked;
