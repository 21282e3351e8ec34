/** How problems and points are stored. Not part of the API. */
@NullMarked
package dev.thincone.core.internal.model;

import org.jspecify.annotations.NullMarked;
