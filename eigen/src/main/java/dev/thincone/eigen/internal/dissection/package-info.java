/** Nested dissection by multilevel vertex separators. Not part of the API. */
@NullMarked
package dev.thincone.eigen.internal.dissection;

import org.jspecify.annotations.NullMarked;
