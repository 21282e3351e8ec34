/** SeDuMi's variables in a MAT file. */
@NullMarked
package dev.thincone.datasets.internal.format.sedumi;

import org.jspecify.annotations.NullMarked;
