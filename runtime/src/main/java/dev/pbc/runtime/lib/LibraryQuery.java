package dev.pbc.runtime.lib;

import dev.pbc.runtime.value.NativeFunction;
import java.util.ArrayList;
import java.util.List;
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
   *     marks one whose argument is changed. A final {@code ...} allows further arguments.
   */
  public record Declaration(String name, @Nullable String parameters) {
    public List<String> parameterNames() {
      String names =
          parameters == null ? "" : parameters.replace("&", "").replace("...", "").trim();
      return names.isEmpty() ? List.of() : List.of(names.split(" ", -1));
    }

    public boolean changesFirstArgument() {
      return parameters != null && parameters.startsWith("&");
    }
  }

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
    if (wanted == null || wanted.equals(name)) {
      accepted.add(new Declaration(name, parameters));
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
    NativeFunction named =
        function.withParameterNames(found().parameterNames().toArray(new String[0]));
    return parameters.endsWith("...") ? named : named.rejectingExtra();
  }
}
