/** The proximal augmented Lagrangian loop, and each paper's preset of it. */
@NullMarked
package dev.thincone.firstorder.internal.lagrangian;

import org.jspecify.annotations.NullMarked;
