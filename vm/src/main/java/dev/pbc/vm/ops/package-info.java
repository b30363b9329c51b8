/**
 * What each instruction does to its operands. Nothing here knows a frame or a tier.
 *
 * <p>Both interpreters and the generated code call these same methods, so the tiers cannot
 * disagree. Each method handles the cases on which all languages agree, such as adding two
 * integers, and passes every other case to the program's {@link
 * dev.pbc.runtime.lang.LanguageRuntime}. The methods are small and static so that HotSpot inlines
 * them.
 */
@NullMarked
package dev.pbc.vm.ops;

import org.jspecify.annotations.NullMarked;
