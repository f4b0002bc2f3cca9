package org.rueda.engine.core;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import org.agrona.DirectBuffer;
import org.rueda.engine.clearing.ledger.House;
import org.rueda.engine.market.Market;
import org.rueda.journal.schema.FieldType;
import org.rueda.journal.schema.RecordText;
import org.rueda.journal.schema.RecordText.Value;
import org.rueda.journal.schema.Schema;

/** Records as people read them: with the names of accounts, series and underlyings in place of their numbers. */
public final class NamedRecords {
    private NamedRecords() {}

    /** A command's time is left out. */
    public static RecordText read(Market market, DirectBuffer buffer, int offset) {
        return read(market, series -> market.series(series).symbol(), buffer, offset);
    }

    /** The same for a market that has moved on since the record, and may have forgotten its series. */
    public static RecordText read(Market market, IntFunction<String> symbols, DirectBuffer buffer, int offset) {
        RecordText record = Schema.get().read(buffer, offset);
        List<Value> values = record.values().stream()
                .filter(value -> !value.name().equals("time"))
                .map(value -> named(value, market, symbols))
                .toList();
        return new RecordText(record.name(), values);
    }

    private static Value named(Value value, Market market, IntFunction<String> symbols) {
        String name = switch (value.type()) {
            case ACCOUNT -> account(Integer.parseInt(value.text()), market);
            case SERIES -> symbols.apply(Integer.parseInt(value.text()));
            case UNDERLYING -> market.underlying(Integer.parseInt(value.text())).symbol();
            default -> null;
        };
        return name == null ? value : new Value(value.name(), FieldType.NAME, name);
    }

    private static String account(int number, Market market) {
        return Arrays.stream(House.values())
                .filter(house -> house.number() == number)
                .map(house -> "house:" + house.name().toLowerCase(Locale.ROOT))
                .findAny()
                .orElseGet(() -> market.account(number).name());
    }
}
