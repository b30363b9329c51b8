/**
 * The standard library: the functions that several languages offer under the same names.
 *
 * <p>Each function is declared once, beside its body, with its parameters and a line of
 * documentation. Its arity, the hints of its errors and the tables of the manual all come from that
 * declaration. A language subclasses {@link dev.pbc.runtime.lib.standard.StandardLibrary} to say
 * which parts it offers, and to supply the few rules on which languages differ.
 *
 * <p>No name here is reserved. Each is the initial value of a global, so a script's or a host's own
 * variable replaces it.
 */
@NullMarked
package dev.pbc.runtime.lib.standard;

import org.jspecify.annotations.NullMarked;
