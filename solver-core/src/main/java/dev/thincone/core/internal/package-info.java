/** What one solve carries with it. Not part of the API. */
@NullMarked
package dev.thincone.core.internal;

import org.jspecify.annotations.NullMarked;
