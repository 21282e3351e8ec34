/** The MPS and QPS formats. */
@NullMarked
package dev.thincone.datasets.internal.format.mps;

import org.jspecify.annotations.NullMarked;
