package org.rueda.replay;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.ledger.House;
import org.rueda.journal.schema.FieldType;
import org.rueda.journal.schema.RecordText;
import org.rueda.journal.schema.RecordText.Value;
import org.rueda.journal.schema.Schema;

/** Records as people read them: with the names of accounts, series and underlyings in place of their numbers. */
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
        RecordText record = Schema.get().read(replay.buffer(), replay.offset());
        List<Value> values = record.values().stream()
                .filter(value -> !value.name().equals("time"))
                .map(value -> named(value, replay))
                .toList();
        return new RecordText(record.name(), values);
    }

    private static Value named(Value value, Replay replay) {
        String name = switch (value.type()) {
            case ACCOUNT -> account(Integer.parseInt(value.text()), replay);
            case SERIES -> replay.symbol(Integer.parseInt(value.text()));
            case UNDERLYING ->
                replay.market().underlying(Integer.parseInt(value.text())).symbol();
            default -> null;
        };
        return name == null ? value : new Value(value.name(), FieldType.NAME, name);
    }

    private static String account(int number, Replay replay) {
        return number < 0
                ? "house:"
                        + Rows.word(Arrays.stream(House.values())
                                .filter(house -> house.number() == number)
                                .findAny()
                                .orElseThrow())
                : replay.account(number);
    }
}
