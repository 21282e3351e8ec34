/** Exact matrix completion by alternating least squares, with a dual certificate found likewise. */
@NullMarked
package dev.thincone.lowrank.internal.special.completion;

import org.jspecify.annotations.NullMarked;
