/** The interior-point method. Not part of the API. */
@NullMarked
package dev.thincone.conic.internal.ipm;

import org.jspecify.annotations.NullMarked;
