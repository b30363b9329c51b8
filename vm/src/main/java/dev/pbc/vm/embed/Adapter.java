package dev.pbc.vm.embed;

import org.jspecify.annotations.Nullable;

/**
 * Converts the values that are not plain data, such as functions, between a host and its scripts.
 * By default the host gets them unchanged.
 */
public interface Adapter {
  /** For a host that hands in nothing but data. */
  Adapter NONE = new Adapter() {};

  /** The script value for a Java object that is not data; null to refuse it. */
  default @Nullable Object toScript(Object object) {
    return null;
  }

  /** The Java object for a function or an opaque value; null to refuse it. */
  default @Nullable Object toJava(Object value) {
    return value;
  }
}
