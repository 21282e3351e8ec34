/** The MAT layout of SDPT3 and SDPNAL+: blk, At, C and b. */
@NullMarked
package dev.thincone.datasets.internal.format.sdpt3;

import org.jspecify.annotations.NullMarked;
