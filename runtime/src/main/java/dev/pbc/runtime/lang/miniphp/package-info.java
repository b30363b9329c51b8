/**
 * The runtime of MiniPHP: PHP's loose conversions, its arrays, its objects and its library.
 *
 * <p>Arrays are values, implemented by copy-on-write. An array is a {@code Table}, and a write
 * copies it if it is marked as borrowed. So any code that puts a value in a second place must mark
 * it, both here and in bytecode. A closure is any {@code Callable}. An exception travels as a
 * {@code ScriptError} whose payload is the thrown instance. A runtime error carries only its class,
 * and gets an instance if it is caught.
 *
 * <p>The public types are those that the front end needs: names, constants, builtins and classes.
 */
@NullMarked
package dev.pbc.runtime.lang.miniphp;

import org.jspecify.annotations.NullMarked;
