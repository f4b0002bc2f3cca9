package org.rueda.fix;

import org.jspecify.annotations.Nullable;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Timetable;
import org.rueda.fix.codec.Codes;
import org.rueda.fix.codec.Inbound;
import org.rueda.fix.codec.Tags;
import org.rueda.fix.codec.Values;
import org.rueda.journal.record.CoverEncoder;
import org.rueda.journal.record.ExerciseEncoder;
import org.rueda.venue.state.VenueState;

/** Turns an AL into an exercise or a cover. */
final class PositionEntry {
    static final int THRESHOLD_AMOUNT = 834;
    static final String ANOTHER_DAY = "A request acts when it comes, so its ClearingBusinessDate (715) is today";

    private final AcceptorContext context;
    private final SessionJournal journal;
    private final VenueState state;
    private final RequestNames names;
    private final CoverEncoder cover = new CoverEncoder();
    private final ExerciseEncoder exercise = new ExerciseEncoder();

    PositionEntry(AcceptorContext context, VenueState state, RequestNames names) {
        this.context = context;
        journal = context.journal;
        this.state = state;
        this.names = names;
    }

    /** Returns the reason if it offers nothing. */
    @Nullable
    String offer(Session session, Inbound message) {
        long type = message.integer(Tags.POS_TRANS_TYPE);
        long lots = OrderEntry.lots(message.micros(message.has(Tags.LONG_QTY) ? Tags.LONG_QTY : Tags.SHORT_QTY));
        boolean isAll = type == PositionReports.EXERCISE && lots == Values.NONE && message.is(Tags.POS_TYPE, "TOT");
        if ((type != PositionReports.EXERCISE && type != PositionReports.COVER)
                || message.integer(Tags.POS_MAINT_ACTION) != 1) {
            return "PosTransType is 1 to exercise, 5 to cover, or 3 or 4 for a transfer; and PosMaintAction is 1";
        } else if (names.account.length == 0
                || message.integer(Tags.NO_POSITIONS) != 1
                || (lots == Values.NONE && !isAll)) {
            return "Give an Account and one position: its LongQty, or PosType TOT to exercise all";
        } else if (lots == Values.UNREPRESENTABLE) {
            return OrderEntry.WHOLE_LOTS;
        } else if (message.firstAsking(THRESHOLD_AMOUNT) != 0) {
            return Codes.unsupported(THRESHOLD_AMOUNT);
        } else if (isForAnotherDay(message)) {
            return ANOTHER_DAY;
        } else if (type == PositionReports.COVER) {
            journal.stamp(journal.begin(cover).origin(), session);
            cover.lots(lots).putId(names.requestId.bytes, 0, names.requestId.length);
            cover.putAccount(names.account.bytes, 0, names.account.length);
            journal.offer(session, cover.putSymbol(names.symbol.bytes, 0, names.symbol.length));
        } else {
            journal.stamp(journal.begin(exercise).origin(), session);
            exercise.lots(isAll ? Long.MAX_VALUE : lots).putId(names.requestId.bytes, 0, names.requestId.length);
            exercise.putAccount(names.account.bytes, 0, names.account.length);
            journal.offer(session, exercise.putSymbol(names.symbol.bytes, 0, names.symbol.length));
        }
        return null;
    }

    /** An exercise after the close is registered on the next trading day, so it may bear that date. */
    private boolean isForAnotherDay(Inbound message) {
        long day = message.date(Tags.CLEARING_BUSINESS_DATE);
        int today = Timetable.dayOf(context.venue.marketNanos());
        Market market = state.directory().market();
        boolean mayBeNext = !state.isOpen() || market.settings().hours().alwaysOpen();
        return day != Values.NONE
                && day != today
                && !(mayBeNext && day == market.calendar().tradingDayAfter(today));
    }
}
