package org.rueda.replay.report;

import java.math.BigDecimal;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.market.Account;
import org.rueda.journal.record.CallEndedDecoder;
import org.rueda.journal.record.CallOutcome;
import org.rueda.journal.record.CallReducedDecoder;
import org.rueda.journal.record.CollateralCalledDecoder;
import org.rueda.journal.record.Currency;
import org.rueda.journal.schema.Canonical;
import org.rueda.replay.Replay;

/** What happens to calls for collateral, as a replay comes to it. */
final class Calls {
    enum Event {
        CALLED,
        REDUCED,
        MET,
        MISSED
    }

    /**
     * @param amount what is owed after the event
     * @param due the deadline, given when a call is made or restated
     */
    record Call(
            int date,
            Account account,
            String currency,
            Event event,
            BigDecimal amount,
            @Nullable String due) {}

    private final Replay replay;
    private final Consumer<Call> listener;

    private Calls(Replay replay, Consumer<Call> listener) {
        this.replay = replay;
        this.listener = listener;
    }

    static void listen(Replay replay, Consumer<Call> listener) {
        Calls calls = new Calls(replay, listener);
        replay.on(
                new CollateralCalledDecoder(),
                e -> calls.tell(
                        e.date(), e.account(), e.currency(), Event.CALLED, e.amount(), Canonical.time(e.due())));
        replay.on(
                new CallReducedDecoder(),
                e -> calls.tell(replay.date(), e.account(), e.currency(), Event.REDUCED, e.amount(), null));
        replay.on(new CallEndedDecoder(), e -> {
            Event event = e.outcome() == CallOutcome.MET ? Event.MET : Event.MISSED;
            calls.tell(e.date(), e.account(), e.currency(), event, e.amount(), null);
        });
    }

    private void tell(int date, int account, Currency currency, Event event, String amount, @Nullable String due) {
        BigDecimal owed = Entries.figure(currency.name(), new BigDecimal(amount));
        listener.accept(new Call(date, replay.market().account(account), currency.name(), event, owed, due));
    }
}
