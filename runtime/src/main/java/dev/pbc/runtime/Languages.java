package dev.pbc.runtime;

import dev.pbc.runtime.lang.LanguageRuntime;
import dev.pbc.runtime.lang.boomerang.BoomerangRuntime;
import dev.pbc.runtime.lang.classic.ClassicRuntime;
import dev.pbc.runtime.lang.firic.FiricRuntime;
import dev.pbc.runtime.lang.miniphp.MiniPhpRuntime;
import dev.pbc.runtime.lang.primi.PrimiRuntime;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lists the runtime of every language, and loads its classes only when it is asked for. */
public final class Languages {
  public static final List<String> IDS =
      List.of("primi", "primi-classic", "firic", "boomerang", "miniphp");

  private Languages() {}

  public static @Nullable LanguageRuntime byId(String id) {
    return (LanguageRuntime) instance(id);
  }

  /**
   * The result is typed as Object. Otherwise the JVM's verifier would load every language, to check
   * that each is a {@link LanguageRuntime}.
   */
  private static @Nullable Object instance(String id) {
    // Each arm is cast, since a newer javac would otherwise record the arms' common superclass.
    return switch (id) {
      case "primi" -> Object.class.cast(PrimiRuntime.INSTANCE);
      case "primi-classic" -> Object.class.cast(ClassicRuntime.INSTANCE);
      case "firic" -> Object.class.cast(FiricRuntime.INSTANCE);
      case "boomerang" -> Object.class.cast(BoomerangRuntime.INSTANCE);
      case "miniphp" -> Object.class.cast(MiniPhpRuntime.INSTANCE);
      default -> null;
    };
  }
}
