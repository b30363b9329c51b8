package dev.pbc.runtime.lib;

import dev.pbc.runtime.value.NativeFunction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Lets a library declare each of its functions in one place. The library is one method, which
 * offers its declarations to a query in turn:
 *
 * <pre>{@code
 * if (query.is("len")) return query.of1(Library::len);
 * if (query.is("split", "text separator")) return query.of2(Library::split);
 * return null;
 * }</pre>
 *
 * <p>A query {@link #named for a name} accepts that declaration, so the method returns the
 * function. A {@link #listing} accepts none and collects them all. Only the functions that a script
 * mentions are ever created. That matters at start-up, because the JVM is slow to link a lambda.
 */
public final class LibraryQuery {
  /**
   * A declared name.
   *
   * @param parameters their names, separated by spaces; null if they have no names. An {@code &}
   *     marks one whose argument is changed, and a {@code ?} one that is optional. A final {@code
   *     ...} allows further arguments. A {@code |} separates different ways to call the function.
   * @param summary a line of documentation, if it has one
   */
  public record Declaration(String name, @Nullable String parameters, @Nullable String summary) {
    /** The name of each position, from the first way of calling that reaches so far. */
    public List<String> parameterNames() {
      List<String> names = new ArrayList<>();
      for (List<String> form : forms()) {
        for (int at = names.size(); at < form.size() && !form.get(at).equals(FURTHER); at++) {
          names.add(form.get(at).replace("&", "").replace("?", ""));
        }
      }
      return List.copyOf(names);
    }

    private int requiredCount() {
      int least = Integer.MAX_VALUE;
      for (List<String> form : forms()) {
        int count = 0;
        for (String word : form) {
          count += word.endsWith("?") || word.equals(FURTHER) ? 0 : 1;
        }
        least = Math.min(least, count);
      }
      return least;
    }

    /** Each way to call it, such as {@code slice(v, from, to?)}. */
    public List<String> usages() {
      List<String> usages = new ArrayList<>();
      for (List<String> form : forms()) {
        usages.add(name + "(" + String.join(", ", form) + ")");
      }
      return usages;
    }

    private List<List<String>> forms() {
      List<List<String>> forms = new ArrayList<>();
      for (String form : Objects.requireNonNullElse(parameters, "").split("\\|", -1)) {
        forms.add(form.isEmpty() ? List.of() : List.of(form.trim().split(" ", -1)));
      }
      return forms;
    }

    /** The usages and the summary on one line; null if it has no summary. */
    public @Nullable String documentation() {
      return summary == null
          ? null
          : String.join(" or ", usages()) + ": " + summary.replace('`', '\'');
    }

    public boolean changesFirstArgument() {
      return parameters != null && parameters.startsWith("&");
    }
  }

  /** The argument of a parameter that is declared with a {@code ?}, if the call leaves it out. */
  public static final Object OMITTED = new Object();

  private static final String FURTHER = "...";

  private final @Nullable String wanted;
  private final List<Declaration> accepted = new ArrayList<>();

  private LibraryQuery(@Nullable String wanted) {
    this.wanted = wanted;
  }

  public static LibraryQuery named(String name) {
    return new LibraryQuery(name);
  }

  public static LibraryQuery listing() {
    return new LibraryQuery(null);
  }

  /** Declares a name, and returns whether it is the wanted one. */
  public boolean is(String name) {
    return is(name, null);
  }

  /** Also declares the parameters (see {@link Declaration}), and refuses extra arguments. */
  public boolean is(String name, @Nullable String parameters) {
    return is(name, parameters, null);
  }

  /** Also gives a line of documentation. */
  public boolean is(String name, @Nullable String parameters, @Nullable String summary) {
    if (wanted == null || wanted.equals(name)) {
      accepted.add(new Declaration(name, parameters, summary));
    }
    return name.equals(wanted);
  }

  /** The declarations that a listing has collected. */
  public List<Declaration> declarations() {
    return List.copyOf(accepted);
  }

  /** The names that a listing has collected, without the helpers, whose names start with "%". */
  public List<String> names() {
    List<String> names = new ArrayList<>();
    for (Declaration declaration : accepted) {
      if (!declaration.name().startsWith("%")) {
        names.add(declaration.name());
      }
    }
    return List.copyOf(names);
  }

  /** The declaration that matched the wanted name. */
  public Declaration found() {
    return accepted.get(0);
  }

  public NativeFunction of1(NativeFunction.Unary body) {
    return declared(NativeFunction.of1(found().name(), body));
  }

  public NativeFunction of2(NativeFunction.Binary body) {
    return declared(NativeFunction.of2(found().name(), body));
  }

  public NativeFunction of3(NativeFunction.Ternary body) {
    return declared(NativeFunction.of3(found().name(), body));
  }

  /** A function that takes its declared parameters, and any further arguments, in an array. */
  public NativeFunction variadic(NativeFunction.Variadic body) {
    return declared(NativeFunction.variadic(found().name(), found().parameterNames().size(), body));
  }

  private NativeFunction declared(NativeFunction function) {
    String parameters = found().parameters();
    if (parameters == null) {
      return function;
    }
    List<String> names = found().parameterNames();
    Object[] defaults = new Object[names.size() - found().requiredCount()];
    Arrays.fill(defaults, OMITTED);
    NativeFunction named =
        function
            .withParameterNames(names.toArray(new String[0]))
            .withDefaults(defaults)
            .withDocumentation(found().documentation());
    return parameters.endsWith(FURTHER) ? named : named.rejectingExtra();
  }
}
