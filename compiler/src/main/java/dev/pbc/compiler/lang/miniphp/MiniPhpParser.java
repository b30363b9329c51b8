package dev.pbc.compiler.lang.miniphp;

import dev.pbc.compiler.syntax.SyntaxError;
import dev.pbc.compiler.syntax.Token;
import dev.pbc.compiler.syntax.Token.Kind;
import dev.pbc.runtime.bytecode.Visibility;
import dev.pbc.runtime.lang.miniphp.PhpNames;
import dev.pbc.runtime.source.Source;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The top layer of the parser: functions, closures and classes. */
final class MiniPhpParser extends StatementParser {
  /** Stands in the list of statements for a declaration, which is not a statement. */
  private static final PhpExpr DECLARATION = new PhpExpr.Block(List.of());

  private final List<ParsedScript.Function> functions = new ArrayList<>();
  private final List<ParsedScript.Type> classes = new ArrayList<>();

  MiniPhpParser(Source source) {
    super(new MiniPhpScanner(source));
  }

  @Override
  protected PhpExpr marker(int at) {
    PhpExpr zero = new PhpExpr.Literal(0L);
    return new PhpExpr.Infix("+", zero, zero, at);
  }

  /** Puts the parsed top-level statements together with the declarations. */
  ParsedScript script(List<PhpExpr> topLevel) {
    List<PhpExpr> statements = new ArrayList<>();
    for (PhpExpr statement : topLevel) {
      if (statement != DECLARATION) {
        statements.add(statement);
      }
    }
    return new ParsedScript(new PhpExpr.Block(statements), usage, functions, classes);
  }

  @Override
  protected PhpExpr statement() {
    ParsedScript.Usage outer = usage;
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
      PhpExpr statement = bareStatement();
      end();
      return statement;
    } catch (SyntaxError error) {
      throw explained(error);
    } finally {
      usage = outer;
    }
  }

  // Functions

  private ParsedScript.Function namedFunction(String name, int at) {
    ParsedScript.Usage outer = usage;
    usage = new ParsedScript.Usage();
    List<ParsedScript.Parameter> parameters = parameters();
    skipReturnType();
    ParsedScript.Function function =
        new ParsedScript.Function(name, parameters, braces(), usage, at);
    usage = outer;
    return function;
  }

  @Override
  PhpExpr closure() {
    Token keyword = advance();
    boolean arrow = keyword.is("fn");
    if (!arrow && at(Kind.NAME)) {
      throw unsupported(keyword.start(), Unsupported.NESTED_DECLARATION);
    }
    ParsedScript.Usage outer = usage;
    usage = new ParsedScript.Usage();
    List<ParsedScript.Parameter> parameters = parameters();
    List<PhpExpr.Use> uses = !arrow && accept("use") ? uses(outer) : List.of();
    skipReturnType();
    if (arrow) {
      expect("=>");
    }
    PhpExpr body = arrow ? expression() : braces();
    ParsedScript.Function function =
        new ParsedScript.Function("", parameters, body, usage, keyword.start());
    usage = outer;
    return new PhpExpr.Closure(function, uses, arrow);
  }

  private List<PhpExpr.Use> uses(ParsedScript.Usage outer) {
    expect("(");
    List<PhpExpr.Use> uses = new ArrayList<>();
    for (boolean more = !accept(")"); more; more = nextItem(")")) {
      boolean byReference = accept("&");
      PhpExpr.Var variable = variable();
      if (byReference) {
        outer.byReference().add(variable.name());
        usage.byReference().add(variable.name());
      }
      uses.add(new PhpExpr.Use(variable, byReference));
    }
    return uses;
  }

  private List<ParsedScript.Parameter> parameters() {
    if (!acceptBeforeParameter("(")) {
      throw expected("'('");
    }
    List<ParsedScript.Parameter> parameters = new ArrayList<>();
    while (!accept(")")) {
      if (visibility() != null) {
        throw unsupported(previous().start(), "a visibility on a parameter");
      }
      skipTypeBeforeVariable();
      parameters.add(new ParsedScript.Parameter(variable(), accept("=") ? expression() : null));
      if (!acceptBeforeParameter(",") && !at(")")) {
        throw expected("',' or ')'");
      }
    }
    return parameters;
  }

  /** Accepting a token scans the next, so the scanner is first told that a parameter may come. */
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

  private ParsedScript.Type classDeclaration() {
    int at = peek().start();
    String name = className();
    String parent = accept("extends") ? className() : null;
    List<ParsedScript.Field> fields = new ArrayList<>();
    List<ParsedScript.Method> methods = new ArrayList<>();
    usage = new ParsedScript.Usage();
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
    return new ParsedScript.Type(name, parent, fields, methods, usage, at);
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

  private ParsedScript.Method method(Visibility visibility) {
    int at = peek().start();
    String name = word("a method name");
    if (name.startsWith("__") && !PhpNames.fold(name).equals(PhpNames.CONSTRUCTOR)) {
      diagnostics.report(at, Unsupported.message("the magic method " + name));
    }
    return new ParsedScript.Method(visibility, namedFunction(name, at));
  }

  private void properties(Visibility visibility, List<ParsedScript.Field> fields) {
    skipTypeBeforeVariable();
    do {
      PhpExpr.Var variable = variable();
      PhpExpr defaultValue = accept("=") ? expression() : PhpExpr.Literal.NULL;
      fields.add(
          new ParsedScript.Field(
              variable.name().substring(1), visibility, defaultValue, variable.at()));
    } while (accept(","));
    end();
  }
}
