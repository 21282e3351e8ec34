/**
 * The second-order low-rank engine: trust regions on a manifold, preconditioned by sparse factors.
 */
@NullMarked
package dev.thincone.lowrank.internal.newton;

import org.jspecify.annotations.NullMarked;
