/** Options that several commands share. */
@NullMarked
package dev.thincone.cli.internal.options;

import org.jspecify.annotations.NullMarked;
