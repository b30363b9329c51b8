package dev.pbc.runtime.lang.firic;

import dev.pbc.runtime.bytecode.BinaryOperator;
import dev.pbc.runtime.bytecode.UnaryOperator;
import dev.pbc.runtime.error.ScriptError;
import dev.pbc.runtime.lang.Access;
import dev.pbc.runtime.lang.ForeignName;
import dev.pbc.runtime.lang.LanguageRuntime;
import dev.pbc.runtime.lib.LibraryQuery;
import dev.pbc.runtime.lib.LibraryQuery.Declaration;
import dev.pbc.runtime.lib.standard.StandardLibrary;
import dev.pbc.runtime.source.Suggestions;
import dev.pbc.runtime.value.Callable;
import dev.pbc.runtime.value.Container;
import dev.pbc.runtime.value.Cursor;
import dev.pbc.runtime.value.NativeFunction;
import dev.pbc.runtime.value.Run;
import dev.pbc.runtime.value.ScriptClass;
import dev.pbc.runtime.value.Sequence;
import dev.pbc.runtime.value.SequenceCursor;
import dev.pbc.runtime.value.Signature;
import dev.pbc.runtime.value.Str;
import dev.pbc.runtime.value.Table;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Firic, as the machine sees it. */
public final class FiricRuntime extends LanguageRuntime {
  /** The helper that replaces {@code range} in the head of a loop. It may give a cursor. */
  public static final String COUNT = "%count";

  /** The helper that makes a dictionary of alternating keys and values. */
  public static final String DICTIONARY = "%dictionary";

  /** The helper that fails, given the name of a constant that was assigned to. */
  public static final String REFUSE = "%refuse";

  public static final FiricRuntime INSTANCE = new FiricRuntime();

  private static final StandardLibrary LIBRARY = new FiricStandardLibrary(INSTANCE);
  private static final String CONSTANT_MARK = "%let ";

  private FiricRuntime() {
    super("firic");
  }

  /** The hidden global that is set, at a prompt, while {@code name} is a constant. */
  public static String constantMark(String name) {
    return CONSTANT_MARK + name;
  }

  /** The message for assigning to a constant. Both the compiler and the runtime use it. */
  public static String constantMessage(String name) {
    return "'" + name + "' is constant";
  }

  @Override
  public @Nullable Object builtin(String name) {
    NativeFunction own = FiricLibrary.declare(LibraryQuery.named(name));
    return own != null ? own : LIBRARY.function(name);
  }

  @Override
  public List<Declaration> standardFunctions() {
    return LIBRARY.declarations();
  }

  @Override
  public List<String> builtinNames() {
    return LIBRARY.namesAfter(FiricLibrary.NAMES);
  }

  @Override
  public boolean isReserved(String name) {
    return FiricLibrary.NAMES.contains(name)
        || name.equals("true")
        || name.equals("false")
        || name.equals("null");
  }

  @Override
  public @Nullable String hostName(String global) {
    return global.startsWith(CONSTANT_MARK) ? null : global;
  }

  @Override
  public ScriptError undefinedVariable(String name) {
    return new ScriptError("cannot find '" + name + "' in scope");
  }

  @Override
  public Object binary(Run run, BinaryOperator operator, Object left, Object right) {
    return FiricOperators.binary(run, operator, left, right);
  }

  @Override
  public boolean nilEqualsOnlyItself() {
    return true;
  }

  @Override
  public Object unary(Run run, UnaryOperator operator, Object operand) {
    return FiricOperators.unary(run, operator, operand);
  }

  @Override
  public boolean isTruthy(Object value) {
    return FiricValues.bool(value);
  }

  @Override
  public Object getIndex(Run run, Object container, Object key, Access access) {
    return Indexing.get(run, container, key);
  }

  @Override
  public Object setIndex(Run run, Object container, Object key, Object value) {
    Indexing.set(run, container, key, value);
    return container;
  }

  @Override
  public Cursor iterate(Run run, Object value, @Nullable ScriptClass caller) {
    return new SequenceCursor(FiricValues.array(value));
  }

  @Override
  public Callable toCallable(Run run, Object value, @Nullable ScriptClass caller) {
    throw FiricValues.expected("function", value);
  }

