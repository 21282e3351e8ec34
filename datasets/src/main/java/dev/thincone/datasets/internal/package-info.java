/** Parsers and writers. Not part of the API. */
@NullMarked
package dev.thincone.datasets.internal;

import org.jspecify.annotations.NullMarked;
