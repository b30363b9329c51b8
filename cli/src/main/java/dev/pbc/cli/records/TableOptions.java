package dev.pbc.cli.records;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the user says about a CSV or TSV file. Whatever is null is worked out from the file.
 *
 * @param textColumns the columns whose cells are never numbers
 * @param headerLine from 1
 */
public record TableOptions(
    List<String> textColumns,
    @Nullable Character delimiter,
    @Nullable Character decimalMark,
    @Nullable Integer headerLine) {}
