package org.rueda.cli.release;

import java.util.List;
import java.util.Set;

/** A FIX message as it arrived, with a vertical bar after each field. */
record FixMessage(String text) {
    private static final Set<String> REPORTS = Set.of("8", "9", "AM", "AW");

    /** The length, the checksum, and what tells when and how often a message was sent. */
    private static final Set<String> TRANSPORT = Set.of("9", "10", "34", "43", "52", "97", "122");

    List<String> fields() {
        return List.of(text.split("\\|"));
    }

    /** Whether it has all of some fields, given as {@code 35=8|150=F}. */
    boolean has(String wanted) {
        return fields().containsAll(new FixMessage(wanted).fields());
    }

    /** A field's value; empty if it is absent. */
    String get(int tag) {
        String start = tag + "=";
        return fields().stream()
                .filter(field -> field.startsWith(start))
                .map(field -> field.substring(start.length()))
                .findFirst()
                .orElse("");
    }

    int number() {
        return Integer.parseInt(get(34));
    }

    boolean isReport() {
        return REPORTS.contains(get(35));
    }

    /**
     * The fields that must be the same whoever sends it, and whenever. An ExecID is a letter and a record's number,
     * so for a record past those that were stored it is the sender's own, and so is the time.
     */
    List<String> content(long storedRecords) {
        boolean isStored = get(17).isEmpty() || Long.parseLong(get(17).substring(1)) <= storedRecords;
        return fields().stream()
                .filter(field -> !TRANSPORT.contains(field.substring(0, field.indexOf('='))))
                .filter(field -> isStored || !(field.startsWith("17=") || field.startsWith("60=")))
                .toList();
    }
}
