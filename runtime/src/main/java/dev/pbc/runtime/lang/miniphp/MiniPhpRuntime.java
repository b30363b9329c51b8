package dev.pbc.runtime.lang.miniphp;

import dev.pbc.runtime.bytecode.BinaryOperator;
import dev.pbc.runtime.bytecode.UnaryOperator;
import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.lang.Access;
import dev.pbc.runtime.lang.ForeignName;
import dev.pbc.runtime.lang.LanguageRuntime;
import dev.pbc.runtime.lib.LibraryQuery.Declaration;
import dev.pbc.runtime.lib.standard.StandardLibrary;
import dev.pbc.runtime.value.Callable;
import dev.pbc.runtime.value.Container;
import dev.pbc.runtime.value.Cursor;
import dev.pbc.runtime.value.Instance;
import dev.pbc.runtime.value.RangeCursor;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.ScriptClass;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.Table;
import dev.pbc.runtime.value.View;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Answers the machine's questions for MiniPHP. */
public final class MiniPhpRuntime extends LanguageRuntime {
  public static final MiniPhpRuntime INSTANCE = new MiniPhpRuntime();

  static final StandardLibrary LIBRARY = new PhpStandardLibrary(INSTANCE);

  private MiniPhpRuntime() {
    super("miniphp");
  }

  @Override
  public @Nullable Object builtin(String name) {
    Object own = PhpNames.isHidden(name) ? Helpers.named(name) : PhpLibrary.function(name);
    return own != null ? own : LIBRARY.function(name);
  }

  @Override
  public List<Declaration> standardFunctions() {
    return LIBRARY.declarations();
  }

  @Override
  public List<String> builtinNames() {
    return LIBRARY.namesAfter(PhpLibrary.names());
  }

  @Override
  public String variableGlobal(String name) {
    return "$" + name;
  }

  @Override
  public String functionGlobal(String name) {
    return PhpNames.fold(name);
  }

  @Override
  public @Nullable String hostName(String global) {
    return PhpNames.isHidden(global) ? null : global.substring(global.startsWith("$") ? 1 : 0);
  }

  @Override
  public String argumentName(String parameter) {
    return parameter.startsWith("$") ? parameter.substring(1) : parameter;
  }

  @Override
  public ScriptError undefinedVariable(String name) {
    return name.startsWith("$")
        ? BuiltinClass.ERROR.error("Undefined variable " + name + PhpNames.spacingAdvice(name))
        : Callables.undefinedFunction(name);
  }

  @Override
  protected boolean explainsUndefined(String name) {
    return name.startsWith("$") && !PhpNames.spacingAdvice(name).isEmpty();
  }

  @Override
  protected @Nullable String adviceOnUndefined(String name) {
    int dot = name.indexOf('.');
    return dot > 0 && !name.startsWith("$") ? adviceOnForeign(name.substring(0, dot)) : null;
  }

  @Override
  protected @Nullable String adviceOn(ForeignName name) {
    return switch (name) {
      case NULL -> "write null";
      case NOT -> "write !$x";
      case SELF -> "write $this";
      case PRINT -> "write echo $x";
      case FAIL -> "write throw new Exception('why')";
      case LENGTH -> "write count($array), or strlen($text)";
      case APPEND -> "write $array[] = $x";
      case CONTAINS -> "write in_array($x, $array), or str_contains($text, $x)";
      case TO_TEXT -> "write (string) $x";
      case TO_NUMBER -> "write (int) $x, or (float) $x";
      case FIXED -> "write fixed($x, 2)";
      case UPPER -> "write strtoupper($text)";
      case LOWER -> "write strtolower($text)";
      case TRIM -> "write trim($text)";
      case SLICE -> "write substr($text, $offset, $length)";
      case JOIN -> "write implode(', ', $array)";
      case SORT -> "write sort($array)";
      case SUM -> "write array_sum($array)";
      case MAP -> "write array_map($f, $array)";
      case FILTER -> "write array_filter($array, $f)";
      case AVERAGE -> "write array_sum($array) / count($array)";
      case MATH -> "leave it out: round($x), floor($x), max($a, $b)";
      case NOW ->
          "the clock is not supported: have the script given the date, and use to_date, to_time and format_time";
      default -> null;
    };
  }

  @Override
  public boolean plusJoinsStrings() {
    return false;
  }

