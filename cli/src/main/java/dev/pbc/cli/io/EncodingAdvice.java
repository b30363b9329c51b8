package dev.pbc.cli.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Suggests encodings for a file that is not UTF-8.
 *
 * <p>The same bytes are often valid in many encodings, and the wrong one garbles the text without
 * any error. So an encoding is left out only if it cannot decode the file, or if its result is much
 * odder than the best one. The user chooses among the rest by looking at a sample of each.
 */
final class EncodingAdvice {
  /** Where readings are equally plausible, they are listed in this order. */
  private static final List<String> ENCODINGS =
      List.of(
          ("windows-1252 ISO-8859-1 ISO-8859-15 windows-1250 ISO-8859-2 windows-1254 windows-1257"
                  + " windows-1251 KOI8-R KOI8-U EUC-KR x-windows-949 GBK GB18030 Big5 Big5-HKSCS"
                  + " Shift_JIS windows-31j EUC-JP windows-1253 ISO-8859-7 windows-1255"
                  + " windows-1256 windows-874 windows-1258 ISO-8859-5 IBM866 IBM850 MacRoman")
              .split(" ", -1));

  /** Only so many bytes of distinct words are examined, so that a huge file takes no longer. */
  private static final int MAX_EVIDENCE = 64 * 1024;

  /** With fewer distinct characters beyond ASCII than this, no reading is taken as sure. */
  private static final int ENOUGH_TO_BE_SURE = 12;

  /** A reading may be this much odder than the best one and still be named. */
  private static final double TOLERANCE = 0.15;

  /** A few characters can look odd by chance, so a short text adds up to this to the tolerance. */
  private static final double TOLERANCE_OF_CHANCE = 0.7;

  private static final int SAMPLE_WORDS = 4;
  private static final int SAMPLE_WORD_LENGTH = 14;

  /** The file's words as one or more encodings decode them. */
  private record Reading(List<String> encodings, List<String> words, double oddness) {}

  private EncodingAdvice() {}

  /** The end of an error message, for a file whose encoding is clear. */
  static String naming(String encoding) {
    return "; the file may be " + encoding + ": save it as UTF-8, or pass --encoding " + encoding;
  }

  /** The end of an error message, for a file that is not valid UTF-8. */
  static String about(byte[] bytes) {
    List<byte[]> words = wordsBeyondAscii(bytes);
    if (hasUtf8(words, 6, 3)) {
      return "; most of the file is UTF-8, so no --encoding fits it: retype the text at this place";
    }
    List<Reading> readings = plausible(readings(words));
    if (readings.isEmpty()) {
      return "; save the file as UTF-8, or name its encoding with --encoding";
    } else if (readings.size() == 1
        && readings.get(0).encodings().size() == 1
        && isLongEnough(readings.get(0))) {
      return naming(readings.get(0).encodings().get(0));
    }
    StringBuilder advice =
        new StringBuilder("; save the file as UTF-8, or pass the encoding that reads it right:");
    List<Integer> sample = sampleWords(readings);
    for (Reading reading : readings) {
      List<String> names = reading.encodings();
      advice.append("\n  --encoding ").append(names.get(0));
      if (names.size() > 1) {
        advice
            .append(" (or ")
            .append(String.join(", ", names.subList(1, names.size())))
            .append(')');
      }
      advice.append(": ").append(sample(reading, sample));
    }
    if (hasUtf8(words, 1, 1)) {
      advice.append("\n  If none does, the file is UTF-8 but for this place: retype the text here");
    }
    return advice.toString();
  }

  /** The distinct words that have a byte beyond ASCII. A repeated word adds no evidence. */
  private static List<byte[]> wordsBeyondAscii(byte[] bytes) {
    Set<String> words = new LinkedHashSet<>();
    int size = 0;
    for (int end = 0; end < bytes.length && size < MAX_EVIDENCE; end++) {
      int start = end;
      boolean beyondAscii = false;
      for (; end < bytes.length && !separatesWords(bytes[end]); end++) {
        beyondAscii |= bytes[end] < 0;
      }
      if (beyondAscii && words.add(new String(bytes, start, end - start, ISO_8859_1))) {
        size += end - start;
      }
    }
    return words.stream().map(word -> word.getBytes(ISO_8859_1)).toList();
  }

