/**
 * Runs pbc scripts in Spark SQL. {@link dev.pbc.spark.SparkRule} is the only API.
 *
 * <p>A rule is a Catalyst expression and not a UDF, because a UDF gets a converted copy of each
 * argument. The script instead views Spark's own rows, and only what it reads is converted. A rule
 * travels to the executors as bytecode, and each keeps what it has loaded for all later tasks.
 */
@NullMarked
package dev.pbc.spark;

import org.jspecify.annotations.NullMarked;
