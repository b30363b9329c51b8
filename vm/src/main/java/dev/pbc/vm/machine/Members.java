package dev.pbc.vm.machine;

import dev.pbc.runtime.meter.Meter;
import dev.pbc.runtime.source.Position;
import dev.pbc.runtime.value.Callable;
import dev.pbc.runtime.value.Instance;
import dev.pbc.runtime.value.NativeFunction;
import dev.pbc.runtime.value.ScriptClass;
import dev.pbc.vm.register.InlineCache;

/** Fields and methods, found through each site's inline cache. */
public final class Members {
  private Members() {}

  public static Object getField(Object object, InlineCache site, Machine machine) {
    if (object instanceof Instance instance) {
      int slot = fieldSlot(instance.type(), site);
      Object value = slot < 0 ? null : instance.get(slot);
      if (value != null) {
        return value;
      }
    }
    return site.language.getField(machine, object, site.name, site.access, site.caller);
  }

  /** As above, where the object is probably of a class that has the field in a certain slot. */
  public static Object getField(
      Object object, InlineCache site, Machine machine, Object likelyType, int likelySlot) {
    if (object instanceof Instance instance && instance.type() == likelyType) {
      Object value = instance.get(likelySlot);
      if (value != null) {
        return value;
      }
    }
    return getField(object, site, machine);
  }

  public static void setField(Object object, Object value, InlineCache site, Machine machine) {
    int slot = object instanceof Instance instance ? fieldSlot(instance.type(), site) : -1;
    if (slot >= 0) {
      ((Instance) object).set(slot, value);
    } else {
      site.language.setField(machine, object, site.name, value, site.caller);
    }
  }

  public static void setField(
      Object object,
      Object value,
      InlineCache site,
      Machine machine,
      Object likelyType,
      int likelySlot) {
    if (object instanceof Instance instance && instance.type() == likelyType) {
      instance.set(likelySlot, value);
    } else {
      setField(object, value, site, machine);
    }
  }

  public static void removeField(Object object, InlineCache site, Machine machine) {
    site.language.removeField(machine, object, site.name, site.caller);
  }

  /** The slot of a declared field that the site may use, or -1. */
  private static int fieldSlot(ScriptClass type, InlineCache site) {
    InlineCache.Entry cached = site.find(type);
    return cached != null ? cached.index() : findField(type, site);
  }

  private static int findField(ScriptClass type, InlineCache site) {
    ScriptClass.Field field = type.field(site.javaName);
    int slot = field != null && site.language.mayAccess(field, site.caller) ? field.slot() : -1;
    site.remember(type, slot, null);
    return slot;
  }

  /** What methods are cached by. */
  public static Object typeOf(Object receiver) {
    return receiver instanceof Instance instance ? instance.type() : receiver.getClass();
  }

  public static Object method(
      Object receiver, InlineCache site, Machine machine, boolean inherited) {
    InlineCache.Entry cached = site.find(typeOf(receiver));
    if (cached == null) {
      return findMethod(receiver, site, machine, inherited);
    }
    NativeFunction builtin = cached.builtin();
    return builtin != null ? builtin : ((Instance) receiver).namespace().function(cached.index());
  }

  /** As above, where the receiver is probably of a type that has a certain native method. */
  public static Object method(
      Object receiver,
      InlineCache site,
      Machine machine,
      boolean inherited,
      Object likelyType,
      NativeFunction likely) {
    return typeOf(receiver) == likelyType ? likely : method(receiver, site, machine, inherited);
  }

  /** As above, where the likely method is a function of the script. */
  public static Object method(
      Object receiver,
      InlineCache site,
      Machine machine,
      boolean inherited,
      Object likelyType,
      int likelyFunction) {
    return receiver instanceof Instance instance && instance.type() == likelyType
        ? instance.namespace().function(likelyFunction)
        : method(receiver, site, machine, inherited);
  }

  private static Callable findMethod(
      Object receiver, InlineCache site, Machine machine, boolean inherited) {
    if (site.name.length() >= Meter.BYTES_PER_STEP) {
      // A long name is slow to look up. That cannot be charged, or the cache would show in the
      // counts.
      machine.checkClock();
    }
    Callable method =
        inherited
            ? site.language.inheritedMethod(receiver, site.javaName, site.caller)
            : site.language.method(receiver, site.javaName, site.caller);
    if (method == null) {
      return site.language.missingMethod(machine, receiver, site.javaName, site.caller);
    }
    if (method instanceof NativeFunction builtin) {
      site.remember(typeOf(receiver), -1, builtin);
    } else if (receiver instanceof Instance instance) {
      // A closure belongs to one run, so the cache holds only its number.
      site.remember(instance.type(), ((Closure) method).prototype.index, null);
    }
    return method;
  }

  public static Object newInstance(
      ScriptClass type, Position origin, Machine machine, Closure maker) {
    return new Instance(machine, type, maker.environment.declaring(type), origin);
  }

  public static boolean isInstance(Object value, ScriptClass type) {
    return value instanceof Instance instance && instance.type().extendsClass(type);
  }
}
