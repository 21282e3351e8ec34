/**
 * The standard form that the conic methods solve, and the way to it and back. Not part of the API.
 */
@NullMarked
package dev.thincone.conic.internal.form;

import org.jspecify.annotations.NullMarked;
