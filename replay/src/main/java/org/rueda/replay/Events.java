package org.rueda.replay;

import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.core.NamedRecords;
import org.rueda.journal.schema.RecordText;
import org.rueda.journal.schema.RecordText.Value;

/** A journal's records as people read them, and a filter for them. */
public final class Events {
    private Events() {}

    /**
     * Lets through the records that fit every part given.
     *
     * @param kinds names of records in lower case; empty for all
     */
    public record Filter(
            Set<String> kinds,
            @Nullable String account,
            @Nullable String symbol,
            @Nullable String id) {
        public boolean admits(RecordText record) {
            return (kinds.isEmpty() || kinds.contains(record.name().toLowerCase(Locale.ROOT)))
                    && names(record, account, Filter::isAccount)
                    && names(record, symbol, Filter::isSymbol)
                    && names(
                            record,
                            id,
                            value -> value.name().equals("id") || value.name().endsWith("_id"));
        }

        private static boolean isAccount(Value value) {
            return value.name().endsWith("account")
                    || value.name().equals("from")
                    || value.name().equals("to");
        }

        private static boolean isSymbol(Value value) {
            return value.name().matches("(.*\\.)?(symbol|series|underlying|combination|asset|first|second|third)");
        }

        private static boolean names(RecordText record, @Nullable String wanted, Predicate<Value> field) {
            return wanted == null
                    || record.values().stream().anyMatch(value -> value.text().equals(wanted) && field.test(value));
        }
    }

    /** The replay's current record. A command's time is left out, as the replay gives it for events too. */
    public static RecordText current(Replay replay) {
        return NamedRecords.read(replay.market(), replay.buffer(), replay.offset());
    }
}
