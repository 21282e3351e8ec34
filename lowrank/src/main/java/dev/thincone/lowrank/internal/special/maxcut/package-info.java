/** The mixing method, for problems whose constraints fix the diagonal of X. */
@NullMarked
package dev.thincone.lowrank.internal.special.maxcut;

import org.jspecify.annotations.NullMarked;
