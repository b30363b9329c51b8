package dev.pbc.vm.embed;

import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.meter.Cost;
import dev.pbc.runtime.value.Callable;
import dev.pbc.runtime.value.NativeFunction;
import dev.pbc.runtime.value.Run;
import dev.pbc.vm.host.FromJava;
import dev.pbc.vm.machine.Environment;
import dev.pbc.vm.machine.Machine;

/** Copies a value from one script to another that has a different language or number mode. */
final class ToLanguage extends Copier {
  private final Machine machine;
  private final Environment from;
  private final Environment to;

  private ToLanguage(Machine machine, Environment from, Environment to) {
    super(machine, HostNames.languageOf(from));
    this.machine = machine;
    this.from = from;
    this.to = to;
  }

  /** Within one language and mode the value itself is shared. */
  static Object convert(Machine machine, Environment from, Environment to, Object value) {
    return areAlike(from, to) ? value : new ToLanguage(machine, from, to).copy(value);
  }

  static boolean areAlike(Environment first, Environment second) {
    return HostNames.languageOf(first) == HostNames.languageOf(second)
        && first.numbers() == second.numbers();
  }

  @Override
  Object number(Object number) {
    try {
      return FromJava.number(run, to.numbers(), (Number) number);
    } catch (IllegalArgumentException refused) {
      throw new ScriptError(String.valueOf(refused.getMessage()));
    }
  }

  @Override
  Object list(Object[] items) {
    return HostNames.languageOf(to).makeList(run, items);
  }

  @Override
  Object map(Object[] keys, Object[] values) {
    return HostNames.languageOf(to).makeMap(run, keys, values);
  }

  @Override
  Object leaf(Object value) {
    if (!(value instanceof Callable function)) {
      return value;
    }
    if (function instanceof NativeFunction wrapper && wrapper.body() instanceof Foreign foreign) {
      return convert(machine, foreign.home, to, foreign.function);
    }
    run.allocate(Cost.NATIVE_FUNCTION);
    return NativeFunction.variadic(function.name(), 0, new Foreign(function, from, to))
        .holding(function);
  }

  /** Lets the script {@code user} call a function of {@code home}, converting what passes. */
  private static final class Foreign implements NativeFunction.Variadic {
    private final Callable function;
    private final Environment home;
    private final Environment user;

    Foreign(Callable function, Environment home, Environment user) {
      this.function = function;
      this.home = home;
      this.user = user;
    }

    @Override
    public Object apply(Run run, Object[] arguments) {
      Machine machine = (Machine) run;
      Object[] copies = new Object[arguments.length];
      for (int index = 0; index < copies.length; index++) {
        run.step(1);
        copies[index] = convert(machine, user, home, arguments[index]);
      }
      return convert(machine, home, user, machine.callFrom(home, function, copies));
    }
  }
}
