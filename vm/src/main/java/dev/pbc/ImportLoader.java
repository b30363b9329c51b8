package dev.pbc;

import org.jspecify.annotations.Nullable;

/**
 * Supplies the scripts that {@code import("PATH")} asks for, in any language. Paths are chosen by
 * the script, so check them before they reach a file system or a database.
 *
 * <p>A {@link SyntaxException} from either method keeps its message and position. Any other
 * exception is hidden from the script, as that of a {@link HostFunction} is.
 */
@FunctionalInterface
public interface ImportLoader {
  /**
   * Returns the script with that name, or null if there is none. Once that script has run to its
   * end, the context does not ask for the name again. Keep compiled scripts if many contexts import
   * them.
   */
  @Nullable Script load(String name) throws Exception;

  /**
   * Returns the name to {@link #load} for a path; by default the path itself. Override it to give
   * paths a meaning relative to the importing script.
   *
   * @param importer the name under which the importing script was loaded, or the {@link
   *     Script#name} of the context's own script
   */
  default String resolve(String path, String importer) throws Exception {
    return path;
  }
}
