/**
 * Optimisation problems as variables, expressions and constraints. Start at {@link
 * dev.thincone.model.Model}.
 */
@NullMarked
package dev.thincone.model;

import org.jspecify.annotations.NullMarked;
