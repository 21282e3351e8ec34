/** The hot loops, each in a scalar and a Vector API implementation. Not part of the API. */
@NullMarked
package dev.thincone.core.internal.kernel;

import org.jspecify.annotations.NullMarked;
