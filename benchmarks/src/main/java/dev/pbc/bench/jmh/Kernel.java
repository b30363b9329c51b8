package dev.pbc.bench.jmh;

import java.util.Locale;

/** A loop whose body is mostly one family of instructions. {@link #EMPTY} is the loop alone. */
public enum Kernel {
  EMPTY(firic("var x = 0", "x = i")),
  LOCALS(firic("var x = 1; var y = 2; var z = 3", "z = x; x = y; y = z")),
  GLOBALS("firic", "var x = 1; var y = 2; var z = 3\n" + firic("", "z = x; x = y; y = z")),
  INTEGER_ARITHMETIC(firic("var x = 1", "x = (x * 31 + i - 7) % 1000003")),
  FLOAT_ARITHMETIC(firic("var x = 1.5", "x = (x * 0.75 + 2.5) / 1.25 - 0.125")),
  BITS(firic("var x = 1", "x = ((x << 3) ^ (x >> 2) | i) & 65535")),
  BRANCHES(firic("var x = 0", "if x < 5 && i != 3 { x += 2 } else { x -= 3 }")),
  STRING_APPEND(firic("var x = \"\"", "x = x + \"ab\"")),

  CALL("firic", "func add(a, b) { return a + b }\n" + firic("var x = 0", "x = add(x, i)")),
  CALL_BUILTIN("primi", primi("x = 0", "x = x + abs(i)")),
  CALL_BY_TYPE(
      "primi", "function number_add(a, b) { return a + b }\n" + primi("x = 0", "x = x.add(i)")),
  CALL_METHOD(
      "miniphp",
      "class Adder { function add($a, $b) { return $a + $b; } }\n"
          + miniPhp("$x = 0; $adder = new Adder();", "$x = $adder->add($x, $i);")),
  CALL_TAIL(
      "boomerang",
      "run = func n, x: when: n == 0: x else: run <- (n - 1, x + n);\n"
          + ("run <- (" + Kernel.ITERATIONS + ", 0);")),

  CLOSURE_MAKE(firic("var x = null", "x = func() { return i }")),
  CLOSURE_CALL(
      firic("var x = 0; let step = x + 1; let f = func(a) { return a + step }", "x = f(x)")),
  CLOSURE_UPVALUE(firic("var x = 0; let bump = func() { x += 1 }", "bump()")),

  ARRAY_READ(firic("var x = 0; let a = [3, 1, 4, 1, 5, 9, 2, 6]", "x += a[i & 7]")),
  ARRAY_WRITE(firic("let x = [3, 1, 4, 1, 5, 9, 2, 6]", "x[i & 7] = i")),
  ARRAY_APPEND("primi", primi("x = []", "x[] = i")),
  ARRAY_MAKE(firic("var x = null", "x = [i, i, i]")),
  CONSTANT_KEY(firic("let x = {\"id\": 1, \"total\": 0}", "x[\"total\"] += x[\"id\"]")),
  VARIABLE_KEY(firic("let k = [\"a\", \"b\"]; let x = {\"a\": 0, \"b\": 0}", "x[k[i & 1]] += 1")),
  FIELD(
      "miniphp",
      "class Line { public $id = 1; public $total = 0; }\n"
          + miniPhp("$x = new Line();", "$x->total += $x->id;"));

  static final int ITERATIONS = 10_000;

  final String language;
  final String source;

  Kernel(String firicSource) {
    this("firic", firicSource);
  }

  Kernel(String language, String source) {
    this.language = language;
    this.source = source;
  }

  // Each script returns x as its result, so that the loop's work cannot be dropped.

  private static String firic(String setUp, String body) {
    return fill("func run() {\n%s\nfor i in range(%d) { %s }\nreturn x\n}\nrun()", setUp, body);
  }

  private static String primi(String setUp, String body) {
    return fill("function run() {\n%s\nfor (i in 1..%d) { %s }\nreturn x\n}\nrun()", setUp, body);
  }

  private static String miniPhp(String setUp, String body) {
    return fill(
        "function run() { %s for ($i = 0; $i < %d; $i++) { %s } return $x; }\nrun();", setUp, body);
  }

  @SuppressWarnings("AnnotateFormatMethod") // The arguments are the same for every template.
  private static String fill(String template, String setUp, String body) {
    return String.format(Locale.ROOT, template, setUp, ITERATIONS, body);
  }
}
