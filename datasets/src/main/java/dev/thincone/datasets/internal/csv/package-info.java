/** Tables in text. */
@NullMarked
package dev.thincone.datasets.internal.csv;

import org.jspecify.annotations.NullMarked;
