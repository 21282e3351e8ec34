/** The command line's way to Spark. Not API. */
@NullMarked
package dev.thincone.spark.internal;

import org.jspecify.annotations.NullMarked;
