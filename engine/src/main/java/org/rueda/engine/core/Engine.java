package org.rueda.engine.core;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import org.agrona.DirectBuffer;
import org.agrona.MutableDirectBuffer;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.clearing.exercise.Rounds;
import org.rueda.engine.clearing.intervention.DefaultFund;
import org.rueda.engine.clearing.intervention.Payments;
import org.rueda.engine.clearing.ledger.Arrears;
import org.rueda.engine.clearing.ledger.CashAdjustments;
import org.rueda.engine.clearing.ledger.Ledger;
import org.rueda.engine.clearing.ledger.NetFlows;
import org.rueda.engine.clearing.position.CashTrades;
import org.rueda.engine.clearing.position.Positions;
import org.rueda.engine.clearing.trade.Allocations;
import org.rueda.engine.clearing.trade.Booking;
import org.rueda.engine.clearing.transfer.Transfers;
import org.rueda.engine.log.EventLog;
import org.rueda.engine.log.Routes;
import org.rueda.engine.market.CheckpointChain;
import org.rueda.engine.market.FolderRows;
import org.rueda.engine.market.Listings;
import org.rueda.engine.market.Logins;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.ReferenceData;
import org.rueda.engine.market.Registry;
import org.rueda.engine.market.Revisions;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Sweeps;
import org.rueda.engine.market.Timetable;
import org.rueda.engine.market.Warnings;
import org.rueda.engine.risk.PreTrade;
import org.rueda.engine.risk.collateral.Calls;
import org.rueda.engine.risk.collateral.Debts;
import org.rueda.engine.risk.collateral.Holdings;
import org.rueda.engine.risk.collateral.Valuation;
import org.rueda.engine.risk.credit.Credit;
import org.rueda.engine.risk.limit.Controls;
import org.rueda.engine.risk.limit.Limits;
import org.rueda.engine.risk.limit.Quotas;
import org.rueda.engine.risk.limit.Restrictions;
import org.rueda.engine.risk.margin.Margins;
import org.rueda.engine.trading.auction.AuctionPrice;
import org.rueda.engine.trading.book.Books;
import org.rueda.engine.trading.implied.ImpliedPrice;
import org.rueda.engine.trading.negotiated.Negotiations;
import org.rueda.engine.trading.phase.Phases;
import org.rueda.engine.trading.price.Bands;
import org.rueda.engine.trading.price.Close;
import org.rueda.engine.trading.price.CurrentPrices;
import org.rueda.engine.trading.price.FinalPrices;
import org.rueda.engine.trading.price.Model;
import org.rueda.engine.trading.price.PriceEntry;
import org.rueda.engine.trading.price.Prices;
import org.rueda.engine.trading.price.Tape;
import org.rueda.engine.trading.price.UnderlyingPrices;
import org.rueda.engine.trading.quote.Protections;
import org.rueda.journal.Frame;
import org.rueda.journal.record.OriginDecoder;
import org.rueda.journal.record.Side;

/**
 * The market's state and rules. It touches no clock, thread or file: given the same commands it writes the same bytes.
 * One thread at a time may use it, and after any exception it must be thrown away.
 */
public final class Engine {

    static final int TIME_OFFSET = Frame.BODY_OFFSET + OriginDecoder.timeEncodingOffset();
    static final int LOGIN_OFFSET = Frame.BODY_OFFSET + OriginDecoder.loginEncodingOffset();

    // The order of these fields is the order in which their parts apply an event.
    private final Routes routes = new Routes();
    private final EventLog log = routes.log();
    private final Market market = new Market();
    private final SnapshotFormat snapshot = new SnapshotFormat(routes);
    private final Warnings warnings = new Warnings(market, routes);
    private final Logins logins = new Logins(market, routes);
    private final ReferenceData referenceData = snapshot.add("market", new ReferenceData(market, logins));
    private final FolderRows folderRows = snapshot.add("folder", new FolderRows(market, routes));
    private final Timetable timetable = snapshot.add("timetable", new Timetable(market, routes));
    private final Sweeps sweeps = snapshot.add("sweeps", new Sweeps(market, timetable, routes));
    private final Ledger ledger = snapshot.add("ledger", new Ledger(market, timetable, routes));
    private final Restrictions restrictions = snapshot.add("restrictions", new Restrictions(market, routes));
    private final Arrears arrears =
            snapshot.add("arrears", new Arrears(market, timetable, ledger, restrictions::isTracked, routes));
    private final NetFlows flows = new NetFlows(market, timetable, ledger, routes);
    private final CheckpointChain checkpoints = snapshot.add("checkpoints", new CheckpointChain(routes));
    private final Positions positions;
    private final Prices prices;
    private final CurrentPrices currentPrices;
    private final FinalPrices finals;
    private final Model model;
    private final UnderlyingPrices underlyingPrices;
    private final Tape tape;
    private final Controls controls;
    private final Risk risk;
    private final Phases phases;
    private final Bands bands;
    private final Trading trading;
    private final ClearingHouse house;
    private final Dispatch dispatch;

