/** The methods that hold X or its projection. Not part of the API. */
@NullMarked
package dev.thincone.conic.internal;

import org.jspecify.annotations.NullMarked;
