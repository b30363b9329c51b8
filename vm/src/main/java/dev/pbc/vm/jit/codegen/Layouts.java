package dev.pbc.vm.jit.codegen;

import dev.pbc.runtime.value.KeyIndex;
import dev.pbc.vm.jit.analysis.Region;
import dev.pbc.vm.jit.profile.FastPath;
import dev.pbc.vm.register.RegisterOpcode;
import dev.pbc.vm.register.UsesAndDefinitions;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Remembers what guards have shown about the layout of each variable's record or instance, so that
 * a run of instructions on one value checks it once.
 */
final class Layouts {
  private final Region region;

  /** A {@link KeyIndex} or a {@link ScriptClass} for each variable. */
  private final @Nullable Object[] known;

  Layouts(Region region) {
    this.region = region;
    known = new Object[region.variableCount()];
  }

  /**
   * Returns whether the first operand needs a guard for this layout, which it is then known to
   * have.
   */
  boolean needsGuard(Operands in, Object layout) {
    int variable = in.variable(0);
    boolean isNew = known[variable] != layout;
    known[variable] = layout;
    return isNew;
  }

  /** Must be called at the target of a jump. */
  void forgetAll() {
    Arrays.fill(known, null);
  }

  /** Forgets whatever an instruction may have changed. An instance never changes its class. */
  void passOver(Operands in) {
    boolean inline =
        !(in.specialisation.fastPath() instanceof FastPath.Simple path)
            || path != FastPath.Simple.NONE;
    boolean storesInPlace = in.instruction.opcode == RegisterOpcode.SET_INDEX && inline;
    Object ofContainer = storesInPlace ? known[in.variable(0)] : null;
    if (!storesInPlace && mayChangeKeys(in.instruction.opcode)) {
      for (int variable = 0; variable < known.length; variable++) {
        known[variable] = known[variable] instanceof KeyIndex ? null : known[variable];
      }
    }
    for (int slot : UsesAndDefinitions.writes(in.instruction)) {
      known[region.variable(slot)] = ofContainer;
    }
  }

  private static boolean mayChangeKeys(RegisterOpcode opcode) {
    return opcode.calls()
        || opcode == RegisterOpcode.SET_INDEX
        || opcode == RegisterOpcode.APPEND
        || opcode == RegisterOpcode.REMOVE_INDEX
        || opcode == RegisterOpcode.SET_FIELD
        || opcode == RegisterOpcode.REMOVE_FIELD;
  }
}
