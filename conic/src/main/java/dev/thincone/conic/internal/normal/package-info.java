/**
 * The normal equations AGAᵀ that every conic method solves, for a block-diagonal G. Not part of the
 * API.
 */
@NullMarked
package dev.thincone.conic.internal.normal;

import org.jspecify.annotations.NullMarked;
