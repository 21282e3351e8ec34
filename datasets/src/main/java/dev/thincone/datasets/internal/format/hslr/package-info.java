/** HALLaR's format: sparse plus low-rank matrices. */
@NullMarked
package dev.thincone.datasets.internal.format.hslr;

import org.jspecify.annotations.NullMarked;
