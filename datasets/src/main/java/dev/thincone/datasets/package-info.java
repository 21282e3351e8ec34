/** Graphs, and the files that problems come in. */
@NullMarked
package dev.thincone.datasets;

import org.jspecify.annotations.NullMarked;
