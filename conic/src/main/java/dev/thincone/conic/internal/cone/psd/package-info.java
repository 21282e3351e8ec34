/** The positive semidefinite cone. */
@NullMarked
package dev.thincone.conic.internal.cone.psd;

import org.jspecify.annotations.NullMarked;
