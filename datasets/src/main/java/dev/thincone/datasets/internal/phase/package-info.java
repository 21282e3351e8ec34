/** Phase retrieval's data, measurement operators and Fourier transform. Not part of the API. */
@NullMarked
package dev.thincone.datasets.internal.phase;

import org.jspecify.annotations.NullMarked;
