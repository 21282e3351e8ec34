/** Generated instances. */
@NullMarked
package dev.thincone.datasets.internal.generate;

import org.jspecify.annotations.NullMarked;
