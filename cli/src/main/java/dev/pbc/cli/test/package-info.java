/**
 * {@code pbc test}: runs the example cases that are kept beside a rule.
 *
 * <p>A {@code CaseFile} holds the cases of one script. {@code TestRun} runs each in a new instance,
 * and compares its result as JSON, so a case means the same in every language. {@code Coverage}
 * watches the runs on the stack interpreter.
 */
@NullMarked
package dev.pbc.cli.test;

import org.jspecify.annotations.NullMarked;
