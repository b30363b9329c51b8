package dev.pbc.cli;

import static dev.pbc.cli.Pbc.pbc;
import static dev.pbc.cli.Pbc.write;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pbc.cli.script.ScriptFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

class TestCommandTest {
  @TempDir Path folder;

  private Pbc.Result test(String script, String source, String cases, Object... options)
      throws IOException {
    write(folder.resolve(script), source);
    write(folder.resolve("rule.test.json"), cases.replace('\'', '"'));
    List<Object> words = new ArrayList<>(List.of("test"));
    words.addAll(List.of(options));
    words.add(folder);
    Pbc.Result result = pbc(words.toArray());
    String prefix = folder + folder.getFileSystem().getSeparator();
    return new Pbc.Result(
        result.status(), result.out().replace(prefix, ""), result.err().replace(prefix, ""));
  }

  @Test
  void ourExampleRulesPassAndAreCovered() {
    String report = pbc("test", "--coverage", "../examples/rules").output();
    assertTrue(report.endsWith("10 passed, 0 failed\n") && !report.contains("never"), report);
  }

  @Test
  void aFailureShowsEachDifference() throws IOException {
    String cases =
        """
        [{'name': 'same', 'inputs': {'n': 0.1}, 'result': {'list': [1], 'sum': 0.30}},
         {'name': 'other', 'inputs': {'n': 1}, 'result': {'sum': 2, 'list': [1, 2], 'more': null}},
         {'name': 'fails', 'inputs': {'n': null}, 'result': 1},
         {'name': 'fails as it should', 'inputs': {'n': null}, 'error': 'Cannot use'},
         {'inputs': {'n': 1}, 'error': 'no', 'output': ''}]
        """;
    assertEquals(
        new Pbc.Result(
            1,
            """
        FAIL rule.test.json:2: other
          result.sum: expected 2, but got 1.2
          result.list[1]: expected 2, but got nothing
          result.more: expected null, but got nothing
          it printed:
            1
        FAIL rule.test.json:3: fails
          the script failed:
          rule.primi:2:11: error: Cannot use operator '+' with 'null' and 'number'
              ["sum": n + 0.2, "list": [1]]
                      ~~^~~~~
            at <top level> (rule.primi:2:11)
          it printed:
            null
        FAIL rule.test.json:5: the case on line 5
          expected an error with "no", but got the result {"sum":1.2,"list":[1]}
          output: expected "", but got "1\\n"
        2 passed, 3 failed
        """,
            ""),
        test("rule.primi", "print(n ?? \"null\")\n[\"sum\": n + 0.2, \"list\": [1]]", cases));
  }

  @Test
  void aCaseThatNeverEndsFails() throws IOException {
    assertTrue(test("rule.fi", "while true {}", "[{'result': 1}]").out().contains("limit of"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      1   | []                              | 1 | rule.test.json: error: the file has no case
      1   | [{'reslt': 1}]                  | 5 | rule.test.json:1: error: a case has no 'reslt'; did you mean 'result'?
      1   | [{'name': 'x'}]                 | 5 | a case needs either a 'result' or an 'error'
      1   | [{'result': 1, 'error': 'x'}]   | 5 | a case needs either a 'result' or an 'error'
      1   | [{'result': 1, 'inputs': []}]   | 5 | 'inputs' must be an object
      1   | [{'result': 1,}]                | 5 | rule.test.json:1:15: error: invalid JSON
      1 + | [{'result': 1}]                 | 3 | rule.primi:1:4: error: expected an expression
      """)
  void whatCannotBeTestedIsNoPass(String source, String cases, int status, String message)
      throws IOException {
    test("rule.primi", source, cases).assertFailed(status, message);
  }

  @Test
  void findingNoCaseIsAFailure() throws IOException {
    pbc("test", folder).assertFailed(1, "no cases were found");
    pbc("test", write(folder.resolve("a.primi"), "1")).assertFailed(1, "a.test.json");
    pbc("test", write(folder.resolve("b.test.json"), "[{\"result\": 1}]"))
        .assertFailed(5, "there is no script beside it");
  }

  @Test
  void junitXmlHoldsAnyText() throws Exception {
    Path xml = folder.resolve("out.xml");
    test(
        "rule.primi",
        "1",
        "[{'name': '<a> & \\u0000\\n', 'result': ']]>'}, {'name': 'b', 'result': 1}]",
        "--junit",
        xml);
    Document report = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(xml.toFile());
    Element suite = (Element) report.getElementsByTagName("testsuite").item(0);
    assertEquals("2 1", suite.getAttribute("tests") + " " + suite.getAttribute("failures"));
    assertEquals(
        "<a> & \uFFFD\n",
        ((Element) report.getElementsByTagName("testcase").item(0)).getAttribute("name"));
    assertEquals(
        "result: expected \"]]>\", but got 1",
        report.getElementsByTagName("failure").item(0).getTextContent());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      rule.primi | function f(x) {~if (x > 1) {~return 0~}~return 1~}~f(n)
      rule.primi | function f(x) { // lang: primi-classic~if (x > 1) {~return 0~}~return 1~}~f(n)
      rule.fi    | func f(x) {~if x > 1 {~return 0~}~return 1~}~f(n)
      rule.mphp  | function f($x) {~if ($x > 1) {~return 0;~}~return 1;~}~f($n);
      """)
  void coverageListsWhatNoCaseReached(String script, String source) throws IOException {
    Path lcov = folder.resolve("out.info");
    String language = source.contains("classic") ? "primi-classic" : ScriptFiles.languageOf(script);
    String report =
        test(
                script,
                source.replace('~', '\n'),
                "[{'inputs': {'n': 0}, 'result': 1}]",
                "--lang",
                language,
                "--coverage",
                "--lcov",
                lcov)
            .output();
    assertTrue(
        report.matches(
            "(?s)rule.\\w+: 4 of 5 lines, 1 of 2 branches\n  rule.\\w+:2:\\d+: the condition was never true: if.*\n  rule.\\w+:3: never ran: return 0;?\n1 passed.*"),
        report);
    assertTrue(
        Files.readString(lcov)
            .matches(
                "(?s)SF:.*\nBRDA:2,\\d+,0,0\nBRDA:2,\\d+,1,1\nBRF:2\nBRH:1\n.*DA:3,0\nDA:5,1\nDA:7,1\nLF:5\nLH:4\nend_of_record\n"),
        Files.readString(lcov));
  }

  @Test
  void coverageFollowsImportsAndNegations() throws IOException {
    write(folder.resolve("lib.bng"), "f = func x: when: not (x > 1): 1 else: 2;");
    String report =
        test(
                "rule.primi",
                "if (!(n > 1)) { n = 0 }\n(import('lib.bng').f)(n)",
                "[{'inputs': {'n': 0}, 'result': 1}]",
                "--coverage")
            .output();
    assertEquals(
        2, report.lines().filter(line -> line.contains("was never false")).count(), report);
  }
}
