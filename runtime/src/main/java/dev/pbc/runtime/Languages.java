package dev.pbc.runtime;

import dev.pbc.runtime.boomerang.Boomerang;
import dev.pbc.runtime.classic.ClassicLanguage;
import dev.pbc.runtime.firic.Firic;
import dev.pbc.runtime.language.Language;
import dev.pbc.runtime.miniphp.MiniPhp;
import dev.pbc.runtime.primi.PrimiLanguage;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The runtime half of every language. A language's classes load only when it is asked for. */
public final class Languages {
  public static final List<String> IDS =
      List.of("primi", "primi-classic", "firic", "boomerang", "miniphp");

  private Languages() {}

  public static @Nullable Language byId(String id) {
    return (Language) instance(id);
  }

  /** Typed as Object, or the JVM would load every language to verify that each is a Language. */
  private static @Nullable Object instance(String id) {
    // Each arm is cast, since a newer javac would otherwise record the arms' common superclass.
    return switch (id) {
      case "primi" -> Object.class.cast(PrimiLanguage.INSTANCE);
      case "primi-classic" -> Object.class.cast(ClassicLanguage.INSTANCE);
      case "firic" -> Object.class.cast(Firic.INSTANCE);
      case "boomerang" -> Object.class.cast(Boomerang.INSTANCE);
      case "miniphp" -> Object.class.cast(MiniPhp.INSTANCE);
      default -> null;
    };
  }
}
