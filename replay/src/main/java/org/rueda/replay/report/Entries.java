package org.rueda.replay.report;

import java.math.BigDecimal;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.clearing.ledger.House;
import org.rueda.engine.clearing.ledger.Posting;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Series;
import org.rueda.journal.record.Currency;
import org.rueda.journal.record.PostedDecoder;
import org.rueda.journal.record.PostingKind;
import org.rueda.journal.record.TradedDecoder;
import org.rueda.replay.Replay;
import org.rueda.replay.Rows;

/** The clients' side of each double entry, as a replay comes to it. */
final class Entries {
    /**
     * @param amount negative if the account pays or delivers
     * @param counterparty an account's number, or a {@link House} number
     * @param series that of the trade behind it, if there is one
     * @param reason the operator's, for an adjustment
     */
    record Entry(
            int date,
            int due,
            Account account,
            PostingKind kind,
            String asset,
            BigDecimal amount,
            int counterparty,
            @Nullable Series series,
            @Nullable String reason) {
        boolean isMoney() {
            return Entries.isMoney(asset);
        }
    }

    private Entries() {}

    static void listen(Replay replay, Consumer<Entry> listener) {
        replay.on(new TradedDecoder(), trade -> {
            Series series = replay.market().series(trade.series());
            Posting.of(trade, replay.date(), series.currency())
                    .forEach(posting -> split(replay, posting, series, listener));
        });
        replay.on(new PostedDecoder(), posted -> split(replay, Posting.of(posted), null, listener));
    }

    static boolean isMoney(String asset) {
        return asset.equals(Currency.ARS.name()) || asset.equals(Currency.USD.name());
    }

    /** Money with its cents, and a security's units with no needless zeros. Neither is rounded. */
    static BigDecimal figure(String asset, BigDecimal amount) {
        BigDecimal shortest = amount.stripTrailingZeros();
        return shortest.setScale(Math.max(isMoney(asset) ? 2 : 0, shortest.scale()));
    }

    static String counterparty(Replay replay, int number) {
        for (House house : House.values()) {
            if (house.number() == number) {
                return Rows.word(house);
            }
        }
        return replay.account(number);
    }

    private static void split(Replay replay, Posting posting, @Nullable Series series, Consumer<Entry> listener) {
        BigDecimal amount = figure(posting.asset(), posting.amount());
        for (boolean pays : new boolean[] {true, false}) {
            int own = pays ? posting.from() : posting.to();
            if (own >= 0) {
                listener.accept(new Entry(
                        posting.date(),
                        posting.due(),
                        replay.market().account(own),
                        posting.kind(),
                        posting.asset(),
                        pays ? amount.negate() : amount,
                        pays ? posting.to() : posting.from(),
                        series,
                        posting.kind() == PostingKind.ADJUSTMENT
                                ? replay.command().get("reason")
                                : null));
            }
        }
    }
}
