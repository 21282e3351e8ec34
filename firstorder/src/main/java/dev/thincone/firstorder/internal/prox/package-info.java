/** Proximal maps and projections. */
@NullMarked
package dev.thincone.firstorder.internal.prox;

import org.jspecify.annotations.NullMarked;
