package org.rueda.venue.readmodel;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.agrona.DirectBuffer;
import org.agrona.collections.Int2ObjectHashMap;
import org.agrona.collections.Long2LongHashMap;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.core.Engine;
import org.rueda.engine.core.RefusalText;
import org.rueda.engine.log.Texts;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Agent;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Underlying;
import org.rueda.engine.money.Micros;
import org.rueda.engine.trading.auction.AuctionPrice;
import org.rueda.engine.trading.book.Book;
import org.rueda.engine.trading.book.Ladder;
import org.rueda.engine.trading.book.Level;
import org.rueda.engine.trading.book.Order;
import org.rueda.engine.trading.implied.ImpliedPrice;
import org.rueda.engine.trading.price.UnderlyingPrices;
import org.rueda.journal.Frame;
import org.rueda.journal.record.AcceptedDecoder;
import org.rueda.journal.record.EntryRefusedDecoder;
import org.rueda.journal.record.HalfEndedDecoder;
import org.rueda.journal.record.HalfEnteredDecoder;
import org.rueda.journal.record.ImpliedMatchedDecoder;
import org.rueda.journal.record.MatchedDecoder;
import org.rueda.journal.record.NegotiatedDecoder;
import org.rueda.journal.record.NewOrderDecoder;
import org.rueda.journal.record.OrderAcceptedDecoder;
import org.rueda.journal.record.OrderEndedDecoder;
import org.rueda.journal.record.OrderRefilledDecoder;
import org.rueda.journal.record.OrderReplacedDecoder;
import org.rueda.journal.record.OrderStateDecoder;
import org.rueda.journal.record.OrderTriggeredDecoder;
import org.rueda.journal.record.OriginDecoder;
import org.rueda.journal.record.PhasesPlannedDecoder;
import org.rueda.journal.record.ProtectDecoder;
import org.rueda.journal.record.ProtectionTrippedDecoder;
import org.rueda.journal.record.QuotedDecoder;
import org.rueda.journal.record.Reason;
import org.rueda.journal.record.RefusedDecoder;
import org.rueda.journal.record.Side;
import org.rueda.journal.record.TradedDecoder;
import org.rueda.journal.record.TransferEndedDecoder;
import org.rueda.journal.record.TransferRequestedDecoder;
import org.rueda.journal.record.UnderlyingPriceDecoder;
import org.rueda.replay.Replay;
import org.rueda.venue.CommandIngress;
import org.rueda.venue.SeriesFacts;
import org.rueda.venue.login.Login;

/**
 * The market as the journal's durable records leave it, with the day's history. Only {@link ReadModel#read} lends it.
 */
public final class LiveMarket {
    /** Records of each kind since the server started. */
    public record Counts(long commands, long orders, long trades, long refusals) {}

    /** The lots shown at one price. */
    public record Quote(long priceMicros, long lots) {}

    private final Replay replay;
    private final Engine engine;
    private final Feed feed;
    private final OrderLog orders;
    private final TradeLog trades;
    private final DayTrades bookedTrades;
    private final DayPositions positions;
    private final DayResults results;
    private final OriginDecoder origin = new OriginDecoder();

    private final Long2LongHashMap changedAt = new Long2LongHashMap(0);
    private final Int2ObjectHashMap<List<Series>> linked = new Int2ObjectHashMap<>();
    private final OrderStateDecoder orderState = new OrderStateDecoder();
    private final QuotedDecoder quoted = new QuotedDecoder();
    private final TradedDecoder traded = new TradedDecoder();
    private boolean isRefusalListed;
    private long allChangedAt;
    private long commandCount;
    private long orderCount;
    private long tradeCount;
    private long refusalCount;

    LiveMarket(Replay replay, OpeningPrices.Saved opening, int feedBacklog) {
        this.replay = replay;
        engine = replay.engine();
        feed = new Feed(this, feedBacklog);
        trades = new TradeLog(replay, feed);
        bookedTrades = new DayTrades(replay);
        orders = new OrderLog(replay, bookedTrades);
        positions = new DayPositions(replay, opening);
        results = new DayResults(replay, positions);
        Rejections rejections = new Rejections(this);
        replay.on(new RefusedDecoder(), refused -> {
            // The refusal of a repeated id must not pass for the state of the order that has it.
            if (isRefusalListed && refused.reason() != Reason.DUPLICATE_ID) {
                rejections.log(replay.command(), RefusalText.of(refused));
            }
        });
    }

