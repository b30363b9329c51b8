package dev.pbc.cli.run;

import dev.pbc.vm.Loader;
import dev.pbc.vm.machine.Tiering;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The choices of {@code --tier}. */
public enum TierChoice {
  AUTO,
  INTERPRETER,
  JVM;

  public static @Nullable TierChoice named(String name) {
    for (TierChoice tier : values()) {
      if (tier.toString().equals(name)) {
        return tier;
      }
    }
    return null;
  }

  public Tiering tiering() {
    return this == AUTO ? Loader.AUTO : this == JVM ? Loader.EAGER : Tiering.INTERPRETED;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
