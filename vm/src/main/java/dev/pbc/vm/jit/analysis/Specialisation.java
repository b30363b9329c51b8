package dev.pbc.vm.jit.analysis;

import dev.pbc.vm.jit.profile.FastPath;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How one instruction is compiled. If an operand is held in another representation than the one in
 * which it is taken, it is converted first, under a guard where that can fail.
 *
 * @param operands the representations in which it takes its first operands; the rest are objects
 * @param result the representation of what it writes to its target
 * @param fastPath the special case that it checks with a guard and runs inline
 * @param overload what it does in place of calling a builtin
 */
public record Specialisation(
    List<Representation> operands,
    Representation result,
    FastPath fastPath,
    @Nullable Overload overload) {
  /** Takes and gives objects, and has no guard. */
  static final Specialisation GENERIC = of(Representation.OBJECT);

  static Specialisation of(Representation result, Representation... operands) {
    return of(FastPath.Simple.NONE, result, operands);
  }

  static Specialisation of(FastPath fastPath, Representation result, Representation... operands) {
    return new Specialisation(List.of(operands), result, fastPath, null);
  }

  public Representation operand(int position) {
    return position < operands.size() ? operands.get(position) : Representation.OBJECT;
  }
}
