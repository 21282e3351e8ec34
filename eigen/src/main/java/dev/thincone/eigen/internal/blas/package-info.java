/** The dense interface: BLAS and LAPACK on matrices inside arrays. */
@NullMarked
package dev.thincone.eigen.internal.blas;

import org.jspecify.annotations.NullMarked;
