/** Exact reductions of theta and max-cut problems to smaller graphs, and the way back. */
@NullMarked
package dev.thincone.internal.graph;

import org.jspecify.annotations.NullMarked;
