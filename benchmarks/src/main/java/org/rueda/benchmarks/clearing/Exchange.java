package org.rueda.benchmarks.clearing;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;
import org.rueda.engine.core.RefusalText;
import org.rueda.engine.market.Logins;
import org.rueda.engine.pipeline.MarketDefinition;
import org.rueda.engine.pipeline.Pipeline;
import org.rueda.engine.pipeline.PipelineOptions;
import org.rueda.journal.Frame;
import org.rueda.journal.RecordHandler;
import org.rueda.journal.record.MarginChargedDecoder;
import org.rueda.journal.record.RefusedDecoder;
import org.rueda.journal.schema.Schema;

/**
 * A durable exchange in options on shares under Merval 3512, with quotas that are checked and never reached. It is
 * open every day, so that a benchmark needs no calendar. Any refusal is an error.
 */
final class Exchange implements AutoCloseable {
    static final LocalDate FIRST_DAY = LocalDate.of(2026, 1, 5);

    private static final int AGENTS = 100;
    private static final int SPOT = 100;

    /** The journal's number for the account named 0. Each agent comes with two of its own. */
    static final int FIRST_ACCOUNT = 2 * AGENTS;

    private final Pipeline pipeline;
    private final RecordHandler listener;
    private final ExpandableArrayBuffer command = new ExpandableArrayBuffer();
    private LocalDate today = FIRST_DAY;
    private long nowNanos;
    private long ids;
    private long charges;

    Exchange(Path journal, int accounts) {
        this(journal, accounts, Map.of(), (number, buffer, offset) -> {});
    }

    Exchange(Path journal, int accounts, Map<String, String> settings, RecordHandler listener) {
        this.listener = listener;
        at(12, 0);
        Map<String, String> all = new HashMap<>(settings);
        all.put("session.always_open", "true");
        MarketDefinition market = new MarketDefinition("merval-2006", all, List.of());
        pipeline = Pipeline.open(PipelineOptions.in(journal).withSeed("benchmark"), market, nowNanos);
        send("underlying", "symbol", "GGAL", "margin_pct", 25, "quota", 1_000_000);
        for (int i = 0; i < AGENTS; i++) {
            send("agent", "agent", "B" + i, "shares", 1_000_000);
        }
        for (int i = 0; i < accounts; i++) {
            send("account", "account", i, "agent", "B" + i % AGENTS);
        }
    }

    LocalDate today() {
        return today;
    }

    /** How many charges of margin have been journaled. */
    long charges() {
        return charges;
    }

    /** Lists calls and puts at ten strikes around the spot, and returns their symbols. */
    List<String> list(LocalDate expiry) {
        List<String> symbols = new ArrayList<>();
        for (int strike = SPOT - 25; strike < SPOT + 25; strike += 5) {
            for (String kind : List.of("call", "put")) {
                String symbol = kind + strike + "." + expiry;
                send("list", "symbol", symbol, "kind", kind, "underlying", "GGAL", "strike", strike, "expiry", expiry);
                symbols.add(symbol);
            }
        }
        return symbols;
    }

    void trade(int buyer, int seller, String symbol, int lots, int price) {
        order(seller, symbol, "sell", lots, String.valueOf(price));
        order(buyer, symbol, "buy", lots, String.valueOf(price));
    }

    void order(int account, String symbol, String side, int lots, String price) {
        send("order", "id", ++ids, "account", account, "symbol", symbol, "side", side, "lots", lots, "price", price);
    }

    /** Gives the share's close, and takes every step before the day's end. */
    void approachEndOfDay() {
        at(20, 59);
        send("spot", "symbol", "GGAL", "price", SPOT);
        pipeline.drain(this::onRecord);
    }

    /** Returns once the day's end is durable. */
    void endDay() {
        at(21, 0);
        send("clock");
        pipeline.drain(this::onRecord);
        today = today.plusDays(1);
        at(12, 0);
    }

    @Override
    public void close() {
        pipeline.close();
    }

    private void at(int hour, int minute) {
        nowNanos = TimeUnit.SECONDS.toNanos(today.toEpochSecond(LocalTime.of(hour, minute), ZoneOffset.UTC));
    }

    void send(String action, Object... namesAndValues) {
        Map<String, String> values = new HashMap<>();
        for (int i = 0; i < namesAndValues.length; i += 2) {
            values.put(namesAndValues[i].toString(), namesAndValues[i + 1].toString());
        }
        requireNonNull(Schema.get().action(action)).encode(nowNanos, Logins.OPERATOR, 0, values::get, command, 0);
        while (!pipeline.offer(command, 0)) {
            pipeline.poll(this::onRecord);
        }
    }

    private void onRecord(long number, DirectBuffer buffer, int offset) {
        int templateId = Frame.templateId(buffer, offset);
        if (templateId == RefusedDecoder.TEMPLATE_ID) {
            throw new IllegalStateException("record " + number + " is a refusal: "
                    + RefusalText.of(Frame.read(new RefusedDecoder(), buffer, offset)));
        }
        charges += templateId == MarginChargedDecoder.TEMPLATE_ID ? 1 : 0;
        listener.onRecord(number, buffer, offset);
    }
}
