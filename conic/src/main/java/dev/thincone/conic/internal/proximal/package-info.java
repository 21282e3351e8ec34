/**
 * The augmented Lagrangian of the dual, minimised by semismooth Newton steps or by ADMM. Not part
 * of the API.
 */
@NullMarked
package dev.thincone.conic.internal.proximal;

import org.jspecify.annotations.NullMarked;
