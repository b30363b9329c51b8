package dev.pbc.cli.run;

import dev.pbc.runtime.meter.Budget;
import dev.pbc.vm.Loader;
import dev.pbc.vm.machine.Tiering;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The choices of {@code --tier}. */
public enum TierChoice {
  AUTO,
  INTERPRETER,
  JVM,
  STACK;

  public static @Nullable TierChoice named(String name) {
    for (TierChoice tier : values()) {
      if (tier.toString().equals(name)) {
        return tier;
      }
    }
    return null;
  }

  public Tiering tiering(Budget budget) {
    // A switch on an enum would load one more class at every start.
    if (this == AUTO) {
      return budget.limitsHeld() ? Loader.AUTO : Loader.UNCOUNTED;
    } else if (this == JVM) {
      return Loader.EAGER;
    }
    return this == STACK ? Loader.STACK : Loader.INTERPRETED;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
