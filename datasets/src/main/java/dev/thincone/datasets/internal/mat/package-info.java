/** MAT files of level 5. */
@NullMarked
package dev.thincone.datasets.internal.mat;

import org.jspecify.annotations.NullMarked;
