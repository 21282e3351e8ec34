/** Methods for quadratic objectives that are known only by their products. */
@NullMarked
package dev.thincone.conic.internal.quadratic;

import org.jspecify.annotations.NullMarked;
