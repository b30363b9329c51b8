/**
 * What generated classes extend and call, beyond what they share with the interpreter.
 *
 * <p>Compiled code has one answer to everything unusual, be it a wrong guess, an error with a
 * handler or the end of a loop: it writes its live variables into an array, and the interpreter
 * goes on from that instruction. A guess is checked before its instruction has had any effect, so
 * nothing is done or charged twice.
 */
@NullMarked
package dev.pbc.vm.jit.support;

import org.jspecify.annotations.NullMarked;
