/**
 * The parts of the virtual machine that all tiers share: functions, frames, calls and unwinding.
 *
 * <p>A {@link dev.pbc.vm.machine.LoadedProgram} has a {@link dev.pbc.vm.machine.Prototype} for each
 * function. All threads share both, so code warms up once. Everything else belongs to one thread.
 * The {@link dev.pbc.vm.machine.Machine} holds the meter and the console. An {@link
 * dev.pbc.vm.machine.Environment} holds a program's globals. A {@link dev.pbc.vm.machine.Closure}
 * is a prototype together with its captured variables, and a variable that several closures share
 * lives in an {@link dev.pbc.vm.machine.Upvalue}.
 *
 * <p>{@link dev.pbc.vm.machine.Calls} has the rules of a call, and {@link
 * dev.pbc.vm.machine.Unwinder} those of an error. This package runs no bytecode. It reaches the
 * tiers through {@link dev.pbc.vm.machine.Tiering} and {@link dev.pbc.vm.machine.CallTarget}.
 */
@NullMarked
package dev.pbc.vm.machine;

import org.jspecify.annotations.NullMarked;
