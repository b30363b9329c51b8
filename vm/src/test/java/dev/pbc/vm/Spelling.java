package dev.pbc.vm;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * How each language writes a few common things, so that one test can generate a script in all five.
 * In a pattern, {@code <0>}, {@code <1>} and so on stand for its parts.
 */
public enum Spelling {
  PRIMI(
      "primi",
      "",
      "<0> = <1>\n",
      "print(<0>)\n",
      "function <0>(<1>) {\n<2>return <3>\n}\n",
      "<0>(<1>)"),
  CLASSIC(
      "primi-classic",
      "",
      "<0> = <1>\n",
      "echo <0>; echo \"\\n\"\n",
      "function <0>(<1>) {\n<2>return <3>\n}\n",
      "<0>(<1>)"),
  FIRIC(
      "firic",
      "",
      "var <0> = <1>\n",
      "print(<0>)\n",
      "func <0>(<1>) {\n<2>return <3>\n}\n",
      "<0>(<1>)"),
  BOOMERANG(
      "boomerang",
      "",
      "<0> = <1>;\n",
      "print <- (<0>,);\n",
      "<0> = func <1>:\n(<2><3>,) @ -1\n;\n",
      "(<0> <- (<1>,))"),
  MINIPHP(
      "miniphp",
      "$",
      "<0> = <1>;\n",
      "echo <0>, \"\\n\";\n",
      "function <0>(<1>) {\n<2>return <3>;\n}\n",
      "<0>(<1>)");

  public final String language;
  private final String sigil;
  private final String declaration;
  private final String print;
  private final String function;
  private final String call;

  Spelling(
      String language,
      String sigil,
      String declaration,
      String print,
      String function,
      String call) {
    this.language = language;
    this.sigil = sigil;
    this.declaration = declaration;
    this.print = print;
    this.function = function;
    this.call = call;
  }

  public static String joined(int count, String separator, IntFunction<String> item) {
    return IntStream.range(0, count).mapToObj(item).collect(Collectors.joining(separator));
  }

  private static String fill(String pattern, String... parts) {
    String text = pattern;
    for (int part = 0; part < parts.length; part++) {
      text = text.replace("<" + part + ">", parts[part]);
    }
    return text;
  }

  public String variable(String name) {
    return sigil + name;
  }

  public String declare(String name, String value) {
    return fill(declaration, variable(name), value);
  }

  public String print(String value) {
    return fill(print, value);
  }

  /** The statements start on its second line. In Boomerang they must be declarations. */
  public String function(String name, String parameters, String statements, String result) {
    return fill(
        function,
        name,
        parameters,
        this == BOOMERANG ? statements.replace(';', ',') : statements,
        result);
  }

  public String call(String name, String arguments) {
    return fill(call, name, arguments);
  }

  public String list(String items) {
    return this == BOOMERANG ? "(" + items + ",)" : "[" + items + "]";
  }

  public String element(String list, int index) {
    return this == BOOMERANG ? "(" + list + " @ " + index + ")" : list + "[" + index + "]";
  }

  /** A function {@code f} of {@code n}, with the result of the first test that holds. */
  public String cases(List<String> tests, List<String> results, String otherwise) {
    int count = tests.size();
    if (this == BOOMERANG) {
      return function(
          "f",
          "n",
          "",
          "(when: "
              + joined(count, "\n", i -> tests.get(i) + ": " + results.get(i))
              + " else: "
              + otherwise
              + ")");
    }
    String chain =
        joined(
            count,
            this == FIRIC ? " else" : " else ",
            i -> "if (" + tests.get(i) + ") { return " + results.get(i) + "\n}");
    return function("f", variable("n"), chain + "\n", otherwise);
  }
}
