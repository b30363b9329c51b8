package dev.pbc.cli;

import static dev.pbc.cli.Pbc.pbc;
import static dev.pbc.cli.Pbc.piped;
import static dev.pbc.cli.Pbc.write;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code --each} does with records. {@link RecordFilesTest} has how they are read. */
class EachTest {
  private static final String THREE = "{\"n\": 1}\n{\"n\": 0}\n{\"n\": 4}\n";

  @TempDir Path folder;

  private static Pbc.Result each(String lines, Object... words) {
    return piped(
        lines,
        Stream.concat(Stream.of("run", "--each=-", "--from=jsonl"), Stream.of(words)).toArray());
  }

  private static String numbered(int count) {
    return IntStream.range(0, count)
        .mapToObj(n -> "{\"n\":" + n + "}\n")
        .collect(Collectors.joining());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      primi         | record.n * 2
      primi-classic | record["n"] * 2;
      firic         | record["n"] * 2
      boomerang     | (record <- ("n",)) * 2;
      miniphp       | $record["n"] * 2;
      """)
  void everyLanguageSeesTheRecord(String language, String code) {
    assertEquals("2\n0\n8\n", each(THREE, "--lang", language, "-e", code).output());
    assertEquals(
        "2\n",
        piped("n,m\n1,2\n", "--each=-", "--from=csv", "--lang", language, "-e", code).output());
  }

  @Test
  void eachRecordHasFreshVariablesImportsAndLimits() throws IOException {
    write(folder.resolve("counter.primi"), "seen = []");
    String code =
        "a = import('counter.primi').seen; a[] = 1; b[] = 1; record.m = args[0]; for (i in 1..300) {}; [a, b, record]";
    Path script = write(folder.resolve("rule.primi"), code);
    assertEquals(
        "[[1],[1],{\"n\":0,\"m\":\"x\"}]\n".repeat(50),
        each("{\"n\": 0}\n".repeat(50), "--var=b=[]", "--max-steps=2000", "--jobs=3", script, "x")
            .output());
  }

  @Test
  void aLargeVariableIsSharedAndCannotBeChanged() {
    String rates = "rates=" + IntStream.range(0, 500).mapToObj(n -> n + ".50").toList();
    assertEquals(
        "1.50\n0.50\n4.50\n",
        each(THREE, "--decimal", "--var", rates, "-e", "rates[record.n]").output());
    each(THREE, "--var", rates, "-e", "rates[0] = 1").assertFailed(1, "copy");
  }

  @Test
  void whatAScriptPrintsGoesToStandardError() {
    for (String jobs : List.of("--jobs=1", "--jobs=2")) {
      assertEquals(
          new Pbc.Result(0, "null\n".repeat(3), "1\n0\n4\n"),
          each(THREE, jobs, "-e", "print(record.n); null"));
    }
  }

  @Test
  void aFailureNamesTheRecordAndThePlaceInTheScript() throws IOException {
    Path script = write(folder.resolve("rule.primi"), "n = record.n\n8 / n");
    Pbc.Result result = each("\n" + THREE, script);
    result.assertFailed(1, "<stdin>:3: " + script + ":2:3: error: Division by zero\n    8 / n\n");
    assertEquals("8\n", result.out());
    each(THREE, "--max-steps=99", "-e", "while (true) {}").assertFailed(4, "<stdin>:1: ");
    each(THREE, "-e", "abs")
        .assertOneLine(1, "<stdin>:1: error: cannot write JSON: result is a function");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--jobs=1", "--jobs=4"})
  void keepGoingSumsUpAtTheEnd(String jobs) {
    Pbc.Result result =
        each(THREE + "{oops\n" + THREE.repeat(20), jobs, "--keep-going", "-e", "8 / record.n");
    assertEquals("8\n2\n".repeat(21), result.out());
    result.assertFailed(1, "<stdin>:4:2: error: invalid JSON");
    assertTrue(
        result.err().endsWith("pbc: error: 22 of 64 records failed, the first at <stdin>:2\n"),
        result.err());
    assertEquals("1\n0\n4\n", each(THREE, jobs, "--keep-going", "-e", "record.n").output());
  }

  @Test
  void threadsKeepTheOrderAndTheRandomNumbersAndTheCounts() {
    String code =
        "let n = record[\"n\"]; for i in range(n % 50) {}; [n, randint(1000000), pad_left(\"\", n % 97 == 0 ? 50000 : 1)]";
    Pbc.Result alone = each(numbered(20_000), "--lang=firic", "--seed=1", "--stats", "-e", code);
    assertEquals(
        alone,
        each(numbered(20_000), "--lang=firic", "--seed=1", "--stats", "--jobs=5", "-e", code));
    assertEquals(0, alone.status(), alone.err());
    assertTrue(alone.err().startsWith("records: 20000\nsteps: "), alone.err());
    assertTrue(alone.out().lines().map(line -> line.split(",", -1)[1]).distinct().count() > 19_000);
  }

  @Test
  void aFailureDoesNotWaitForALaterRecordThatNeverEnds() {
    Pbc.Result result =
        each(
            numbered(9_000), "--jobs=3", "-e", "while (record.n > 8000) {}; 1 / (8000 - record.n)");
    result.assertFailed(1, "<stdin>:8001: ");
    assertEquals(8_000, result.out().lines().count());
  }

  @Test
  void aFilterWritesRecordsUnchanged() {
    String code = "keep = record.n != 0; record.n = 7; keep";
    assertEquals(
        "{ \"n\": 1.50 }\n",
        each("{ \"n\": 1.50 }\r\n{\"n\": 0}", "--filter", "-e", code).output());
    String table = "Title\r\n\r\n n ;\"t\"\r\n1,50;\"=a\r\n\r\nb\"\r\n\r\n0;x\r\n2;\"y\"";
    assertEquals(
        " n ;\"t\"\n1,50;\"=a\n\nb\"\n2;\"y\"\n",
        piped(table, "--each=-", "--from=csv", "--filter", "-e", code).output());
    assertEquals(
        "{\"n\":1.5,\"t\":\"=a\\n\\nb\"}\n{\"n\":2,\"t\":\"y\"}\n",
        piped(table, "--each=-", "--from=csv", "--to=jsonl", "--filter", "-e", code).output());
    assertEquals(
        "{\"n\": 1}\n",
        piped("[{\n  \"n\": 1\n}, {\"n\": 0}]", "--each=-", "--from=json", "--filter", "-e", code)
            .output());
    each(THREE, "--filter", "-e", "record.n")
        .assertOneLine(1, "<stdin>:1: error: --filter needs a result that is true or false, not 1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      {"a":1.50,"b":"x,\\"y"}~{"b":null,"a":[true]}~{"a":-2} | a,b~1.50,"x,""y"~[true],~-2,~
      null~{"a":1,"b":2}~null                                | a,b~,~1,2~,~
      "x"~null~7                                             | result~x~""~7~
      null                                                   | result~""~
      [1,"a"]                                                | 1,2~1,a~
      {"=h":"=1+1","b":"-5","c":" @x","d":"\\tx","e":"a;=1"} | '=h,b,c,d,e~'=1+1,'-5,' @x,"'\tx","a;=1"~
      """)
  void resultsBecomeATable(String lines, String table) {
    assertEquals(
        table.replace('~', '\n'),
        each(lines.replace('~', '\n'), "--decimal", "--to=csv", "-e", "record").output());
  }

