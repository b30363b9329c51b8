package dev.pbc.vm.host;

import dev.pbc.runtime.value.Namespace;
import dev.pbc.runtime.value.Run;
import org.jspecify.annotations.Nullable;

/**
 * Converts the values that are not plain data, such as functions, between a host and its scripts.
 * By default the host gets them unchanged.
 */
public interface Adapter {
  /** For a host that hands in nothing but data. */
  Adapter NONE = new Adapter() {};

  /**
   * The value for a Java object that is not data, in a script or else in all; null to refuse it.
   */
  default @Nullable Object toScript(Run run, Object object, @Nullable Namespace script) {
    return null;
  }

  /** The Java object for a script's function or opaque value; null to refuse it. */
  default @Nullable Object toJava(Run run, Object value, Namespace script) {
    return value;
  }
}
