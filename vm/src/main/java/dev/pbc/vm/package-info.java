/** The way into the machine: {@link dev.pbc.vm.Loader} makes a program ready to run in a tier. */
@NullMarked
package dev.pbc.vm;

import org.jspecify.annotations.NullMarked;
