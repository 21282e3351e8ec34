/** The libraries behind the dense interface, and how they are loaded. */
@NullMarked
package dev.thincone.eigen.internal.backend;

import org.jspecify.annotations.NullMarked;
