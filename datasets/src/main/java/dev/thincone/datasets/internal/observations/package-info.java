/** The observed entries of a matrix. */
@NullMarked
package dev.thincone.datasets.internal.observations;

import org.jspecify.annotations.NullMarked;
