package org.rueda.engine.core;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import org.agrona.DirectBuffer;
import org.agrona.MutableDirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.rueda.engine.clearing.corporate.Adjustments;
import org.rueda.engine.clearing.corporate.CouponProceeds;
import org.rueda.engine.clearing.corporate.Subscriptions;
import org.rueda.engine.clearing.exercise.Delivery;
import org.rueda.engine.clearing.exercise.ExerciseRequests;
import org.rueda.engine.clearing.exercise.Expiry;
import org.rueda.engine.clearing.exercise.Rounds;
import org.rueda.engine.clearing.intervention.Defaults;
import org.rueda.engine.clearing.intervention.ForcedCloses;
import org.rueda.engine.clearing.ledger.Ledger;
import org.rueda.engine.clearing.position.CashTrades;
import org.rueda.engine.clearing.position.Positions;
import org.rueda.engine.clearing.trade.Allocations;
import org.rueda.engine.clearing.trade.Booking;
import org.rueda.engine.clearing.trade.Distribution;
import org.rueda.engine.clearing.trade.Undistributed;
import org.rueda.engine.core.day.EndOfDay;
import org.rueda.engine.core.day.Steps;
import org.rueda.engine.log.Bytes;
import org.rueda.engine.log.EventLog;
import org.rueda.engine.log.Refusal;
import org.rueda.engine.log.Refusals;
import org.rueda.engine.log.Routes;
import org.rueda.engine.log.Stateful;
import org.rueda.engine.market.Listings;
import org.rueda.engine.market.Logins;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Registry;
import org.rueda.engine.market.Timetable;
import org.rueda.engine.risk.collateral.Calls;
import org.rueda.engine.risk.collateral.CollateralRequests;
import org.rueda.engine.risk.collateral.Holdings;
import org.rueda.engine.risk.collateral.Valuation;
import org.rueda.engine.risk.limit.Controls;
import org.rueda.engine.risk.limit.Limits;
import org.rueda.engine.risk.limit.Quotas;
import org.rueda.engine.risk.margin.Margins;
import org.rueda.engine.trading.book.Books;
import org.rueda.engine.trading.book.BooksSnapshot;
import org.rueda.engine.trading.book.MassCancels;
import org.rueda.engine.trading.book.Matcher;
import org.rueda.engine.trading.book.OrderEntry;
import org.rueda.engine.trading.book.OrderEvents;
import org.rueda.engine.trading.book.RiskChecks;
import org.rueda.engine.trading.book.TermChecks;
import org.rueda.engine.trading.combination.LegPricer;
import org.rueda.engine.trading.price.Closes;
import org.rueda.engine.trading.price.Prices;
import org.rueda.engine.trading.price.Tape;
import org.rueda.journal.Frame;
import org.rueda.journal.record.ClockDecoder;
import org.rueda.journal.record.OriginDecoder;
import org.rueda.journal.record.Reason;
import org.rueda.journal.record.RevealDecoder;

/**
 * The market's state and rules. It touches no clock, thread or file: given the same commands it writes the same bytes.
 * One thread at a time may use it, and after any exception it must be thrown away.
 */
public final class Engine {
    /** The format of {@link #save}. */
    public static final int SNAPSHOT_VERSION = 1;

    private static final int TIME_OFFSET = Frame.BODY_OFFSET + OriginDecoder.timeEncodingOffset();
    private static final int LOGIN_OFFSET = Frame.BODY_OFFSET + OriginDecoder.loginEncodingOffset();

    // The order of these fields is the order in which their parts apply an event.
    private final Routes routes = new Routes();
    private final EventLog log = routes.log();
    private final Refusals refusals = new Refusals(log);
    private final Market market = new Market();
    private final Timetable timetable = new Timetable(market, routes);
    private final Logins logins = new Logins(market, routes);
    private final Ledger ledger = new Ledger(market, timetable, routes);
    private final Positions positions;
    private final Prices prices;
    private final Tape tape;
    private final Controls controls;
    private final Quotas quotas;
    private final Books books;
    private final Margins margins;
    private final Valuation valuation;
    private final Holdings holdings;
    private final Calls calls;
    private final Rounds rounds;
    private final List<Stateful> parts;

