/**
 * The hot loops, each with a scalar and a Vector API twin, and the threads that run them. Not part
 * of the API.
 */
@NullMarked
package dev.thincone.core.internal.kernel;

import org.jspecify.annotations.NullMarked;
