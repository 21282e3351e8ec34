/** Accelerated gradient and proximal point methods. */
@NullMarked
package dev.thincone.firstorder.internal.accelerated;

import org.jspecify.annotations.NullMarked;
