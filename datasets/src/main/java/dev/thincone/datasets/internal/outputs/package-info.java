/** Other solvers' logs and solution files. Not part of the API. */
@NullMarked
package dev.thincone.datasets.internal.outputs;

import org.jspecify.annotations.NullMarked;
