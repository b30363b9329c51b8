package dev.pbc.compiler;

import dev.pbc.compiler.core.FrontEnd;
import dev.pbc.compiler.lang.boomerang.BoomerangFrontEnd;
import dev.pbc.compiler.lang.classic.ClassicFrontEnd;
import dev.pbc.compiler.lang.firic.FiricFrontEnd;
import dev.pbc.compiler.lang.miniphp.MiniPhpFrontEnd;
import dev.pbc.compiler.lang.primi.PrimiFrontEnd;
import org.jspecify.annotations.Nullable;

/** Lists the front end of every language, and loads its classes only when it is asked for. */
public final class FrontEnds {
  private FrontEnds() {}

  public static @Nullable FrontEnd byId(String id) {
    return switch (id) {
      case "primi" -> new PrimiFrontEnd();

      case "primi-classic" -> new ClassicFrontEnd();

      case "firic" -> new FiricFrontEnd();

      case "boomerang" -> new BoomerangFrontEnd();

      case "miniphp" -> new MiniPhpFrontEnd();

      default -> null;
    };
  }
}
