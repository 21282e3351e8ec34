/** The augmented Lagrangian method with semismooth Newton-CG steps. */
@NullMarked
package dev.thincone.conic.internal.ssn;

import org.jspecify.annotations.NullMarked;
