package dev.pbc.cli;

import static dev.pbc.cli.Pbc.pbc;
import static dev.pbc.cli.Pbc.piped;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How files of records are read. In the tables here, {@code ~} stands for a line end. */
class RecordFilesTest {
  private static final String ORDERS =
      "{\"name\":\"Zoë\",\"price\":19.90}\n{\"name\":\"Bob\",\"price\":1250.5}\n";

  @TempDir Path folder;

  private static Pbc.Result read(String format, String text, String... options) {
    Stream<String> words =
        Stream.concat(
            Stream.of("run", "--decimal", "--each=-", "--from", format), Stream.of(options));
    return piped(
        text.replace('~', '\n'), Stream.concat(words, Stream.of("-e", "record")).toArray());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
      csv   # name,price~Zoë,19.90~Bob,1250.5
      CSV   # "name","price"~"Zoë","19.90"~"Bob","1,250.5"~
      csv   # name;price~Zoë;19,90~Bob;1.250,5~
      csv   # sep=;~name;price~Zoë;19,90~Bob;1 250,5~
      csv   # name|price~Zoë|19.90~Bob|1250.5~
      csv   # name\tprice~Zoë\t19,90~Bob\t1250,5~
      tsv   # name\tprice~Zoë\t19.90~Bob\t1250.5~
      csv   # Orders~name,price~Zoë,19.90~Bob,1250.5~
      csv   # Orders, March, all shops;~;~name;price~Zoë;19,90~Bob;1250,5~
      csv   # Orders of 2026,,~Exported:,1,~,,~name,price,~Zoë,19.90,~Bob,1250.5,~
      csv   # ~~name,price~~Zoë,19.90~,~ ~Bob,1250.5~~~
      csv   # ` name\u00A0, price ~Zoë, 19.90~Bob,1250.5 ~`
      csv   # name, price~Zoë, "19.90"~"Bob", 1250.5~
      csv   # ,name,price,,~,Zoë,19.90~,Bob,1250.5,,,~
      jsonl # {"name":"Zoë","price":19.90}~~ ~\uFEFF{"name":"Bob","price":1250.5}
      json  # {"name":"Zoë","price":19.90}~{"name":"Bob",~"price":1250.5}~
      json  # ~[~ {"name": "Zoë",~ "price": 19.90} ,{"name":"Bob","price":1250.5}~]~
      """)
  void filesAsPeopleSaveThemReadAlike(String extension, String text) throws IOException {
    for (String lineEnd : List.of("\n", "\r\n", "\r")) {
      for (Charset encoding : List.of(UTF_8, UTF_16LE, UTF_16BE)) {
        for (String mark : List.of("", "\uFEFF")) {
          Path file =
              Files.write(
                  folder.resolve("orders." + extension),
                  (mark + text.replace("~", lineEnd)).getBytes(encoding));
          assertEquals(ORDERS, pbc("--decimal", "--each", file, "-e", "record").output());
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      0                    | 0
      -12                  | -12
      −0.50                | -0.50
      .5                   | 0.5
      1.234                | 1.234
      1e-05                | 0.00001
      1.5E3                | 1500
      9223372036854775807  | 9223372036854775807
      12345678901234567890 | "12345678901234567890"
      01067                | "01067"
      00.5                 | "00.5"
      +4930123             | "+4930123"
      12e3                 | "12e3"
      5.                   | "5."
      0x1F                 | "0x1F"
      NaN                  | "NaN"
      true                 | "true"
      1.2.3                | "1.2.3"
      10.100.100.200       | "10.100.100.200"
      123 456 789          | "123 456 789"
      2026-03-01           | "2026-03-01"
      -                    | "-"
      "1,2,3"              | "1,2,3"
      5" disk              | "5\\" disk"
      ` a `                | " a "
      ""                   | null
      """)
  void aCellIsANumberOnlyIfItPlainlyIsOne(String cell, String json) {
    assertEquals(
        "{\"a\":" + json + ",\"b\":null,\"c\":1}\n",
        read("csv", "a,b,c~" + cell + ",,1~").output());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      a;b~1,234;x~0,5;y  |                   | {"a":1.234,"b":"x"}
      a;b~1,234;2,5      |                   | {"a":1.234,"b":2.5}
      a;b~1.234;x~0.5;y  |                   | {"a":1.234,"b":"x"}
      a,b~"1,234",x      | --decimal-mark=.  | {"a":1234,"b":"x"}
      a,b~"1,234",x      | --decimal-mark=,  | {"a":1.234,"b":"x"}
      a;b~1.234.567;x    | --decimal-mark=,  | {"a":1234567,"b":"x"}
      a,b~"1,234",7      | --text=a          | {"a":"1,234","b":7}
      a;b,c~1;2,5        | --delimiter=;     | {"a":1,"b,c":2.5}
      a,b~2025,2026~1,2  | --header-line=2   | {"2025":1,"2026":2}
      ,a~0,x             |                   | {"column_1":0,"a":"x"}
      price~12,50~3,10   |                   | {"price":12.50}
      ,a~x,y~z,w         |                   | {"column_1":"x","a":"y"}
      Sales~~a,2026~x,1  |                   | {"a":"x","2026":1}
      a,2026~x,1~y,z~w,2 |                   | {"a":"x","2026":1}
      a~1~2              |                   | {"a":1}
      """)
  void evidenceOrAnOptionSettlesADoubt(String text, String option, String first) {
    String[] options = option == null ? new String[0] : new String[] {option};
    assertEquals(first, read("csv", text, options).output().lines().findFirst().orElseThrow());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      csv   | a,b~1.5,x~"1,234",y      | 3: error: in the column 'a', '1,234' may be 1.234 or 1234: pass --decimal-mark
      csv   | a;b~1,234;x              | 2: error: in the column 'a', '1,234' may be 1.234 or 1234
      csv   | a;b~0,5;x~1.234;y        | 3: error: in the column 'a', '1.234' may be 1.234 or 1234
      csv   | a,b~"12,50",x            | 2: error: in the column 'a', '12,50' may be 12.50 or text
      csv   | a,b~"1,234,567",x        | 2: error: in the column 'a', '1,234,567' may be 1234567 or text
      csv   | T~~a,b, a~1,2,3          | 3: error: columns 1 and 3 have the same name, 'a'
      csv   | a,b,c~"x~y",2,3~1,2      | 4: error: the row has 2 cells, but the header on line 1 has 3
      csv   | a,b~1,x,y~2,x,y          | 2: error: the row has 3 cells, but the header on line 1 has 2
      csv   | a,b~p,x,y~q,x,y          | 2: error: the row has 3 cells
      csv   | a,b~1,2~3~4~5            | 3: error: the row has 1 cell
      csv   | a;b,c~1;2,5              | 1: error: the cells may be set apart by ',' or by ';'
      csv   | 1,2~3,4                  | 1: error: the first row must name the columns
      csv   | a,b~1,2~a,b              | 3: error: the row repeats the header
      csv   | a,b~1,2~3,"x~4,y~        | 3: error: a quote in this row is never closed
      csv   | "a,b~1,2                 | 1: error: a quote in this row is never closed
      csv   | a,b~1,"x"y               | 2: error: a quoted cell in this row goes on after its closing quote
      jsonl | 1~~{"a":1,"a":2}         | 3:8: error: the key "a" occurs twice
      jsonl | [~1~]                    | 1:2: error: invalid JSON: the text ends before the value does; if a value takes several lines, pass --from json
      json  | [1,~ {"a":~ x}]          | 3:2: error: invalid JSON: 'x' is no value
      json  | [1, {"a": x}]            | 1:11: error: invalid JSON: 'x' is no value
      json  | [1 2]                    | 1:4: error: invalid JSON: expected ',' or ']'
      json  | [1,]                     | 1:4: error: invalid JSON: a comma cannot
      json  | [1,~2                    | 2:2: error: invalid JSON: the text ends before the array does
      json  | [1]~[2]                  | 2:1: error: invalid JSON: there is more text after the array
      """)
  void whatIsAmbiguousOrBrokenIsRefusedWithItsLine(String format, String text, String message) {
    read(format, text).assertOneLine(5, "<stdin>:" + message);
    read(format, text.replace("~", "\r\n"), "--jobs=2").assertOneLine(5, "<stdin>:" + message);
  }