    @SuppressWarnings("CheckReturnValue") // A desk enters itself in the routes, and is not needed again.
    public Engine() {
        new Registry(market, timetable, routes);
        new Listings(market, timetable, logins, routes, ledger::chargeListing);
        positions = new Positions(market, routes);
        CashTrades cashTrades = new CashTrades(market, timetable, routes);
        prices = new Prices(market, timetable, routes);
        tape = new Tape(market, routes);
        controls = new Controls(market, logins, routes);
        Limits limits = new Limits(market, timetable, logins, routes);
        quotas = new Quotas(market, positions, cashTrades, prices, limits, logins, routes);

        Booking booking = new Booking(market, timetable, positions, prices, tape, ledger, routes);
        Allocations allocations = new Allocations(market, timetable, positions, tape, ledger, routes);
        Undistributed undistributed = new Undistributed(positions, tape, allocations, log);
        new Distribution(market, timetable, logins, positions, tape, allocations, undistributed, quotas, routes);

        books = new Books(market, positions, prices, routes);
        OrderEvents events = new OrderEvents(books, positions, routes);
        LegPricer legPricer = new LegPricer(market, prices, positions);
        TermChecks terms = new TermChecks(market, timetable, controls, books, tape, refusals, routes);
        RiskChecks risk = new RiskChecks(market, timetable, positions, prices, controls, quotas, legPricer, refusals);
        Matcher matcher = new Matcher(market, timetable, positions, events, booking, legPricer);
        OrderEntry orders =
                new OrderEntry(market, logins, positions, books, events, terms, risk, matcher, refusals, routes);
        MassCancels massCancels = new MassCancels(
                market, timetable, logins, positions, books, controls, events, terms, risk, matcher, routes);

        margins = new Margins(market, timetable, positions, prices, log);
        valuation = new Valuation(market, prices);
        holdings = new Holdings(logins, margins, valuation, routes);
        calls = new Calls(market, timetable, holdings, log, routes);
        CollateralRequests collateral =
                new CollateralRequests(logins, margins, valuation, holdings, calls, ledger, log, routes);

        Adjustments adjustments =
                new Adjustments(market, positions, prices, holdings, massCancels, undistributed, log, routes);
        CouponProceeds coupons = new CouponProceeds(market, timetable, positions, ledger, routes);
        Subscriptions subscriptions =
                new Subscriptions(market, timetable, positions, prices, adjustments, coupons, ledger, routes);

        ExerciseRequests exercises =
                new ExerciseRequests(market, timetable, logins, positions, terms, ledger, refusals, log, books, routes);
        Delivery delivery =
                new Delivery(market, positions, cashTrades, prices, tape, ledger, undistributed, coupons, log, routes);
        rounds = new Rounds(market, timetable, positions, prices, exercises, delivery, log, routes);
        new ForcedCloses(market, timetable, positions, prices, massCancels, undistributed, booking, delivery, routes);
        new Defaults(timetable, logins, positions, orders, massCancels, collateral, routes);

        Closes closes = new Closes(market, timetable, prices, tape, log);
        Expiry expiry = new Expiry(market, timetable, positions, margins, exercises, coupons, ledger, log);
        EndOfDay endOfDay = new EndOfDay(market, timetable, positions, closes, expiry, margins, calls, ledger);
        new Steps(timetable, massCancels, undistributed, rounds, subscriptions, calls, quotas, endOfDay, log, routes);

        parts = List.of(
                timetable,
                positions,
                cashTrades,
                prices,
                tape,
                ledger,
                controls,
                limits,
                allocations,
                new BooksSnapshot(market, positions, books),
                holdings,
                calls,
                coupons,
                subscriptions,
                rounds);
    }

    /** The engine that {@link #save} saved. */
    public static Engine load(DataInput in) throws IOException {
        int version = in.readInt();
        if (version != SNAPSHOT_VERSION) {
            throw new IOException("the state is in format " + version + ", and this release reads " + SNAPSHOT_VERSION);
        }
        Engine engine = new Engine();
        for (int left = in.readInt(); left > 0; left--) {
            byte[] record = new byte[in.readUnsignedShort()];
            in.readFully(record);
            engine.routes.apply(new UnsafeBuffer(record), 0);
        }
        for (Stateful part : engine.parts) {
            part.load(in);
        }
        return engine;
    }

    public static long timeNanos(DirectBuffer command, int offset) {
        return command.getLong(offset + TIME_OFFSET, LITTLE_ENDIAN);
    }

    public static void timeNanos(MutableDirectBuffer command, int offset, long timeNanos) {
        command.putLong(offset + TIME_OFFSET, timeNanos, LITTLE_ENDIAN);
    }

