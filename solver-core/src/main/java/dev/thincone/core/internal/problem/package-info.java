/** The storage of a problem's data and of its points. */
@NullMarked
package dev.thincone.core.internal.problem;

import org.jspecify.annotations.NullMarked;
