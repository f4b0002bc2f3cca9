package org.rueda.input;

import java.util.List;
import java.util.Map;
import org.rueda.journal.schema.Field;

/**
 * The columns that a table is read for.
 *
 * @param headings other headings for a column, as {@link Spelling#fold} gives them, the surest first. They are tried
 *     after the columns' own names and before the synonyms that all tables share
 */
public record Layout(List<Field> columns, Map<String, List<String>> headings) {}
