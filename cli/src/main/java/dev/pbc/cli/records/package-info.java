/**
 * Files of many records: JSON Lines, JSON arrays, CSV and TSV. Nothing here knows a language or
 * runs a script, and nothing keeps more than a bounded part of a file.
 *
 * <p>A {@link dev.pbc.cli.records.RecordReader} gives records one at a time. A record that is
 * faulty by itself is given as such, so that the caller may go on. A fault that hides where the
 * next record starts is thrown.
 *
 * <p>A table is read in four steps. {@code CsvRows} splits text into cells, {@code CsvLayout} finds
 * the delimiter and the header, {@code CsvRecords} checks each row against the header, and {@code
 * CellReader} tells numbers from text.
 */
@NullMarked
package dev.pbc.cli.records;

import org.jspecify.annotations.NullMarked;
