package org.rueda.replay.report;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.clearing.ledger.House;
import org.rueda.engine.clearing.ledger.Posting;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Series;
import org.rueda.engine.trading.price.TradeKind;
import org.rueda.journal.record.AssignedDecoder;
import org.rueda.journal.record.CashExercisesPricedDecoder;
import org.rueda.journal.record.ClosePricedDecoder;
import org.rueda.journal.record.Currency;
import org.rueda.journal.record.DistributedDecoder;
import org.rueda.journal.record.ExercisedDecoder;
import org.rueda.journal.record.LapsedDecoder;
import org.rueda.journal.record.PostedDecoder;
import org.rueda.journal.record.PostingKind;
import org.rueda.journal.record.TradeBustedDecoder;
import org.rueda.journal.record.TradedDecoder;
import org.rueda.replay.Replay;

/** The clients' side of each double entry, as a replay comes to it. */
final class Entries {
    /**
     * @param amount negative if the account pays or delivers
     * @param counterparty an account's number, or a {@link House} number
     * @param series that of the trade, exercise or position behind it, if there is one
     * @param trade the number of that trade
     * @param reason the operator's, for an adjustment; {@code busted} or {@code repriced} where a trade is put right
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
            @Nullable Long trade,
            @Nullable String reason) {
        boolean isMoney() {
            return Entries.isMoney(asset);
        }

        boolean putsTradeRight() {
            return trade != null && reason != null;
        }
    }

    private final Replay replay;
    private final Consumer<Entry> listener;

    // A posting names no series or trade, so those are taken from the events around it.
    private final List<Posting> held = new ArrayList<>();
    private long distributed;
    private int exercised;
    private long exercisedIn;
    private long busted;
    private long bustedIn;

    private Entries(Replay replay, Consumer<Entry> listener) {
        this.replay = replay;
        this.listener = listener;
    }

    static void listen(Replay replay, Consumer<Entry> listener) {
        Entries entries = new Entries(replay, listener);
        replay.on(new TradedDecoder(), entries::traded);
        replay.on(new PostedDecoder(), posted -> entries.posted(Posting.of(posted)));
        replay.on(new DistributedDecoder(), moved -> entries.distributed = moved.trade());
        replay.on(new TradeBustedDecoder(), bust -> {
            entries.busted = bust.trade();
            entries.bustedIn = replay.commandNumber();
        });
        replay.on(new ExercisedDecoder(), holder -> entries.exercised(holder.series()));
        replay.on(new AssignedDecoder(), writer -> entries.exercised(writer.series()));
        replay.on(new CashExercisesPricedDecoder(), priced -> entries.exercised(priced.series()));
        replay.on(new ClosePricedDecoder(), close -> entries.release(close.series()));
        replay.on(new LapsedDecoder(), lapsed -> entries.release(lapsed.series()));
    }

    static boolean isMoney(String asset) {
        return asset.equals(Currency.ARS.name()) || asset.equals(Currency.USD.name());
    }

    /** Money with its cents, and a security's units with no needless zeros. Neither is rounded. */
    static BigDecimal figure(String asset, BigDecimal amount) {
        BigDecimal shortest = amount.stripTrailingZeros();
        return shortest.setScale(Math.max(isMoney(asset) ? 2 : 0, shortest.scale()));
    }

    private void traded(TradedDecoder trade) {
        Series series = replay.market().series(trade.series());
        Posting.of(trade, replay.date(), series.currency()).forEach(posting -> split(posting, series, trade.trade()));
    }

    private void posted(Posting posting) {
        PostingKind kind = posting.kind();
        if (bustedIn == replay.commandNumber()) {
            split(posting, replay.engine().tape().series(busted), busted);
        } else if (isNamedLater(kind) || !held.isEmpty()) {
            held.add(posting);
        } else if ((kind == PostingKind.PREMIUM || kind == PostingKind.FEE)
                && posting.from() >= 0
                && posting.to() >= 0) {
            split(posting, replay.engine().tape().series(distributed), distributed);
        } else {
            boolean isOfExercise =
                    (kind == PostingKind.EXERCISE || kind == PostingKind.FEE) && exercisedIn == replay.commandNumber();
            split(posting, isOfExercise ? replay.market().series(exercised) : null, null);
        }
    }

    private void exercised(int series) {
        exercised = series;
        exercisedIn = replay.commandNumber();
    }

    private void release(int series) {
        held.forEach(posting ->
                split(posting, isNamedLater(posting.kind()) ? replay.market().series(series) : null, null));
        held.clear();
    }

    /** Variation is posted just before its series' close, and a forward's delivery before its position lapses. */
    private static boolean isNamedLater(PostingKind kind) {
        return kind == PostingKind.VARIATION || kind == PostingKind.FORWARD;
    }

    private void split(Posting posting, @Nullable Series series, @Nullable Long trade) {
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
                        trade,
                        reason(posting)));
            }
        }
    }

    private @Nullable String reason(Posting posting) {
        if (bustedIn == replay.commandNumber()) {
            return replay.engine().tape().kind(busted) == TradeKind.BUSTED ? "busted" : "repriced";
        }
        return posting.kind() == PostingKind.ADJUSTMENT ? replay.command().get("reason") : null;
    }
}
