/**
 * The one place that measures a point and grants optimality. It works from the problem's own data,
 * and shares no state with any method. Not part of the API.
 */
@NullMarked
package dev.thincone.core.internal.judge;

import org.jspecify.annotations.NullMarked;