    public static int login(DirectBuffer command, int offset) {
        return command.getInt(offset + LOGIN_OFFSET, LITTLE_ENDIAN);
    }

    public static void login(MutableDirectBuffer command, int offset, int login) {
        command.putInt(offset + LOGIN_OFFSET, login, LITTLE_ENDIAN);
    }

    public EventLog log() {
        return log;
    }

    public Market market() {
        return market;
    }

    public Timetable timetable() {
        return timetable;
    }

    public Logins logins() {
        return logins;
    }

    public Ledger ledger() {
        return ledger;
    }

    public Positions positions() {
        return positions;
    }

    public Prices prices() {
        return prices;
    }

    public Tape tape() {
        return tape;
    }

    public Controls controls() {
        return controls;
    }

    public Quotas quotas() {
        return quotas;
    }

    public Books books() {
        return books;
    }

    public Margins margins() {
        return margins;
    }

    public Valuation valuation() {
        return valuation;
    }

    public Holdings holdings() {
        return holdings;
    }

    public Calls calls() {
        return calls;
    }

    public Rounds rounds() {
        return rounds;
    }

    /** Whether this release has a rule for the command. */
    public boolean decides(int templateId) {
        return routes.decides(templateId);
    }

    /** Whether an agent's login may send the command; an operator's may send any. */
    public boolean isOpenToAgents(int templateId) {
        return routes.isOpenToAgents(templateId);
    }

    /** The declarations and events that made the reference data what it is, oldest first. */
    public List<byte[]> referenceRecords() {
        return routes.retainedRecords();
    }

    /**
     * Appends a command and its events to the log, and applies them. The steps that fall due by its time must have been
     * taken first, as {@link Scheduler} sees to.
     */
    public void decide(DirectBuffer buffer, int offset) {
        int logged = log.copy(buffer, offset);
        // The source is read where it can be, as a load from the copy would wait for the copy to land.
        byte[] bytes = buffer.byteArray() == null ? log.array() : buffer.byteArray();
        int at = buffer.byteArray() == null ? logged : buffer.wrapAdjustment() + offset;
        int templateId = Bytes.getUnsignedShort(bytes, at + Frame.TEMPLATE_OFFSET);
        if (!routes.decides(templateId)) {
            throw new IllegalStateException("no rule decides record type " + templateId);
        }
        timetable.advanceTo(Bytes.getLong(bytes, at + TIME_OFFSET));
        logins.sentBy(Bytes.getInt(bytes, at + LOGIN_OFFSET));
        routes.beginTransaction(templateId, buffer, offset);
        if (timetable.isStepDue() && !maySkipSteps(templateId)) {
            throw new IllegalStateException(
                    "a command came before the step " + timetable.nextStep() + ", which was due");
        }
        if (!logins.isSenderKnown() || (logins.agent() != null && !routes.isOpenToAgents(templateId))) {
            refusals.refuse(Reason.NOT_ALLOWED);
            return;
        }
        int untouched = log.length();
        try {
            routes.decide(templateId, bytes, at, logged);
        } catch (Refusal refusal) {
            if (log.length() != untouched) {
                throw new IllegalStateException("a command was refused after it had begun to take effect", refusal);
            }
            refusals.refuse(refusal);
        }
    }

    /** Folds a journaled record, command or event, into the state. No rule is consulted. */
    public void follow(DirectBuffer buffer, int offset) {
        int templateId = Frame.templateId(buffer, offset);
        if (templateId < Frame.FIRST_EVENT) {
            timetable.advanceTo(timeNanos(buffer, offset));
            logins.sentBy(login(buffer, offset));
            routes.beginTransaction(templateId, buffer, offset);
        } else {
            routes.apply(buffer, offset);
        }
    }

    /** Writes the whole state, between two transactions. Equal states give equal bytes. */
    public void save(DataOutput out) throws IOException {
        out.writeInt(SNAPSHOT_VERSION);
        out.writeInt(referenceRecords().size());
        for (byte[] record : referenceRecords()) {
            out.writeShort(record.length);
            out.write(record);
        }
        for (Stateful part : parts) {
            part.save(out);
        }
    }

    /** The market folder comes before the first step, since it says what the steps are. */
    private boolean maySkipSteps(int templateId) {
        return templateId == ClockDecoder.TEMPLATE_ID
                || templateId == RevealDecoder.TEMPLATE_ID
                || logins.sender() == Logins.FOLDER;
    }
}
