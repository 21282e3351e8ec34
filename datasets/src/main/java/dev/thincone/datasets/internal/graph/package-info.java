/** Graphs in memory, and their files. Not part of the API. */
@NullMarked
package dev.thincone.datasets.internal.graph;

import org.jspecify.annotations.NullMarked;