    /** Follows one more record, or returns false if there is none yet. */
    boolean step() {
        boolean hasStepped = replay.step();
        if (hasStepped) {
            follow(replay.buffer(), replay.offset());
        }
        return hasStepped;
    }

    boolean isAtCommand() {
        return Frame.isCommand(replay.buffer(), replay.offset());
    }

    private void follow(DirectBuffer buffer, int offset) {
        int kind = Frame.templateId(buffer, offset);
        orderCount += kind == OrderAcceptedDecoder.TEMPLATE_ID ? 1 : 0;
        switch (kind) {
            // Each of these starts with an order's state.
            case OrderAcceptedDecoder.TEMPLATE_ID,
                    OrderReplacedDecoder.TEMPLATE_ID,
                    OrderEndedDecoder.TEMPLATE_ID,
                    OrderTriggeredDecoder.TEMPLATE_ID,
                    ImpliedMatchedDecoder.TEMPLATE_ID,
                    MatchedDecoder.TEMPLATE_ID ->
                changed(orderState.wrap(buffer, offset + Frame.BODY_OFFSET).series());
            case TradedDecoder.TEMPLATE_ID -> {
                tradeCount++;
                changed(Frame.read(traded, buffer, offset).series());
            }
            case QuotedDecoder.TEMPLATE_ID ->
                changed(Frame.read(quoted, buffer, offset).series());
            case AcceptedDecoder.TEMPLATE_ID -> accepted();
            case RefusedDecoder.TEMPLATE_ID, EntryRefusedDecoder.TEMPLATE_ID -> refusalCount++;
            // None of these shows in market data.
            case OrderRefilledDecoder.TEMPLATE_ID,
                    ProtectionTrippedDecoder.TEMPLATE_ID,
                    PhasesPlannedDecoder.TEMPLATE_ID,
                    HalfEnteredDecoder.TEMPLATE_ID,
                    HalfEndedDecoder.TEMPLATE_ID,
                    NegotiatedDecoder.TEMPLATE_ID,
                    TransferRequestedDecoder.TEMPLATE_ID,
                    TransferEndedDecoder.TEMPLATE_ID -> {}
            default -> {
                if (Frame.isCommand(buffer, offset)) {
                    feed.betweenTransactions();
                    commandCount++;
                    int reference =
                            origin.wrap(buffer, offset + Frame.BODY_OFFSET).reference();
                    isRefusalListed = CommandIngress.isSourceOf(reference)
                            || (reference > 0 && kind == NewOrderDecoder.TEMPLATE_ID);
                } else {
                    allChanged();
                }
            }
        }
    }

    /** A command has taken effect as given. Two of those may come many times a second. */
    private void accepted() {
        if (replay.commandTemplateId() == UnderlyingPriceDecoder.TEMPLATE_ID) {
            changed(~market().requireUnderlying(requireNonNull(replay.command().get("symbol")))
                    .number());
        } else if (replay.commandTemplateId() != ProtectDecoder.TEMPLATE_ID) {
            allChanged();
        }
    }

    private void allChanged() {
        allChangedAt = replay.record();
        linked.clear();
        feed.allChanged();
    }

    private void changed(int instrument) {
        changedAt.put(instrument, replay.record());
        feed.changed(instrument);
    }

    void restartCounts() {
        commandCount = 0;
        orderCount = 0;
        tradeCount = 0;
        refusalCount = 0;
    }

    public Counts counts() {
        return new Counts(commandCount, orderCount, tradeCount, refusalCount);
    }

    public long records() {
        return replay.record();
    }

    /** The last record that may have changed the series' book or figures. */
    public long changedAt(Series series) {
        return changedAt(series.number());
    }

    public long changedAt(int series) {
        return Math.max(allChangedAt, changedAt.get(series));
    }

    /** The last record that may have changed the instrument's implied prices through another book. */
    public long linkedChangedAt(int instrument) {
        long last = 0;
        for (Series other : linked(instrument)) {
            last = Math.max(last, changedAt.get(other.number()));
        }
        return last;
    }

    /** The series whose books imply prices for an instrument. Its own does the same for them. */
    List<Series> linked(int instrument) {
        List<Series> others = linked.get(instrument);
        if (others == null) {
            boolean isSeries = instrument >= 0 && market().hasSeries(instrument);
            others = isSeries ? engine.impliedBy(market().series(instrument)) : List.of();
            linked.put(instrument, others);
        }
        return others;
    }

    /** The last record that may have changed any series: a listing, a change of phase, a bust or a close. */
    public long allChangedAt() {
        return allChangedAt;
    }

    public Market market() {
        return engine.market();
    }

