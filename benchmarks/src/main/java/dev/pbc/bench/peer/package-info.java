/** The main classes of the processes that pbc is compared with. Each peer runs one script file. */
@NullMarked
package dev.pbc.bench.peer;

import org.jspecify.annotations.NullMarked;
