/** The general low-rank engine: the Burer–Monteiro factorisation under an augmented Lagrangian. */
@NullMarked
package dev.thincone.lowrank.internal.general;

import org.jspecify.annotations.NullMarked;
