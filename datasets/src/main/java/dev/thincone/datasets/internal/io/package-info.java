/** Files, streams and tokens, with errors that name the file and the line. */
@NullMarked
package dev.thincone.datasets.internal.io;

import org.jspecify.annotations.NullMarked;
