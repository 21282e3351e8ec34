/** The readers of graph files. */
@NullMarked
package dev.thincone.datasets.internal.graph.format;

import org.jspecify.annotations.NullMarked;
