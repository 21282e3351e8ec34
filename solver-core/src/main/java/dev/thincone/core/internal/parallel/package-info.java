/** The threads of a solve. */
@NullMarked
package dev.thincone.core.internal.parallel;

import org.jspecify.annotations.NullMarked;
