/** The steppers, the augmented Lagrangian loop and its presets. Not part of the API. */
@NullMarked
package dev.thincone.firstorder.internal;

import org.jspecify.annotations.NullMarked;
