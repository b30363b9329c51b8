package dev.pbc.compiler.miniphp;

import dev.pbc.compiler.syntax.SyntaxError;
import dev.pbc.compiler.syntax.Token;
import dev.pbc.compiler.syntax.Token.Kind;
import dev.pbc.runtime.bytecode.Visibility;
import dev.pbc.runtime.miniphp.Names;
import dev.pbc.runtime.source.Source;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The top layer of the parser: functions, closures and classes. */
final class MiniPhpParser extends StatementParser {
  /** Stands in the list of statements for a declaration, which is none. */
  private static final Expr DECLARATION = new Expr.Block(List.of());

  private final List<Script.Function> functions = new ArrayList<>();
  private final List<Script.Type> classes = new ArrayList<>();

  MiniPhpParser(Source source) {
    super(new MiniPhpScanner(source));
  }

  Script script() {
    List<Expr> statements = new ArrayList<>();
    for (Expr statement : program()) {
      if (statement != DECLARATION) {
        statements.add(statement);
      }
    }
    return new Script(new Expr.Block(statements), usage, functions, classes);
  }

  @Override
  protected Expr statement() {
    Script.Usage outer = usage;
    try {
      if (atTopLevel() && at("function") && peekSecond().isWord()) {
        advance();
        int at = peek().start();
        functions.add(namedFunction(expect(Kind.NAME, "a function name").text(), at));
        return DECLARATION;
      }
      if (atTopLevel() && accept("class")) {
        classes.add(classDeclaration());
        return DECLARATION;
      }
      Expr statement = bareStatement();
      end();
      return statement;
    } catch (SyntaxError error) {
      throw explained(error);
    } finally {
      usage = outer;
    }
  }

  // Functions

  private Script.Function namedFunction(String name, int at) {
    Script.Usage outer = usage;
    usage = new Script.Usage();
    List<Script.Parameter> parameters = parameters();
    skipReturnType();
    Script.Function function = new Script.Function(name, parameters, braces(), usage, at);
    usage = outer;
    return function;
  }

  @Override
  Expr closure() {
    Token keyword = advance();
    boolean arrow = keyword.is("fn");
    if (!arrow && at(Kind.NAME)) {
      throw unsupported(keyword.start(), Unsupported.NESTED_DECLARATION);
    }
    Script.Usage outer = usage;
    usage = new Script.Usage();
    List<Script.Parameter> parameters = parameters();
    List<Expr.Use> uses = !arrow && accept("use") ? uses(outer) : List.of();
    skipReturnType();
    if (arrow) {
      expect("=>");
    }
    Expr body = arrow ? expression() : braces();
    Script.Function function = new Script.Function("", parameters, body, usage, keyword.start());
    usage = outer;
    return new Expr.Closure(function, uses, arrow);
  }

  private List<Expr.Use> uses(Script.Usage outer) {
    expect("(");
    List<Expr.Use> uses = new ArrayList<>();
    for (boolean more = !accept(")"); more; more = nextItem(")")) {
      boolean byReference = accept("&");
      Expr.Var variable = variable();
      if (byReference) {
        outer.byReference().add(variable.name());
        usage.byReference().add(variable.name());
      }
      uses.add(new Expr.Use(variable, byReference));
    }
    return uses;
  }

  private List<Script.Parameter> parameters() {
    if (!acceptBeforeParameter("(")) {
      throw expected("'('");
    }
    List<Script.Parameter> parameters = new ArrayList<>();
    while (!accept(")")) {
      if (visibility() != null) {
        throw unsupported(previous().start(), "a visibility on a parameter");
      }
      skipTypeBeforeVariable();
      parameters.add(new Script.Parameter(variable(), accept("=") ? expression() : null));
      if (!acceptBeforeParameter(",") && !at(")")) {
        throw expected("',' or ')'");
      }
    }
    return parameters;
  }

  /** Accepting a token scans the one after it, so the scanner is told of the parameter first. */
  private boolean acceptBeforeParameter(String symbol) {
    scanner.expectParameter(true);
    try {
      return accept(symbol);
    } finally {
      scanner.expectParameter(false);
    }
  }

  private void skipReturnType() {
    if (accept(":")) {
      skipType();
    }
  }

  private void skipTypeBeforeVariable() {
    if (at("?") || peek().isWord()) {
      skipType();
    }
  }

  private void skipType() {
    accept("?");
    do {
      if (!accept("array") && !accept("null") && !accept("false") && !accept("self")) {
        expect(Kind.NAME, "a type");
      }
    } while (accept("|"));
  }

  // Classes

  private Script.Type classDeclaration() {
    int at = peek().start();
    String name = className();
    String parent = accept("extends") ? className() : null;
    List<Script.Field> fields = new ArrayList<>();
    List<Script.Method> methods = new ArrayList<>();
    usage = new Script.Usage();
    expect("{");
    while (!accept("}")) {
      Visibility visibility = visibility();
      if (accept("function")) {
        methods.add(method(visibility == null ? Visibility.PUBLIC : visibility));
      } else if (visibility != null) {
        properties(visibility, fields);
      } else if (!accept(";")) {
        throw expected("a method, a property with its visibility, or '}'");
      }
    }
    return new Script.Type(name, parent, fields, methods, usage, at);
  }

  private @Nullable Visibility visibility() {
    if (accept("public")) {
      return Visibility.PUBLIC;
    }
    if (accept("protected")) {
      return Visibility.PROTECTED;
    }
    return accept("private") ? Visibility.PRIVATE : null;
  }

  private Script.Method method(Visibility visibility) {
    int at = peek().start();
    String name = word("a method name");
    if (name.startsWith("__") && !Names.fold(name).equals(Names.CONSTRUCTOR)) {
      diagnostics.report(at, Unsupported.message("the magic method " + name));
    }
    return new Script.Method(visibility, namedFunction(name, at));
  }

  private void properties(Visibility visibility, List<Script.Field> fields) {
    skipTypeBeforeVariable();
    do {
      Expr.Var variable = variable();
      Expr defaultValue = accept("=") ? expression() : Expr.Literal.NULL;
      fields.add(
          new Script.Field(variable.name().substring(1), visibility, defaultValue, variable.at()));
    } while (accept(","));
    end();
  }
}
