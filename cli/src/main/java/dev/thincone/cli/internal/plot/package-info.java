/** Plots, as PNG files. */
@NullMarked
package dev.thincone.cli.internal.plot;

import org.jspecify.annotations.NullMarked;