  @Override
  public ScriptError wrongArgumentCount(Callable callee, int given) {
    Signature signature = callee.signature();
    String name = signature.name();
    int receivers =
        name.startsWith(ArrayMethods.PREFIX) || name.startsWith(DictionaryMethods.PREFIX) ? 1 : 0;
    return new ScriptError(
        (name.isEmpty() ? "the function" : "'" + name + "'")
            + " expects "
            + signature.describeCount(receivers)
            + ", got "
            + (given - receivers));
  }

  @Override
  public @Nullable Callable method(Object receiver, String name, @Nullable ScriptClass caller) {
    NativeFunction method = declareMethods(receiver, LibraryQuery.named(name));
    return method == null ? null : method.rejectingExtra();
  }

  private static @Nullable NativeFunction declareMethods(Object receiver, LibraryQuery query) {
    if (receiver instanceof Sequence) {
      return ArrayMethods.declare(query);
    }
    return receiver instanceof Table ? DictionaryMethods.declare(query) : null;
  }

  @Override
  public Callable missingMethod(
      Run run, Object receiver, String name, @Nullable ScriptClass caller) {
    ScriptError error =
        new ScriptError(FiricValues.typeName(receiver) + " has no method '" + name + "'");
    if (!FiricValues.isContainer(receiver)) {
      String advice =
          builtin(name) != null ? "it is a function: write " + name + "(x)" : adviceOnForeign(name);
      throw error.withHint(advice != null ? advice : "only arrays and dictionaries have methods");
    }
    LibraryQuery listing = LibraryQuery.listing();
    declareMethods(receiver, listing);
    throw error.withLazyHint(() -> adviceOnMethod(name, listing.names()));
  }

  private @Nullable String adviceOnMethod(String name, List<String> methods) {
    String advice =
        builtin(name) != null
            ? "it is a function: write " + name + "(x, ...)"
            : adviceOnForeign(name);
    return advice != null ? advice : Suggestions.didYouMean(name, methods);
  }

  @Override
  protected @Nullable String adviceOn(ForeignName name) {
    return switch (name) {
      case TRUE -> "write true";
      case FALSE -> "write false";
      case NULL -> "write null";
      case AND -> "write a && b";
      case OR -> "write a || b";
      case NOT -> "write !x";
      case ELSE_IF -> "write elseif";
      case CONDITIONAL -> "write condition ? a : b";
      case FUNCTION -> "write func name(a, b) { ... }";
      case DECLARATION -> "write let x = 1 for a constant, or var x = 1";
      case PRINT -> "write print(x)";
      case FAIL -> "write fail(\"why\")";
      case LENGTH -> "write len(x)";
      case APPEND -> "write array.insert(x)";
      case CONTAINS -> "write array.contains(x)";
      case HAS_KEY -> "write dictionary[key] != null";
      case GET -> "write dictionary[key]";
      case TO_TEXT -> "write to_string(x)";
      case TO_NUMBER -> "write to_number(x)";
      case FIXED -> "write fixed(x, 2)";
      case UPPER -> "write upper(text)";
      case LOWER -> "write lower(text)";
      case TRIM -> "write trim(text)";
      case SLICE -> "write slice(text, from, to)";
      case JOIN -> "write join(\", \", array)";
      case SORT -> "write sort(array)";
      case EACH -> "write for x in array { ... }";
      case ENTRIES -> "write for key in dictionary.keys() { ... }";
      case AVERAGE -> "write sum(array) / len(array)";
      case MATH -> "leave it out: round(x), floor(x), max(a, b)";
      case JSON -> "write to_json(x), or from_json(text)";
      case NOW -> "a script has no clock: have it given the date, or write to_date(\"2026-03-01\")";
      default -> null;
    };
  }

  @Override
  public Str display(Run run, Object value) {
    return FiricPrinter.quoted(run, value);
  }

  @Override
  public Container makeList(Run run, Object[] values) {
    return Sequence.of(run, values);
  }

  @Override
  public Object key(Run run, Object value) {
    return Indexing.key(value);
  }

  @Override
  public String adviceOnCopying() {
    return "change a copy instead: var mine = copy(data)";
  }

  @Override
  public boolean isList(Table table) {
    return false;
  }
}