  @Test
  void aResultThatDoesNotFitTheTableIsNotCut() {
    Pbc.Result result = each("{\"a\":1}\n{\"a\":2,\"b\":3}\n", "--to=tsv", "-e", "record");
    result.assertOneLine(1, "<stdin>:2: error: the table has no column 'b'");
    assertEquals("a\n1\n", result.out());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      --each a.txt -e 1                    | pass --from
      --each - -e 1                        | pass --from
      --each - --from csv -                | only once
      --each a.csv --to xml -e 1           | --to must be
      --each a.jsonl --text a -e 1         | for CSV and TSV only
      --each a.csv --jobs 0 -e 1           | --jobs must be
      --each a.csv --var record=1 -e 1     | which --each sets
      --each a.csv --trace -e 1            | cannot be used with --each
      --filter -e 1                        | needs --each
      """)
  void wrongUsageIsExplained(String words, String message) {
    pbc((Object[]) ("run " + words).split(" ", -1)).assertFailed(2, message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"--jobs=1", "--jobs=2"})
  void aPipeGetsEachResultBeforeTheNextRecordIsAwaited(String jobs) {
    Pbc pbc = new Pbc();
    List<String> seen = new ArrayList<>();
    InputStream end =
        new InputStream() {
          @Override
          public int read() {
            return read(new byte[1], 0, 1);
          }

          @Override
          public int read(byte[] buffer, int offset, int length) {
            seen.add(pbc.out.toString());
            return -1;
          }
        };
    pbc.in = new SequenceInputStream(new ByteArrayInputStream(THREE.getBytes(UTF_8)), end);
    pbc.run("--each=-", "--from=jsonl", jobs, "-e", "record.n").output();
    assertEquals("1\n0\n4\n", seen.get(0));
  }

  @Test
  void anEndlessInputEndsQuietlyWhenTheOutputIsClosed() {
    Pbc pbc = new Pbc();
    pbc.in =
        new InputStream() {
          private int count;

          @Override
          public int read() {
            return count++ % 2 == 0 ? '1' : '\n';
          }

          @Override
          public int read(byte[] buffer, int offset, int length) {
            buffer[offset] = (byte) read();
            return 1;
          }
        };
    pbc.out =
        new OutputStream() {
          @Override
          public void write(int unit) throws IOException {
            throw new IOException("Broken pipe");
          }
        };
    assertEquals(
        new Pbc.Result(0, "", ""), pbc.run("--each=-", "--from=jsonl", "--jobs=2", "-e", "record"));
  }

  @Test
  void aLongRunShowsProgressOnATerminalOnly() throws IOException {
    Path file = write(folder.resolve("two.jsonl"), "1\n2\n");
    Pbc pbc = new Pbc();
    pbc.terminal = true;
    Object[] words = {"--each", file, "--keep-going", "--timeout=600ms", "-e", "while (true) {}"};
    assertTrue(pbc.run(words).err().contains("\r2 records, 2 failed, 100%\r"));
    assertFalse(pbc(words).err().contains("\r"));
  }
}