  @Test
  void whatMayBeMisreadIsWarnedOfOnce() {
    read("csv", "a,b~$5,1~$6,2")
        .assertFailed(0, "<stdin>:2: warning: in the column 'a', '$5' is read as text");
    assertFalse(read("csv", "a,b~$5,1~$6,2").err().contains("$6"));
    read("csv", "name~Smith, John~Doe, Jane")
        .assertFailed(0, "<stdin>:1: warning: this line is taken for a title");
    read("csv", "a,b~1,2", "--text=c").assertOneLine(2, "has no column 'c'; it has a, b");
  }

  @Test
  void aFileWithoutRecordsGivesNothing() {
    assertEquals(
        "",
        read("csv", "").output()
            + read("csv", "a,b~").output()
            + read("jsonl", "~").output()
            + read("json", " [ ] ").output());
  }

  @Test
  void aByteOfAnotherEncodingIsFoundOnItsLine() throws IOException {
    Path file =
        Files.write(
            folder.resolve("a.csv"),
            ("a,b\r\n" + "x,1\r\n".repeat(30_000) + "Müller,2\r\n").getBytes(ISO_8859_1));
    Pbc.Result result = pbc("--each", file, "--jobs=2", "-e", "record.b");
    result.assertFailed(5, file + ":30002: error: byte 0xFC is not valid UTF-8");
    assertEquals(30_000, result.out().lines().count());
    assertTrue(
        pbc("--each", file, "--encoding=latin1", "-e", "record.a")
            .output()
            .endsWith("\"Müller\"\n"));
  }

