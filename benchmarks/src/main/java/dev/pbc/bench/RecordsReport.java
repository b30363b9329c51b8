package dev.pbc.bench;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import picocli.CommandLine.Command;

/**
 * One pricing rule over a file of generated orders, in pbc and in the tools that people use for
 * that.
 */
@Command(
    name = "records",
    description = "Times a rule over a million orders, beside jq on JSON Lines and Miller on CSV.")
final class RecordsReport extends Report {
  private static final List<Integer> SIZES = List.of(100_000, 1_000_000);
  private static final List<String> COUNTRIES = List.of("DE", "FR", "CZ", "US", "JP");
  private static final List<String> TIERS = List.of("basic", "silver", "gold");

  private static final String RATE =
      "rate = 0.9 if (record.tier == \"gold\" and record.country != \"US\") else 1; ";
  private static final String PBC_ON_JSON =
      RATE
          + "[\"id\": record.id, \"cents\": floor(record.lines.sum(line => line.price * line.quantity) * rate * 100 + 0.5)]";
  private static final String JQ =
      "(if .tier == \"gold\" and .country != \"US\" then 0.9 else 1 end) as $rate"
          + " | {id, cents: ((.lines | map(.price * .quantity) | add) * $rate * 100 + 0.5 | floor)}";
  private static final String PBC_ON_CSV =
      RATE
          + "[\"id\": record.id, \"cents\": floor(record.price * record.quantity * rate * 100 + 0.5)]";
  private static final String MILLER =
      "rate = ($tier == \"gold\" && $country != \"US\") ? 0.9 : 1;"
          + " $* = {\"id\": $id, \"cents\": int(floor($price * $quantity * rate * 100 + 0.5))}";

  RecordsReport(Checkout checkout) {
    super(checkout, 3);
  }

  @Override
  List<MarkdownTable> tables() throws IOException, InterruptedException {
    for (String peer : List.of("jq", "mlr")) {
      if (!Checkout.isInstalled(peer)) {
        throw usageError(peer + " is not installed");
      }
    }
    checkout.prepare(Checkout.currentJdk());
    MarkdownTable table =
        new MarkdownTable(
            "Whole-process seconds and peak resident MB. The peer is jq for JSON Lines and Miller for CSV",
            List.of(
                "Format",
                "Orders",
                "File, MB",
                "pbc",
                "pbc --jobs 2",
                "Peer",
                "Peer / pbc",
                "pbc, MB",
                "Peer, MB"));
    for (String format : List.of("jsonl", "csv")) {
      for (int size : SIZES) {
        try (Scratch scratch = new Scratch()) {
          table.add(row(scratch.folder().resolve("orders." + format), format, size));
        }
      }
    }
    return List.of(table);
  }

  private List<String> row(Path path, String format, int size)
      throws IOException, InterruptedException {
    boolean isTable = format.equals("csv");
    String expected = generate(path, isTable, size);
    String file = path.toString();
    List<Job> jobs = new ArrayList<>();
    for (String threads : List.of("--jobs=1", "--jobs=2")) {
      List<String> arguments =
          List.of(
              "run",
              threads,
              "--each",
              file,
              "--to",
              format,
              "-e",
              isTable ? PBC_ON_CSV : PBC_ON_JSON);
      jobs.add(checkout.pbc(Checkout.currentJdk(), arguments, expected));
    }
    jobs.add(
        new Job(
            isTable ? List.of("mlr", "--csv", "put", MILLER, file) : List.of("jq", "-c", JQ, file),
            Map.of(),
            expected));
    List<Measurement> times = compare(size + " orders as " + format, jobs);
    return List.of(
        format,
        MarkdownTable.figure(size, 0),
        MarkdownTable.figure(Files.size(path) / 1e6, 0),
        MarkdownTable.figure(times.get(0).seconds(), 2),
        MarkdownTable.figure(times.get(1).seconds(), 2),
        MarkdownTable.figure(times.get(2).seconds(), 2),
        MarkdownTable.figure(times.get(2).seconds() / times.get(0).seconds(), 2),
        MarkdownTable.figure(times.get(0).megabytes(), 0),
        MarkdownTable.figure(times.get(2).megabytes(), 0));
  }

  /** Writes the orders, and returns what the rule must print. An order in a table has one line. */
  private static String generate(Path file, boolean isTable, int size) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    StringBuilder expected = new StringBuilder(isTable ? "id,cents\n" : "");
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write(isTable ? "id,customer,placed,country,tier,sku,price,quantity\n" : "");
      for (int id = 1; id <= size; id++) {
        String customer = "customer-" + random.nextInt(50_000);
        LocalDate placed = LocalDate.of(2026, 1, 1).plusDays(random.nextInt(365));
        String country = COUNTRIES.get(random.nextInt(COUNTRIES.size()));
        String tier = TIERS.get(random.nextInt(TIERS.size()));
        StringJoiner lines = new StringJoiner(",");
        double total = 0;
        for (int count = isTable ? 1 : 1 + random.nextInt(5); count > 0; count--) {
          String sku = "SKU-" + random.nextInt(10_000);
          BigDecimal price = BigDecimal.valueOf(99 + random.nextInt(20_000), 2);
          int quantity = 1 + random.nextInt(9);
          total += price.doubleValue() * quantity;
          lines.add(
              isTable
                  ? sku + "," + price + "," + quantity
                  : "{\"sku\":\""
                      + sku
                      + "\",\"price\":"
                      + price
                      + ",\"quantity\":"
                      + quantity
                      + "}");
        }
        String layout =
            isTable
                ? "%d,%s,%s,%s,%s,%s\n"
                : "{\"id\":%d,\"customer\":\"%s\",\"placed\":\"%s\",\"country\":\"%s\",\"tier\":\"%s\",\"lines\":[%s]}\n";
        out.write(String.format(Locale.ROOT, layout, id, customer, placed, country, tier, lines));
        long cents =
            Math.round(total * (tier.equals("gold") && !country.equals("US") ? 0.9 : 1) * 100);
        expected.append(
            isTable ? id + "," + cents + "\n" : "{\"id\":" + id + ",\"cents\":" + cents + "}\n");
      }
    }
    return expected.toString();
  }
}
