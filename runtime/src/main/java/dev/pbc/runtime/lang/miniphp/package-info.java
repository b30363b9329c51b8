/**
 * The runtime half of MiniPHP: PHP's loose conversions, its arrays, its objects and its library.
 *
 * <p>An array is a value. It is a {@code Table} that is copied only when it is written while
 * borrowed, so whatever puts a value in a second place, here or in compiled code, marks it shared.
 * A closure is any {@code Callable}. An exception travels as a {@code ScriptError} whose payload is
 * the thrown instance; a runtime error carries only its class, and gets an instance if it is
 * caught.
 *
 * <p>The public types are what the front end must know: names, constants, builtins and classes.
 */
@NullMarked
package dev.pbc.runtime.lang.miniphp;

import org.jspecify.annotations.NullMarked;
