/** Coordinate descent on the rows of U, for problems of the shape of Lovász's ϑ. */
@NullMarked
package dev.thincone.lowrank.internal.special.theta;

import org.jspecify.annotations.NullMarked;
