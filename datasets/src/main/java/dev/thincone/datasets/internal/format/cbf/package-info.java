/** The Conic Benchmark Format. */
@NullMarked
package dev.thincone.datasets.internal.format.cbf;

import org.jspecify.annotations.NullMarked;
