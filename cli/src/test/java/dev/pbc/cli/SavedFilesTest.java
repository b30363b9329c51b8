package dev.pbc.cli;

import static dev.pbc.cli.Pbc.pbc;
import static dev.pbc.cli.Pbc.write;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SavedFilesTest {
  private static final String SCRIPT = "// café\nprint(\"é\")\nprint(nope)";

  @TempDir Path folder;

  private Path save(String text, String encoding) throws IOException {
    return Files.write(folder.resolve("my script.primi"), text.getBytes(Charset.forName(encoding)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void marksAndLineEndsChangeNothing(String encoding) throws IOException {
    Pbc.Result plain = pbc(save(SCRIPT, "UTF-8"));
    plain.assertFailed(1, ":3:7: error");
    assertEquals("é\n", plain.out());
    for (String ending : List.of("\n", "\r\n", "\r")) {
      Path script = save("\uFEFF" + SCRIPT.replace("\n", ending), encoding);
      assertEquals(plain, pbc(script));
      assertEquals(plain, pbc("--encoding=latin1", script));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "windows-1252, café, 2:11",
    "windows-1251, привет, 2:8",
    "Shift_JIS, こんにちは, 2:8",
    "EUC-KR, 안녕하세요, 2:8",
    "GBK, 你好世界欢迎, 2:8",
    "GBK, 你好, 2:8",
    "GBK, 中文测试, 2:8",
    "GBK, 這是繁體中文的測試, 2:8",
    "GB18030, 你好😀, 2:8",
    "Big5, 你好世界, 2:8",
    "x-windows-949, 똠방각하, 2:8",
    "EUC-JP, 東京, 2:8",
    "EUC-JP, 今日はいい天気ですね、散歩に行きましょう, 2:8",
    "Shift_JIS, ｶﾀｶﾅ, 2:8",
    "KOI8-R, Съешь же ещё этих мягких французских булок, 2:8",
    "KOI8-R, да, 2:8",
    "windows-1251, ОШИБКА ЧТЕНИЯ ФАЙЛА С ДИСКА, 2:8",
    "windows-1250, Zażółć gęślą jaźń, 2:10",
    "windows-1250, vyšší, 2:10",
    "windows-1252, 5 €, 2:10",
    "windows-1253, Καλημέρα κόσμε, 2:8",
    "windows-1255, שלום עולם, 2:8",
    "UTF-32LE, café, 1:1",
    "UTF-32BE, café, 1:1",
    "UTF-16LE, café, 1:1"
  })
  void namesTheTrueEncodingWhichThenReadsTheFile(String encoding, String word, String position)
      throws IOException {
    Path script = save("x = 1\r\nprint(\"" + word + "\")", encoding);
    Pbc.Result refused = pbc(script);
    refused.assertFailed(3, ":" + position + ": error: ");
    refused.assertFailed(3, " " + encoding);
    assertEquals(word + "\n", pbc("--encoding", encoding, script).output());
  }

  @Test
  void showsHowEachCandidateReads() throws IOException {
    Pbc.Result refused = pbc(save("print(\"你好\")", "GBK"));
    refused.assertFailed(3, "\n  --encoding GBK (or GB18030): 你好\n");
    refused.assertFailed(3, "\n  --encoding EUC-KR (or x-windows-949): 콱봤\n");
    pbc("--var", "x=@" + save("[\"你好\"]", "GBK"), "-e", "x").assertFailed(5, "GB18030): 你好");
  }

  @Test
  void theSampleIncludesAWordInWhichTheCandidatesDiffer() throws IOException {
    Pbc.Result refused = pbc(save("// malé dobré nové staré milé město", "windows-1250"));
    refused.assertFailed(3, "malé město");
    refused.assertFailed(3, "malé mìsto");
  }

  @Test
  void namesOneEncodingWhenNoOtherIsPlausible() throws IOException {
    pbc(save(
            "// 吾輩は猫である。名前はまだ無い。どこで生れたかとんと見当がつかぬ。何でも薄暗いじめじめした所で泣いていた事だけは記憶している。髙橋①", "windows-31j"))
        .assertOneLine(3, "pass --encoding windows-31j");
  }

  @Test
  void advisesNoEncodingForUtf8WithAStrayByte() throws IOException {
    Path script = save("// Привет, мир\n// caf", "UTF-8");
    Files.write(script, new byte[] {(byte) 0xE9}, StandardOpenOption.APPEND);
    pbc(script).assertOneLine(3, ":2:7: error: byte 0xE9 is not valid UTF-8; most of the file");
    Files.write(save("// Zoë caf", "UTF-8"), new byte[] {(byte) 0xE9}, StandardOpenOption.APPEND);
    pbc(script).assertFailed(3, "If none does, the file is UTF-8");
  }

  @Test
  void aReplacementCharacterIsText() throws IOException {
    assertEquals("\uFFFD\n", pbc(save("print(\"\uFFFD\")", "UTF-8")).output());
  }

  @Test
  void namesPastedPunctuation() {
    pbc("-e", "print(“a”)").assertFailed(3, "typographic");
    pbc("-e", "x =\u00A01").assertFailed(3, "no-break space");
  }

  @ParameterizedTest
  @ValueSource(strings = {"tr-TR", "de-DE"})
  void theLocaleChangesNothing(String tag) throws IOException {
    Path script = write(folder.resolve("A.PRIMI"), "x * 2");
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag(tag));
    try {
      assertEquals(
          "2.5\n",
          pbc("--tier=interpreter", "--timeout=9.5s", "--var=x=1.25", "--json", script).output());
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void aFileThatCannotBeRunGetsOneLine() throws IOException {
    pbc(folder.resolve("no.fi")).assertOneLine(5, "no.fi: error: cannot read: no such file");
    pbc(folder).assertOneLine(5, "cannot read: it is a folder");
    Path text = write(folder.resolve("a.txt"), "print(1)");
    pbc(text).assertOneLine(2, "a.txt: error: unknown extension");
    assertEquals("1\n", pbc("--lang", "firic", text).output());
  }
}
