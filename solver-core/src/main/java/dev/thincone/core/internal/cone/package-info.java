/** The geometry of each cone, as the judge needs it. */
@NullMarked
package dev.thincone.core.internal.cone;

import org.jspecify.annotations.NullMarked;
