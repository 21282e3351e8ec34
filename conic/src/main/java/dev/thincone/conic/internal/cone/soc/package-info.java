/** The second-order cone. */
@NullMarked
package dev.thincone.conic.internal.cone.soc;

import org.jspecify.annotations.NullMarked;
