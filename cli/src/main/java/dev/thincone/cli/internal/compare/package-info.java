/** The tables and summaries of {@code compare}. */
@NullMarked
package dev.thincone.cli.internal.compare;

import org.jspecify.annotations.NullMarked;
