/** What the readers and writers of conic programs share. */
@NullMarked
package dev.thincone.datasets.internal.format;

import org.jspecify.annotations.NullMarked;
