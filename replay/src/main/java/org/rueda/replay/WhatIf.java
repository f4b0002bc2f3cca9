package org.rueda.replay;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.core.Engine;
import org.rueda.engine.market.Market;
import org.rueda.engine.money.Micros;
import org.rueda.engine.pipeline.MarketDefinition;
import org.rueda.journal.Frame;
import org.rueda.journal.record.AssignedDecoder;
import org.rueda.journal.record.ClockDecoder;
import org.rueda.journal.record.ClosePricedDecoder;
import org.rueda.journal.record.EntryRefusedDecoder;
import org.rueda.journal.record.MarginChargedDecoder;
import org.rueda.journal.record.Reason;
import org.rueda.journal.record.RefusedDecoder;
import org.rueda.journal.record.RevealDecoder;
import org.rueda.journal.record.TradeBustedDecoder;
import org.rueda.journal.record.TradedDecoder;
import org.rueda.journal.record.TransferredDecoder;
import org.rueda.journal.record.YesNo;
import org.rueda.journal.schema.Canonical;
import org.rueda.journal.schema.RecordText;

/** Decides a journal's commands under another market folder, and lists each outcome that would have differed. */
public final class WhatIf {
    public static final List<String> COLUMNS =
            List.of("date", "what", "record", "symbol", "account", "detail", "journal", "replayed");

    /** Something that has a value on either side, or on both. */
    private record Fact(
            int day,
            String what,
            @Nullable String symbol,
            @Nullable String account,
            @Nullable String detail) {}

    private static final int JOURNAL = 0;
    private static final int REPLAYED = 1;

    /** Stands for the command's date, which is known only after its events, as an opening may change it. */
    private static final int OF_COMMAND = Integer.MIN_VALUE;

    private final Replay replay;
    private final Rows rows;
    private final Map<Fact, @Nullable Object[]> ofCommand = new LinkedHashMap<>();
    private final Map<Fact, @Nullable Object[]> ofDay = new LinkedHashMap<>();
    private final Map<String, Long> counts = new TreeMap<>();
    private final TradeTwins twins = new TradeTwins();
    private long command;
    private int commandDay;

    private WhatIf(Replay replay, Rows rows) {
        this.replay = replay;
        this.rows = rows;
    }

    /** Writes the differences, and returns how many there are of each kind. */
    public static Map<String, Long> write(Path journal, MarketDefinition market, Moment until, Rows rows) {
        try (Replay replay = Replay.open(journal, until)) {
            WhatIf whatIf = new WhatIf(replay, rows);
            whatIf.run(market);
            return whatIf.counts;
        }
    }

    private void run(MarketDefinition market) {
        OtherMarket other = null;
        int day = LatestDays.NONE;
        long stepNanos = Long.MIN_VALUE;
        while (replay.step()) {
            if (!Frame.isCommand(replay.buffer(), replay.offset())) {
                note(JOURNAL, replay.engine(), replay.buffer(), replay.offset());
                twins.onJournalEvent(replay.engine(), replay.buffer(), replay.offset());
                commandDay = replay.date();
                continue;
            }
            other = other == null ? new OtherMarket(market, replay.timeNanos(), twins) : other;
            // The journal has a command for each step of one instant, and the other market takes them all at the first.
            boolean isStep = replay.commandTemplateId() == ClockDecoder.TEMPLATE_ID
                    || replay.commandTemplateId() == RevealDecoder.TEMPLATE_ID;
            if (!isStep || replay.timeNanos() != stepNanos) {
                settle(ofCommand, command);
                command = replay.record();
            }
            stepNanos = isStep ? replay.timeNanos() : Long.MIN_VALUE;
            // Under other hours or holidays, one side ends a day before the other does.
            int bothAt = Math.min(
                    replay.engine().timetable().today(),
                    other.engine().timetable().today());
            if (bothAt != day) {
                day = bothAt;
                settleBefore(day);
            }
            commandDay = replay.date();
            other.decide(replay);
            DirectBuffer log = other.engine().log().buffer();
            for (int at = 0; at < other.engine().log().length(); at += Frame.length(log, at)) {
                note(REPLAYED, other.engine(), log, at);
                twins.onOtherEvent(other.engine(), log, at);
            }
        }
        settle(ofCommand, command);
        settle(ofDay, null);
    }

