/**
 * What the conic methods ask of a cone: its placement in the standard form, its Nesterov–Todd
 * scaling and its projection.
 */
@NullMarked
package dev.thincone.conic.internal.cone;

import org.jspecify.annotations.NullMarked;
