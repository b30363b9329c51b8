package dev.pbc.vm.embed;

import org.jspecify.annotations.Nullable;

/** How a host sees the values that are not data. By default it gets them as they are. */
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
