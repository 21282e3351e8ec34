/** JMH benchmarks of the hot loops. Not part of the API. */
@NullMarked
package dev.thincone.bench.kernels;

import org.jspecify.annotations.NullMarked;
