/**
 * Gives the host's objects to scripts.
 *
 * <p>{@link dev.pbc.vm.host.Conversions} sorts each class into a {@code JavaKind}. A script can
 * have an object only if its kind is one that pbc knows or the host has registered, and it never
 * gets the object itself: {@link dev.pbc.vm.host.FromJava} turns it into one of the script's own
 * values.
 *
 * <p>A container gets there in one of three ways. A {@code DeepCopy} becomes the script's own. A
 * {@code HostView} leaves the data where it is, and converts each value when it is read. A {@link
 * dev.pbc.vm.host.Constant} is copied once for all runs.
 *
 * <p>Whatever cannot be converted is a {@code Refusal}, which names its path. While the host is
 * handing the object over, the host is told. While a script is reading, the script gets an error.
 */
@NullMarked
package dev.pbc.vm.host;

import org.jspecify.annotations.NullMarked;
