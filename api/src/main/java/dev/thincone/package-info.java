/**
 * The entry points: {@link dev.thincone.Thincone} for any problem, and one class for each
 * application.
 */
@NullMarked
package dev.thincone;

import org.jspecify.annotations.NullMarked;
