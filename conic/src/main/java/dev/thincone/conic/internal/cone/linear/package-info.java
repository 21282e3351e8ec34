/** Free, nonnegative and box variables. */
@NullMarked
package dev.thincone.conic.internal.cone.linear;

import org.jspecify.annotations.NullMarked;
