/** Theta, max-cut and matrix completion with the constraints on Spark's executors. */
@NullMarked
package dev.thincone.spark;

import org.jspecify.annotations.NullMarked;
