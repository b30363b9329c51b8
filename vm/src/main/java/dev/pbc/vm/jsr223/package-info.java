/**
 * A {@code javax.script} engine for each language, built on the public API.
 *
 * <p>Each set of engine-scope bindings gets one {@link dev.pbc.Context}, in which its scripts run
 * as fragments. Bindings that changed are copied in before script code runs, and variables that
 * changed are copied back after it.
 */
@NullMarked
package dev.pbc.vm.jsr223;

import org.jspecify.annotations.NullMarked;