  @ParameterizedTest
  @CsvSource({"jsonl, '\"', '\"~7', 1", "json, '[\"', '\",7]', 1:2", "csv, 'a~', '', 2"})
  void aRecordHasALimit(String format, String before, String after, String place) {
    int limit = 16 << 20;
    assertTrue(read(format, before + "x".repeat(limit - 2) + after).output().length() >= limit);
    Pbc.Result result = read(format, before + "x".repeat(limit + 1) + after, "--keep-going");
    assertTrue(
        result.err().contains("the record has more than 16,777,216 characters"), result.err());
    assertTrue(result.err().startsWith("<stdin>:" + place.charAt(0) + ":"), result.err());
    assertEquals(format.equals("csv") ? "" : "7\n", result.out());
  }

  /** Any text is either read or refused in one piece, however the input is cut into reads. */
  @Test
  void randomTextNeverCausesAFault() {
    List<String> pieces =
        List.of(
            "a", "b", "é😀", "1", "234", "0", ",", ",", ";", ".", "\t", " ", "\"", "\n", "\n", "\r",
            "-", "[", "]", "{", "}", ":", "\\", "sep=", "e");
    Random random = new Random(1);
    for (int round = 0; round < 600; round++) {
      StringBuilder text = new StringBuilder();
      random.ints(random.nextInt(30), 0, pieces.size()).forEach(at -> text.append(pieces.get(at)));
      Object[] words = {
        "run",
        "--each=-",
        "--from=" + List.of("csv", "csv", "tsv", "json", "jsonl").get(round % 5),
        "--keep-going",
        "--filter",
        "-e",
        "true"
      };
      Pbc.Result whole = piped(text.toString(), words);
      assertTrue(Set.of(0, 1, 5).contains(whole.status()), text + ": " + whole);
      Pbc slow = new Pbc();
      slow.in =
          new ByteArrayInputStream(text.toString().getBytes(UTF_8)) {
            @Override
            public synchronized int read(byte[] buffer, int offset, int length) {
              return super.read(buffer, offset, 1);
            }
          };
      assertEquals(whole, slow.run(words), text.toString());
    }
  }

  @Test
  void aTableSurvivesBeingWrittenAndReadAndFiltered() {
    Random random = new Random(2);
    List<String> pieces = List.of("a", "é", ",", ";", "\\\"", "\\n", " ", "😀");
    StringBuilder lines = new StringBuilder();
    for (int row = 0; row < 5_000; row++) {
      String text =
          random
              .ints(random.nextInt(9), 0, pieces.size())
              .mapToObj(pieces::get)
              .collect(Collectors.joining());
      lines
          .append("{\"n\":")
          .append(BigDecimal.valueOf(random.nextInt(), 3))
          .append(",\"t\":\"x")
          .append(text)
          .append("\"}\n");
    }
    String table = read("jsonl", lines.toString(), "--to=csv").output();
    assertEquals(lines.toString(), read("csv", table).output());
    assertEquals(
        table,
        piped(table.replace("\n", "\r\n"), "--each=-", "--from=csv", "--filter", "-e", "true")
            .output());
  }
}
