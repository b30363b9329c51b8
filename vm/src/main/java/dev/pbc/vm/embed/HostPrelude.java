package dev.pbc.vm.embed;

import dev.pbc.runtime.bytecode.NumberMode;
import dev.pbc.runtime.error.LimitError;
import dev.pbc.runtime.lang.LanguageRuntime;
import dev.pbc.runtime.meter.Budget;
import dev.pbc.runtime.value.NativeFunction;
import dev.pbc.runtime.value.Run;
import dev.pbc.vm.host.Adapter;
import dev.pbc.vm.host.Constant;
import dev.pbc.vm.host.Conversions;
import dev.pbc.vm.machine.Console;
import dev.pbc.vm.machine.LoadedProgram;
import dev.pbc.vm.machine.Machine;
import dev.pbc.vm.machine.Prelude;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What a host sets up once for all its scripts: functions, constants and conversions. Nothing in it
 * belongs to a run, so a script instance only has to point at it.
 */
public final class HostPrelude implements Prelude {
  /** The functions and constants by their globals in one language. */
  private record Globals(Map<String, NativeFunction> functions, Map<String, Constant> constants) {}

  private record Form(Constant constant, LanguageRuntime language, NumberMode numbers) {}

  private final Map<String, NativeFunction> functions = new LinkedHashMap<>();
  private final Map<String, Constant> constants = new LinkedHashMap<>();
  private final Map<LanguageRuntime, Globals> byLanguage = new ConcurrentHashMap<>();
  private final Map<Form, Object> forms = new ConcurrentHashMap<>();

  /**
   * Copies the constants.
   *
   * @throws IllegalArgumentException if scripts cannot have one of them
   */
  public HostPrelude(
      Map<String, HostCode> code,
      Map<String, @Nullable Object> values,
      Conversions conversions,
      Adapter adapter) {
    code.forEach((name, body) -> functions.put(name, HostBody.function(name, body)));
    values.forEach(
        (name, value) -> {
          try {
            constants.put(
                name, new Constant(newRun(NumberMode.BINARY), name, value, conversions, adapter));
          } catch (LimitError tooDeep) {
            throw new IllegalArgumentException(
                tooDeep.getMessage() + " (at " + name + ")", tooDeep);
          }
        });
  }

  private static Run newRun(NumberMode numbers) {
    Machine machine = new Machine(Budget.NONE, Console.NONE);
    machine.useNumbers(numbers);
    return machine;
  }

  /** If a function and a constant have the same global, the function is used. */
  @Override
  public @Nullable Object valueOf(LoadedProgram program, String global) {
    Globals globals = globals(program.language());
    Constant constant = globals.constants.get(global);
    NativeFunction function = globals.functions.get(global);
    if (function != null || constant == null) {
      return function;
    }
    return forms.computeIfAbsent(
        new Form(constant, program.language(), program.numbers()),
        form -> constant.formFor(newRun(form.numbers), form.language));
  }

  @Override
  public Set<String> globalsIn(LanguageRuntime language) {
    Globals globals = globals(language);
    Set<String> all = new LinkedHashSet<>(globals.functions.keySet());
    all.addAll(globals.constants.keySet());
    return all;
  }

  private Globals globals(LanguageRuntime language) {
    return byLanguage.computeIfAbsent(
        language,
        unused ->
            new Globals(
                byGlobal(functions, language, language::functionGlobal),
                byGlobal(constants, language, language::variableGlobal)));
  }

  private static <T> Map<String, T> byGlobal(
      Map<String, T> byName, LanguageRuntime language, UnaryOperator<String> globalOf) {
    Map<String, T> byGlobal = new LinkedHashMap<>();
    byName.forEach(
        (name, value) -> {
          if (!language.isReserved(name)) {
            byGlobal.put(globalOf.apply(name), value);
          }
        });
    return byGlobal;
  }
}
