/** Plots, as PNG, SVG or PDF files. */
@NullMarked
package dev.thincone.cli.internal.plot;

import org.jspecify.annotations.NullMarked;
