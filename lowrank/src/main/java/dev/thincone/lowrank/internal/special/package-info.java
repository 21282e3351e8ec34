/** Solvers for problems of a special shape, which is found in the data. */
@NullMarked
package dev.thincone.lowrank.internal.special;

import org.jspecify.annotations.NullMarked;
