/** Chooses the stages of a solve from the problem's structure, and runs them. */
@NullMarked
package dev.thincone.internal.plan;

import org.jspecify.annotations.NullMarked;