  /** None of the encodings uses these bytes as part of a longer character. */
  private static boolean separatesWords(byte value) {
    return value >= 0 && value < '@' && (value < '0' || value > '9');
  }

  /**
   * Whether the file has enough valid UTF-8 to be a damaged UTF-8 file. The valid words must have
   * at least {@code inAll} characters beyond ASCII, and at least {@code perFault} for each fault in
   * the other words. Only very short words are valid UTF-8 by chance.
   */
  private static boolean hasUtf8(List<byte[]> words, int inAll, int perFault) {
    long valid = 0;
    long invalid = 0;
    for (byte[] word : words) {
      String text = new String(word, UTF_8);
      long faults = text.chars().filter(c -> c == 0xFFFD).count();
      invalid += faults;
      valid += faults > 0 ? 0 : text.chars().filter(c -> c > 0x7F).count();
    }
    return valid >= inAll && valid >= perFault * invalid;
  }

  /** The readings of all the encodings that can decode the words, the least odd first. */
  private static List<Reading> readings(List<byte[]> words) {
    Map<List<String>, List<String>> encodingsByText = new LinkedHashMap<>();
    for (String encoding : ENCODINGS) {
      List<String> text = Charset.isSupported(encoding) ? decode(words, encoding) : null;
      if (text != null) {
        encodingsByText.computeIfAbsent(text, unused -> new ArrayList<>()).add(encoding);
      }
    }
    Oddness oddness = new Oddness();
    return encodingsByText.entrySet().stream()
        .map(entry -> new Reading(entry.getValue(), entry.getKey(), oddness.of(entry.getKey())))
        .sorted(Comparator.comparingDouble(Reading::oddness))
        .toList();
  }

  /** Null if the bytes are not valid in the encoding, or stand for control characters. */
  private static @Nullable List<String> decode(List<byte[]> words, String encoding) {
    List<String> text = new ArrayList<>();
    try {
      for (byte[] word : words) {
        text.add(Charset.forName(encoding).newDecoder().decode(ByteBuffer.wrap(word)).toString());
      }
    } catch (CharacterCodingException invalid) {
      return null;
    }
    return beyondAscii(text).anyMatch(Character::isISOControl) ? null : text;
  }

  private static IntStream beyondAscii(List<String> words) {
    return words.stream().flatMapToInt(String::codePoints).filter(c -> c > 0x7F);
  }

  private static List<Reading> plausible(List<Reading> readings) {
    if (readings.isEmpty()) {
      return readings;
    }
    Reading best = readings.get(0);
    long length = Math.max(1, beyondAscii(best.words()).count());
    double limit = best.oddness() + TOLERANCE + TOLERANCE_OF_CHANCE / Math.sqrt((double) length);
    long within = readings.stream().filter(reading -> reading.oddness() <= limit).count();
    return readings.stream().limit(Math.max(within, isLongEnough(best) ? 1 : 2)).toList();
  }

  private static boolean isLongEnough(Reading reading) {
    return beyondAscii(reading.words()).distinct().count() >= ENOUGH_TO_BE_SURE;
  }

  /** Chooses the first word, and then those that tell more of the readings apart. */
  private static List<Integer> sampleWords(List<Reading> readings) {
    List<Integer> chosen = new ArrayList<>();
    long apart = 0;
    int words = readings.get(0).words().size();
    for (int word = 0; word < words && chosen.size() < SAMPLE_WORDS; word++) {
      chosen.add(word);
      long samples = readings.stream().map(reading -> sample(reading, chosen)).distinct().count();
      if (samples == apart) {
        chosen.remove(chosen.size() - 1);
      }
      apart = samples;
    }
    return chosen;
  }

  private static String sample(Reading reading, List<Integer> words) {
    return words.stream()
        .map(index -> shortened(reading.words().get(index)))
        .collect(Collectors.joining(" "));
  }

  /** The part of a word around its first character beyond ASCII. */
  private static String shortened(String word) {
    long ascii = word.chars().takeWhile(c -> c <= 0x7F).count();
    int[] kept =
        word.codePoints()
            .skip(Math.max(0, ascii - SAMPLE_WORD_LENGTH / 2))
            .limit(SAMPLE_WORD_LENGTH)
            .toArray();
    return new String(kept, 0, kept.length);
  }
}