  @Override
  public boolean equalsByContent(Str text) {
    return !PhpConversions.mayBeNumeric(text);
  }

  @Override
  public Object binary(Run run, BinaryOperator operator, Object left, Object right) {
    return PhpOperators.binary(run, operator, left, right);
  }

  @Override
  public Object unary(Run run, UnaryOperator operator, Object operand) {
    return PhpOperators.unary(run, operator, operand);
  }

  @Override
  public boolean isTruthy(Object value) {
    return PhpConversions.toBool(value);
  }

  @Override
  public Object getIndex(Run run, Object container, Object key, Access access) {
    return Elements.get(run, container, key, access);
  }

  @Override
  public Object setIndex(Run run, Object container, Object key, Object value) {
    return Elements.set(run, container, key, value);
  }

  @Override
  public Object append(Run run, Object container, Object value) {
    return Elements.append(run, container, value);
  }

  @Override
  public Object removeIndex(Run run, Object container, Object key) {
    return Elements.remove(run, container, key);
  }

  @Override
  public Cursor iterate(Run run, Object value, @Nullable ScriptClass caller) {
    if (value instanceof Table table) {
      // No snapshot is needed, because the bytecode lends the array to any loop that could change
      // it.
      return table.walk();
    }
    return value instanceof Instance instance
        ? new PropertyCursor(instance, caller)
        : new RangeCursor(0, 1, 0);
  }

  @Override
  public Callable toCallable(Run run, Object value, @Nullable ScriptClass caller) {
    Callable function = Callables.find(run, value, caller);
    if (function == null) {
      throw Callables.notCallable(run, value);
    }
    return function;
  }

  @Override
  public ScriptError wrongArgumentCount(Callable callee, int given) {
    return Callables.wrongArgumentCount(callee, given);
  }

  @Override
  public ScriptError wrongArgumentName(Callable callee, String name, boolean repeated) {
    return Callables.wrongArgumentName(callee, name, repeated);
  }

  @Override
  public @Nullable Callable method(Object receiver, String name, @Nullable ScriptClass caller) {
    return PhpMembers.method(receiver, name, caller);
  }

  @Override
  public Callable missingMethod(
      Run run, Object receiver, String name, @Nullable ScriptClass caller) {
    throw PhpMembers.missingMethod(receiver, name);
  }

  @Override
  public Callable inheritedMethod(Object receiver, String name, @Nullable ScriptClass caller) {
    return PhpMembers.inheritedMethod(receiver, name, caller);
  }

  @Override
  public @Nullable ScriptClass builtinClass(String name) {
    BuiltinClass type = BuiltinClass.named(name);
    return type == null ? null : Throwables.classOf(type);
  }

  @Override
  public boolean mayAccess(ScriptClass.Field field, @Nullable ScriptClass caller) {
    return PhpMembers.mayAccess(field, caller);
  }

  @Override
  public Object getField(
      Run run, Object object, Str name, Access access, @Nullable ScriptClass caller) {
    return PhpMembers.get(run, object, name, access, caller);
  }

  @Override
  public void setField(
      Run run, Object object, Str name, Object value, @Nullable ScriptClass caller) {
    PhpMembers.set(run, object, name, value, caller);
  }

  @Override
  public void removeField(Run run, Object object, Str name, @Nullable ScriptClass caller) {
    PhpMembers.remove(run, object, name, caller);
  }

  @Override
  protected String uncaughtMessage(ScriptError error) {
    return Throwables.uncaughtMessage(error);
  }

  @Override
  public Str display(Run run, Object value) {
    return Dumper.display(run, value);
  }

  @Override
  public Container makeList(Run run, Object[] values) {
    return Table.ofArray(run, Elements.shareAll(values));
  }

  @Override
  public Object makeMap(Run run, Object[] keys, Object[] values) {
    return super.makeMap(run, keys, Elements.shareAll(values));
  }

  @Override
  public Object showing(View view, boolean isVariable) {
    return isVariable ? Table.showingInVariable(view) : Table.showing(view);
  }

  @Override
  public Object key(Run run, Object value) {
    return Elements.key(value);
  }

  @Override
  public String adviceOnCopying() {
    return "assign it to another variable, and change that with []: $mine = $data";
  }

  @Override
  public @Nullable Table entries(Run run, Object value) {
    return value instanceof Instance instance
        ? PhpMembers.visibleProperties(run, instance, null)
        : null;
  }
}