    public boolean reaches(Login asker, int account) {
        return asker.reaches(market().account(account).agent().name());
    }

    /** The day of the series' latest close: the last that ended, or the series' expiry if that came first. */
    public int closeDay(Series series) {
        return Math.min(
                series.expiryDay(),
                market().calendar().tradingDayBefore(engine.timetable().today()));
    }

    public DayTrades bookedTrades() {
        return bookedTrades;
    }

    public Engine engine() {
        return engine;
    }

    public Feed feed() {
        return feed;
    }

    public OrderLog orders() {
        return orders;
    }

    public TradeLog trades() {
        return trades;
    }

    public DayPositions positions() {
        return positions;
    }

    public DayResults results() {
        return results;
    }

    /** The engine's number for the login, or -1 until it is registered. */
    public int loginNumber(Login login) {
        return engine.logins().numberOf(login.user(), login.agent());
    }

    /** Null alike if there is no such account and if it is another agent's, so that nobody learns which. */
    public @Nullable Account account(Login asker, String name) {
        Account account = engine.market().account(name);
        return account != null && asker.reaches(account.agent().name()) ? account : null;
    }

    public List<Account> accounts(Login asker) {
        Agent agent = engine.market().agent(asker.agent());
        if (!asker.role().isOfOneAgent()) {
            return engine.market().accounts();
        }
        return agent == null ? List.of() : agent.accounts();
    }

    /** The account's live orders, newest first. */
    public Stream<OrderReport> working(Account account) {
        List<Order> live = engine.books().orders(account);
        return IntStream.range(0, live.size()).mapToObj(i -> report(live.get(live.size() - 1 - i)));
    }

    /** The latest that is known of an order which is live or ended today, if the asker reaches it. */
    public @Nullable OrderReport order(Login asker, long number) {
        OrderReport live = reached(asker, engine.books().order(number));
        return live != null || number == 0
                ? live
                : orders.ofOrder(asker, number)
                        .filter(report -> report.status().isOfTheOrder())
                        .findFirst()
                        .orElse(null);
    }

    /** The last report under an id. Ids are each login's own, so the asker's comes before a colleague's. */
    public @Nullable OrderReport request(Login asker, String id) {
        int own = loginNumber(asker);
        return orders.withId(asker, id)
                .filter(report -> report.login() == own)
                .findFirst()
                .or(() -> orders.withId(asker, id).findFirst())
                .orElseGet(() -> IntStream.range(1, engine.logins().all().size())
                        .boxed()
                        .map(login -> reached(asker, engine.books().order(login, Texts.of(id))))
                        .filter(Objects::nonNull)
                        .min(Comparator.comparing(report -> report.login() != own))
                        .orElse(null));
    }

    /** In a call, its indicative price; otherwise that of the day's latest auction. Null if there is none. */
    public @Nullable Quote auction(Series series) {
        SeriesFacts.Call call = SeriesFacts.call(engine, series);
        if (call != null) {
            AuctionPrice price = call.indicative();
            return price == null ? null : new Quote(price.priceMicros(), price.lots());
        }
        TradeLog.Totals day = trades.totals(series);
        return day.auctionLots == 0 ? null : new Quote(day.auctionMicros, day.auctionLots);
    }

    /** The day's latest price of an underlying, or {@link Micros#NONE}. */
    public long priceMicros(Underlying underlying) {
        UnderlyingPrices.Latest latest = engine.underlyingPrices().of(underlying);
        return latest == null ? Micros.NONE : latest.priceMicros();
    }

    /** The best implied bid or offer, or null. {@link #depth} leaves it out. */
    public @Nullable Quote implied(Series series, Side side) {
        ImpliedPrice best = engine.implied(series, side);
        return best == null ? null : new Quote(best.priceMicros(), best.lots());
    }

    /** Up to so many of a side's prices, best first. */
    public List<Quote> depth(Series series, Side side, int most) {
        Book book = engine.books().of(series);
        Ladder ladder = side == Side.BUY ? book.bids() : book.offers();
        List<Quote> quotes = new ArrayList<>();
        for (Level level = ladder.best(); level != null && quotes.size() < most; level = ladder.after(level)) {
            quotes.add(new Quote(level.priceMicros(), level.lots()));
        }
        return quotes;
    }

    private @Nullable OrderReport reached(Login asker, @Nullable Order order) {
        return order != null && asker.reaches(order.account().agent().name()) ? report(order) : null;
    }

    private OrderReport report(Order order) {
        return OrderReport.of(order, engine.books().id(order), replay.timeNanos());
    }
}
