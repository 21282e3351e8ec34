/** Chordal conversion: a large sparse block as many small overlapping ones. Not part of the API. */
@NullMarked
package dev.thincone.conic.internal.chordal;

import org.jspecify.annotations.NullMarked;
