/** NumPy archives. */
@NullMarked
package dev.thincone.datasets.internal.npz;

import org.jspecify.annotations.NullMarked;