    @SuppressWarnings("CheckReturnValue") // A rule enters itself in the routes, and is not needed again.
    public Engine() {
        new Revisions(market, routes);
        new Registry(market, timetable, warnings, this::postpone, routes);
        new Listings(market, timetable, logins, warnings, ledger::chargeListing, each -> prices().spot(each), routes);
        new CashAdjustments(market, ledger, routes);
        positions = snapshot.add("positions", new Positions(market, routes));
        CashTrades cashTrades = snapshot.add("cash trades", new CashTrades(market, timetable, routes));
        prices = snapshot.add("prices", new Prices(market, timetable, routes));
        finals = new FinalPrices(market, prices, warnings, log);
        model = new Model(market, timetable, prices);
        currentPrices = new CurrentPrices(market, timetable, prices, finals, model);
        new PriceEntry(market, timetable, prices, currentPrices, warnings, routes);
        underlyingPrices =
                snapshot.add("underlying prices", new UnderlyingPrices(market, timetable, prices, warnings, routes));
        tape = snapshot.add("tape", new Tape(market, routes));
        controls = snapshot.add("controls", new Controls(market, logins, routes));

        phases = snapshot.add("phases", new Phases(market, timetable, controls, routes));
        bands = new Bands(market, prices);
        Booking booking = new Booking(market, timetable, positions, prices, tape, phases, ledger, routes);
        Books books = new Books(market, positions, prices, routes);
        risk = new Risk(this, books.own(), cashTrades, snapshot, routes);
        trading = new Trading(this, books, booking, warnings, snapshot, routes);
        house = new ClearingHouse(this, trading, booking, cashTrades, warnings, snapshot, routes);
        dispatch = new Dispatch(this, trading, routes);
    }

    /** The engine that {@link #save} saved. */
    public static Engine load(DataInput in) throws IOException {
        Engine engine = new Engine();
        engine.snapshot.load(in);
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

    public CheckpointChain checkpoints() {
        return checkpoints;
    }

    public Ledger ledger() {
        return ledger;
    }

    public NetFlows flows() {
        return flows;
    }

    public Positions positions() {
        return positions;
    }

    public Prices prices() {
        return prices;
    }

    public CurrentPrices currentPrices() {
        return currentPrices;
    }

    public FinalPrices finalPrices() {
        return finals;
    }

    public UnderlyingPrices underlyingPrices() {
        return underlyingPrices;
    }

    public Protections protections() {
        return trading.protections;
    }

    public Model model() {
        return model;
    }

    /** The closes that would be fixed if the day ended now. */
    public List<Close> closesNow() {
        return house.closes.preview(trading.day.closingQuotes()::standing);
    }

    public Tape tape() {
        return tape;
    }

    public Controls controls() {
        return controls;
    }

    public Restrictions restrictions() {
        return restrictions;
    }

    public Arrears arrears() {
        return arrears;
    }

    public Payments payments() {
        return house.payments;
    }

    public DefaultFund fund() {
        return house.fund;
    }

    public Quotas quotas() {
        return risk.checks.quotas();
    }

    public Limits limits() {
        return risk.limits;
    }

    public Credit credit() {
        return risk.checks.credit();
    }

    public PreTrade preTrade() {
        return risk.checks;
    }

    public Books books() {
        return trading.books;
    }

    public Phases phases() {
        return phases;
    }

    public Bands bands() {
        return bands;
    }

    /** The price, lots and surplus of a series' call as they stand, or null unless it is in one that would trade. */
    public @Nullable AuctionPrice indicative(Series series) {
        return trading.uncrossing.indicative(series);
    }

    /** The series' best implied bid or offer, or null if it has none. */
    public @Nullable ImpliedPrice implied(Series series, Side side) {
        return trading.implied.best(series, side);
    }

    /** The other series whose implied prices a change in that one's book may move. */
    public List<Series> impliedBy(Series series) {
        return trading.implied.dependents(series);
    }

    public Negotiations negotiations() {
        return trading.negotiations;
    }

    public Transfers transfers() {
        return house.transfers;
    }

    public Allocations allocations() {
        return house.allocations;
    }

    public Margins margins() {
        return risk.margins;
    }

    public Valuation valuation() {
        return risk.valuation;
    }

    public Holdings holdings() {
        return risk.holdings;
    }

    public Debts debts() {
        return risk.debts;
    }

    public Calls calls() {
        return house.calls;
    }

    public Rounds rounds() {
        return house.rounds;
    }

    /** Whether this release has a rule for the command. */
    public boolean decides(int templateId) {
        return routes.decides(templateId);
    }

    /** Whether an agent's login may send the command; an operator's may send any. */
    public boolean isOpenToAgents(int templateId) {
        return routes.isOpenToAgents(templateId);
    }

    public ReferenceData referenceData() {
        return referenceData;
    }

    public FolderRows folderRows() {
        return folderRows;
    }

    public Sweeps sweeps() {
        return sweeps;
    }

    /**
     * Appends a command and its events to the log, and applies them. The steps that fall due by its time must have been
     * taken first, as {@link Scheduler} sees to.
     */
    public void decide(DirectBuffer buffer, int offset) {
        dispatch.decide(buffer, offset);
    }

    /** Folds a journaled record, command or event, into the state. No rule is consulted. */
    public void follow(DirectBuffer buffer, int offset) {
        dispatch.follow(buffer, offset);
    }

    /** Writes the whole state, between two transactions. Equal states give equal bytes. */
    public void save(DataOutput out) throws IOException {
        snapshot.save(out);
    }

    private void postpone(int day) {
        house.lateHolidays.postpone(day);
    }
}
