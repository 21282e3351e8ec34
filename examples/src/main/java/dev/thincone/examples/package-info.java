/** Short programs that use the API. */
@NullMarked
package dev.thincone.examples;

import org.jspecify.annotations.NullMarked;
