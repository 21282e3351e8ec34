/** Problems, settings and solutions: the vocabulary that every method shares. */
@NullMarked
package dev.thincone.core;

import org.jspecify.annotations.NullMarked;