    private void note(int side, Engine engine, DirectBuffer buffer, int offset) {
        Market market = engine.market();
        switch (Frame.templateId(buffer, offset)) {
            case TradedDecoder.TEMPLATE_ID -> {
                TradedDecoder trade = Frame.read(new TradedDecoder(), buffer, offset);
                String detail = "lots bought from "
                        + market.account(trade.sellAccount()).name() + " at " + Canonical.price(trade.price())
                        + (trade.qualified() == YesNo.YES ? "" : " (not qualified)");
                String symbol = market.series(trade.series()).symbol();
                String buyer = market.account(trade.buyAccount()).name();
                add(ofCommand, new Fact(OF_COMMAND, "trade", symbol, buyer, detail), side, trade.lots());
            }
            case TradeBustedDecoder.TEMPLATE_ID ->
                noteBust(side, market, Frame.read(new TradeBustedDecoder(), buffer, offset));
            case TransferredDecoder.TEMPLATE_ID ->
                noteTransfer(side, market, Frame.read(new TransferredDecoder(), buffer, offset));
            case RefusedDecoder.TEMPLATE_ID ->
                noteRefusal(
                        side,
                        "symbol",
                        Frame.read(new RefusedDecoder(), buffer, offset).reason());
            case EntryRefusedDecoder.TEMPLATE_ID -> {
                EntryRefusedDecoder refusal = Frame.read(new EntryRefusedDecoder(), buffer, offset);
                noteRefusal(side, "entries." + refusal.entry() + ".symbol", refusal.reason());
            }
            case ClosePricedDecoder.TEMPLATE_ID -> {
                ClosePricedDecoder close = Frame.read(new ClosePricedDecoder(), buffer, offset);
                String symbol = market.series(close.series()).symbol();
                values(ofDay, new Fact(close.date(), "close", symbol, null, null))[side] = Rows.price(close.close());
                values(ofDay, new Fact(close.date(), "official", symbol, null, null))[side] =
                        Rows.price(close.official());
            }
            case AssignedDecoder.TEMPLATE_ID -> {
                AssignedDecoder drawn = Frame.read(new AssignedDecoder(), buffer, offset);
                String symbol = market.series(drawn.series()).symbol();
                String writer = market.account(drawn.account()).name();
                add(ofDay, new Fact(drawn.date(), "assignment", symbol, writer, "lots"), side, drawn.lots());
            }
            case MarginChargedDecoder.TEMPLATE_ID -> {
                MarginChargedDecoder charge = Frame.read(new MarginChargedDecoder(), buffer, offset);
                Fact fact = new Fact(
                        charge.date(),
                        "margin",
                        market.underlying(charge.underlying()).symbol(),
                        market.account(charge.account()).name(),
                        charge.currency().name());
                values(ofDay, fact)[side] = Rows.money(charge.margin());
            }
            default -> {}
        }
    }

    private void noteRefusal(int side, String symbolField, Reason reason) {
        RecordText refused = replay.command();
        Fact fact =
                new Fact(OF_COMMAND, "refusal", refused.get(symbolField), refused.get("account"), refused.get("id"));
        values(ofCommand, fact)[side] = Rows.word(reason);
    }

    private void noteBust(int side, Market market, TradeBustedDecoder bust) {
        String detail = "lots bought from " + market.account(bust.sellAccount()).name() + " at "
                + Canonical.price(bust.price())
                + (bust.newPrice() == Micros.NONE ? ", undone" : ", repriced to " + Canonical.price(bust.newPrice()));
        String symbol = market.series(bust.series()).symbol();
        String buyer = market.account(bust.buyAccount()).name();
        add(ofCommand, new Fact(OF_COMMAND, "bust", symbol, buyer, detail), side, bust.lots());
    }

    private void noteTransfer(int side, Market market, TransferredDecoder moved) {
        String detail = "lots given to " + market.account(moved.to()).name();
        String symbol = market.series(moved.series()).symbol();
        String giver = market.account(moved.from()).name();
        add(ofCommand, new Fact(OF_COMMAND, "transfer", symbol, giver, detail), side, moved.lots());
    }

    private static @Nullable Object[] values(Map<Fact, @Nullable Object[]> facts, Fact fact) {
        return facts.computeIfAbsent(fact, absent -> new Object[2]);
    }

    private static void add(Map<Fact, @Nullable Object[]> facts, Fact fact, int side, long lots) {
        @Nullable Object[] values = values(facts, fact);
        values[side] = values[side] instanceof Long earlier ? earlier + lots : lots;
    }

    private void settleBefore(int day) {
        Map<Fact, @Nullable Object[]> past = new LinkedHashMap<>(ofDay);
        past.keySet().removeIf(fact -> fact.day >= day);
        ofDay.keySet().removeIf(fact -> fact.day < day);
        settle(past, null);
    }

    private void settle(Map<Fact, @Nullable Object[]> facts, @Nullable Long record) {
        facts.forEach((fact, values) -> {
            if (!Objects.equals(values[JOURNAL], values[REPLAYED])) {
                counts.merge(fact.what, 1L, Long::sum);
                String date = Canonical.date(fact.day == OF_COMMAND ? commandDay : fact.day);
                rows.add(
                        date,
                        fact.what,
                        record,
                        fact.symbol,
                        fact.account,
                        fact.detail,
                        values[JOURNAL],
                        values[REPLAYED]);
            }
        });
        facts.clear();
    }
}
