package org.rueda.engine;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.rueda.engine.clearing.ledger.House;
import org.rueda.engine.log.Texts;
import org.rueda.engine.market.Market;
import org.rueda.journal.Frame;
import org.rueda.journal.record.MassQuoteEncoder;
import org.rueda.journal.record.YesNo;
import org.rueda.journal.schema.Action;
import org.rueda.journal.schema.Canonical;
import org.rueda.journal.schema.Field;
import org.rueda.journal.schema.RecordText;
import org.rueda.journal.schema.Schema;

/**
 * Commands from lines of text, such as {@code cover account=ANA symbol=C100 lots=5}, and records back to short lines.
 */
public final class Script {
    private Script() {}

    public static long time(String text) {
        return Canonical.parseTime("time", text.length() == "2026-02-02 11:00".length() ? text + ":00" : text);
    }

    public static byte[] encode(long timeNanos, int login, String line) {
        String[] words = line.split(" +", -1);
        Map<String, String> fields = new HashMap<>();
        for (int i = 1; i < words.length; i++) {
            String[] field = words[i].split("=", 2);
            fields.put(field[0], field[1]);
        }
        if (words[0].equals("mass_quote")) {
            return massQuote(timeNanos, login, fields);
        }
        Action action = requireNonNull(Schema.get().action(words[0]), words[0]);
        assertThat(action.fields().stream().map(Field::name)).containsAll(fields.keySet());
        UnsafeBuffer buffer = new UnsafeBuffer(new byte[512 + 2 * line.length()]);
        return Arrays.copyOf(buffer.byteArray(), action.encode(timeNanos, login, 0, fields::get, buffer, 0));
    }

    /** Its entries are joined by vertical bars, each as symbol:bid:lots:offer:lots and perhaps :id. */
    private static byte[] massQuote(long timeNanos, int login, Map<String, String> fields) {
        ExpandableArrayBuffer buffer = new ExpandableArrayBuffer();
        MassQuoteEncoder quote = Frame.begin(new MassQuoteEncoder(), buffer, 0);
        quote.origin().time(timeNanos).login(login).reference(0);
        List<String> entries = Texts.items(fields.getOrDefault("entries", ""));
        MassQuoteEncoder.EntriesEncoder group =
                quote.keepOnDisconnect(YesNo.NULL_VAL).entriesCount(entries.size());
        for (String entry : entries) {
            String[] parts = (entry + ":").split(":", -1);
            group.next().bid(Canonical.parseMicros("bid", parts[1])).bidLots(Integer.parseInt(parts[2]));
            group.offer(Canonical.parseMicros("offer", parts[3])).offerLots(Integer.parseInt(parts[4]));
            group.symbol(parts[0]).id(parts[5]);
        }
        quote.id(fields.get("id")).account(fields.get("account")).putReply(new byte[0], 0, 0);
        int length = Frame.end(quote);
        return Arrays.copyOf(buffer.byteArray(), length);
    }

    /** An event's name and values, with names in place of numbers. Order events show only what a story needs. */
    public static String tell(Market market, DirectBuffer buffer, int offset) {
        RecordText record = Schema.get().read(buffer, offset);
        List<String> shown = switch (record.name()) {
            case "OrderAccepted", "OrderTriggered" -> List.of("id");
            case "OrderReplaced" -> List.of("id", "order.lots", "order.price", "kept_place");
            case "OrderEnded" -> List.of("id", "reason");
            case "Matched" -> List.of("buy_order_id", "sell_order_id", "lots", "price", "qualified");
            case "Traded" -> List.of("series", "lots", "price", "buy_account", "sell_account");
            case "Refused" -> List.of("reason");
            case "EntryRefused" -> List.of("entry", "reason");
            case "Quoted" -> List.of("series", "side");
            case "ImpliedMatched" -> List.of("id", "lots", "price");
            default -> record.values().stream().map(RecordText.Value::name).toList();
        };
        StringBuilder line = new StringBuilder(record.name());
        for (String name : shown) {
            record.values().stream()
                    .filter(value -> value.name().equals(name) && !value.text().isEmpty())
                    .forEach(value -> line.append(' ').append(named(market, value)));
        }
        return line.toString();
    }

    private static String named(Market market, RecordText.Value value) {
        return switch (value.type()) {
            case ACCOUNT -> {
                int number = Integer.parseInt(value.text());
                yield number < 0
                        ? House.values()[-number - 1].name()
                        : market.account(number).name();
            }
            case SERIES -> market.series(Integer.parseInt(value.text())).symbol();
            case UNDERLYING -> market.underlying(Integer.parseInt(value.text())).symbol();
            default -> value.text();
        };
    }
}
