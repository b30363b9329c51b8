/**
 * The classes that generated code extends and calls, apart from those that it shares with the
 * interpreters.
 *
 * <p>Compiled code deals with everything unusual in one way, the side exit: it writes its live
 * variables into an array, and the interpreter goes on from that instruction. This happens when a
 * guard fails, when an error has a handler, and when a compiled loop ends. A guard is checked
 * before its instruction has any effect, so nothing is done or charged twice.
 */
@NullMarked
package dev.pbc.vm.jit.support;

import org.jspecify.annotations.NullMarked;
