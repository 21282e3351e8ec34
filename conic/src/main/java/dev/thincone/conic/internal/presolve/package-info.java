/** Reductions and scaling of a standard form, each with its inverse. Not part of the API. */
@NullMarked
package dev.thincone.conic.internal.presolve;

import org.jspecify.annotations.NullMarked;
