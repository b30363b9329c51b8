package dev.pbc.vm.ops;

import dev.pbc.runtime.lang.LanguageRuntime;
import dev.pbc.runtime.meter.Meter;
import dev.pbc.runtime.value.Callable;
import dev.pbc.runtime.value.Instance;
import dev.pbc.runtime.value.NativeFunction;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.ScriptClass;

/** Finds fields and methods, through the inline cache of each instruction. */
public final class Members {
  private Members() {}

  public static Object getField(Object object, InlineCache cache, Run run) {
    if (object instanceof Instance instance) {
      int slot = fieldSlot(instance.type(), cache);
      Object value = slot < 0 ? null : instance.get(slot);
      if (value != null) {
        return value;
      }
    }
    return cache.language.getField(run, object, cache.name, cache.access, cache.caller);
  }

  public static void setField(Object object, Object value, InlineCache cache, Run run) {
    int slot = object instanceof Instance instance ? fieldSlot(instance.type(), cache) : -1;
    if (slot >= 0) {
      ((Instance) object).set(slot, value);
    } else {
      cache.language.setField(run, object, cache.name, value, cache.caller);
    }
  }

  public static void removeField(Object object, InlineCache cache, Run run) {
    cache.language.removeField(run, object, cache.name, cache.caller);
  }

  /** The slot of a declared field that the code has the right to use, or -1. */
  public static int fieldSlot(ScriptClass type, InlineCache cache) {
    InlineCache.Entry cached = cache.find(type);
    return cached != null ? cached.index() : findField(type, cache);
  }

  private static int findField(ScriptClass type, InlineCache cache) {
    ScriptClass.Field field = type.field(cache.javaName);
    int slot = field != null && cache.language.mayAccess(field, cache.caller) ? field.slot() : -1;
    cache.remember(type, slot, null);
    return slot;
  }

  /** The key under which an inline cache files a receiver. */
  public static Object typeOf(Object receiver) {
    return receiver instanceof Instance instance ? instance.type() : receiver.getClass();
  }

  public static Object method(Object receiver, InlineCache cache, Run run, boolean inherited) {
    InlineCache.Entry cached = cache.find(typeOf(receiver));
    if (cached == null) {
      return findMethod(receiver, cache, run, inherited);
    }
    NativeFunction builtin = cached.builtin();
    return builtin != null ? builtin : ((Instance) receiver).namespace().function(cached.index());
  }

  private static Callable findMethod(
      Object receiver, InlineCache cache, Run run, boolean inherited) {
    if (cache.name.length() >= Meter.BYTES_PER_STEP) {
      // Looking up a long name is slow. It cannot be charged, or the counts would depend on the
      // state of the cache. So only the clock is checked.
      run.checkClock();
    }
    Callable method =
        inherited
            ? cache.language.inheritedMethod(receiver, cache.javaName, cache.caller)
            : cache.language.method(receiver, cache.javaName, cache.caller);
    if (method == null) {
      return cache.language.missingMethod(run, receiver, cache.javaName, cache.caller);
    }
    if (method instanceof NativeFunction builtin) {
      builtin.markConstant();
      cache.remember(typeOf(receiver), -1, builtin);
    } else if (receiver instanceof Instance instance) {
      // A closure belongs to one context and the cache is shared, so it holds the function's index.
      cache.remember(instance.type(), instance.namespace().indexOf(method), null);
    }
    return method;
  }

  /**
   * {@code SELECT_BY_TYPE}: returns which of so many candidate variables is tried first. The last
   * one is the fallback, for a type that has no candidate or whose candidate is unset.
   */
  public static int candidateFor(Object receiver, int count, LanguageRuntime language) {
    int index = language.typeIndex(receiver);
    return index >= 0 && index < count ? index : count - 1;
  }

  public static boolean isInstance(Object value, ScriptClass type) {
    return value instanceof Instance instance && instance.type().extendsClass(type);
  }
}
