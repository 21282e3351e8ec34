/** The augmented Lagrangian of a problem whose constraints are spread over processes. */
@NullMarked
package dev.thincone.lowrank.internal.lagrangian.sharded;

import org.jspecify.annotations.NullMarked;
