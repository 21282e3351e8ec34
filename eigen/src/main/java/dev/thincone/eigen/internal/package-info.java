/** Dense linear algebra behind one interface, and Lanczos methods. Not part of the API. */
@NullMarked
package dev.thincone.eigen.internal;

import org.jspecify.annotations.NullMarked;
