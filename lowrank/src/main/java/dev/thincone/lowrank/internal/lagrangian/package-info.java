/**
 * A problem as the low-rank methods see it: an operator on the factor U. Everything whose length is
 * the number of rows stays in this package. Not part of the API.
 */
@NullMarked
package dev.thincone.lowrank.internal.lagrangian;

import org.jspecify.annotations.NullMarked;
