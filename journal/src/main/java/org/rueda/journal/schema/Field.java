package org.rueda.journal.schema;

import java.util.List;

/**
 * One field of a record.
 *
 * @param name in snake case, as the column of a file
 * @param choices the values of an enum or a set, in lower case; otherwise empty
 * @param description empty if the schema gives none
 */
public record Field(String name, FieldType type, boolean required, List<String> choices, String description) {}
