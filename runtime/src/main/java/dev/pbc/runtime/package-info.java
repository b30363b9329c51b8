/**
 * Everything that a compiled script needs besides the machine. This package itself only lists the
 * languages.
 */
@NullMarked
package dev.pbc.runtime;

import org.jspecify.annotations.NullMarked;
