/** The loop that every method runs in, and the stages that a solve goes through. */
@NullMarked
package dev.thincone.core.internal.driver;

import org.jspecify.annotations.NullMarked;
