package org.rueda.replay.output;

/** The values of {@code --format}. */
public enum Format {
    TABLE,
    CSV,
    JSON,
    XLSX
}
