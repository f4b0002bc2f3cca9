package org.rueda.venue.view;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.agrona.DirectBuffer;
import org.agrona.collections.IntArrayList;
import org.agrona.concurrent.UnsafeBuffer;
import org.rueda.engine.core.Engine;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Series;
import org.rueda.engine.trading.book.Book;
import org.rueda.engine.trading.book.Ladder;
import org.rueda.engine.trading.book.Level;
import org.rueda.journal.Frame;
import org.rueda.journal.record.ClosePricedDecoder;
import org.rueda.journal.record.ExercisedDecoder;
import org.rueda.journal.record.LapsedDecoder;
import org.rueda.journal.record.LoginRegisteredDecoder;
import org.rueda.journal.record.MatchedDecoder;
import org.rueda.journal.record.OrderAcceptedDecoder;
import org.rueda.journal.record.OrderEndedDecoder;
import org.rueda.journal.record.OrderRefilledDecoder;
import org.rueda.journal.record.OrderReplacedDecoder;
import org.rueda.journal.record.OrderStateDecoder;
import org.rueda.journal.record.OrderTriggeredDecoder;
import org.rueda.journal.record.PostedDecoder;
import org.rueda.journal.record.RefusedDecoder;
import org.rueda.journal.record.SessionOpenedDecoder;
import org.rueda.journal.record.Side;
import org.rueda.journal.record.TradedDecoder;
import org.rueda.venue.login.Login;

/** The market as its durable records leave it: an engine that only follows, and the day's history beside it. */
public final class MarketView {
    private final Engine engine;
    private final Orders orders;
    private final DayTrades trades = new DayTrades();
    private final List<Tape> tapes = new ArrayList<>();
    private final IntArrayList changedSeries = new IntArrayList();

    /** The engine's number for each user and agent. */
    private final Map<String, Integer> loginNumbers = new TreeMap<>();

    private final OrderStateDecoder order = new OrderStateDecoder();
    private final OrderEndedDecoder orderEnded = new OrderEndedDecoder();
    private final MatchedDecoder matched = new MatchedDecoder();
    private final TradedDecoder traded = new TradedDecoder();
    private final UnsafeBuffer id = new UnsafeBuffer(0, 0);

    private long directoryChanges;
    private long buyOrder;
    private long sellOrder;

    public MarketView() {
        this(new Engine());
    }

    private MarketView(Engine engine) {
        this.engine = engine;
        orders = new Orders(engine);
    }

    public void follow(DirectBuffer buffer, int offset) {
        engine.follow(buffer, offset);
        switch (Frame.templateId(buffer, offset)) {
            case OrderAcceptedDecoder.TEMPLATE_ID,
                    OrderReplacedDecoder.TEMPLATE_ID,
                    OrderTriggeredDecoder.TEMPLATE_ID ->
                change(order.wrap(buffer, offset + Frame.BODY_OFFSET).series());
            case OrderEndedDecoder.TEMPLATE_ID -> {
                Frame.read(orderEnded, buffer, offset).wrapId(id);
                orders.ended.add(orderEnded.order(), id, true);
                change(orderEnded.order().series());
            }
            case MatchedDecoder.TEMPLATE_ID -> match(Frame.read(matched, buffer, offset));
            case TradedDecoder.TEMPLATE_ID -> trade(Frame.read(traded, buffer, offset));
            case RefusedDecoder.TEMPLATE_ID, OrderRefilledDecoder.TEMPLATE_ID, PostedDecoder.TEMPLATE_ID -> {}
            default -> {
                buyOrder = 0;
                sellOrder = 0;
                if (!Frame.isCommand(buffer, offset)) {
                    rareEvent(buffer, offset);
                }
            }
        }
    }

    private void match(MatchedDecoder match) {
        match.wrapBuyOrderId(id);
        buyOrder = keepIfFilled(match.buy());
        match.wrapSellOrderId(id);
        sellOrder = keepIfFilled(match.sell());
        change(match.buy().series()).match(match.price(), match.lots(), nowNanos(), match.aggressor() == Side.BUY);
    }

    private long keepIfFilled(OrderStateDecoder state) {
        if (state.filled() == state.lots()) {
            orders.ended.add(state, id, false);
        }
        return state.number();
    }

    private void trade(TradedDecoder trade) {
        Tape tape = change(trade.series());
        boolean isReversed = false;
        if (trade.combination() != TradedDecoder.combinationNullValue()) {
            tape.volume += trade.lots();
            List<Series.Part> legs = market().series(trade.combination()).legs();
            for (int i = 0; i < legs.size(); i++) {
                isReversed |= legs.get(i).series().number() == trade.series()
                        && legs.get(i).ratio() < 0;
            }
        }
        trades.add(trade, nowNanos(), isReversed ? sellOrder : buyOrder, isReversed ? buyOrder : sellOrder);
    }

    private void rareEvent(DirectBuffer buffer, int offset) {
        switch (Frame.templateId(buffer, offset)) {
            case LoginRegisteredDecoder.TEMPLATE_ID -> {
                LoginRegisteredDecoder login = Frame.read(new LoginRegisteredDecoder(), buffer, offset);
                loginNumbers.put(login.user() + "\t" + login.agent(), login.login());
            }
            case SessionOpenedDecoder.TEMPLATE_ID -> {
                orders.ended.clear();
                trades.clear();
                market().liveSeries().forEach(series -> change(series.number()).startDay());
            }
            case ClosePricedDecoder.TEMPLATE_ID -> {
                ClosePricedDecoder close = Frame.read(new ClosePricedDecoder(), buffer, offset);
                change(close.series()).closeMicros = close.close();
                tape(close.series()).closeDay = close.date();
            }
            case ExercisedDecoder.TEMPLATE_ID ->
                change(Frame.read(new ExercisedDecoder(), buffer, offset).series());
            case LapsedDecoder.TEMPLATE_ID ->
                change(Frame.read(new LapsedDecoder(), buffer, offset).series());
            default -> {}
        }
        directoryChanges++;
    }

    private Tape change(int series) {
        Tape tape = tape(series);
        if (!tape.hasChanged) {
            tape.hasChanged = true;
            changedSeries.addInt(series);
        }
        return tape;
    }

    /** The series whose book or figures may have changed since {@link #clearChangedSeries}. */
    public IntArrayList changedSeries() {
        return changedSeries;
    }

    public void clearChangedSeries() {
        for (int i = 0; i < changedSeries.size(); i++) {
            tape(changedSeries.getInt(i)).hasChanged = false;
        }
        changedSeries.clear();
    }

    /** A count that grows whenever a series may have been listed, or have started or stopped trading. */
    public long directoryChanges() {
        return directoryChanges;
    }

    public Market market() {
        return engine.market();
    }

    public Orders orders() {
        return orders;
    }

    public DayTrades trades() {
        return trades;
    }

    public Tape tape(int series) {
        while (tapes.size() <= series) {
            tapes.add(new Tape());
        }
        return tapes.get(series);
    }

    public long nowNanos() {
        return engine.timetable().nowNanos();
    }

    public int today() {
        return engine.timetable().date();
    }

    public boolean isOpen() {
        return engine.timetable().isOpen();
    }

    public boolean isTrading(Series series) {
        return SeriesFacts.isTrading(engine, series);
    }

    public long minLots(Series series) {
        return SeriesFacts.minLots(market(), series);
    }

    public long openInterest(int series) {
        return engine.positions().openInterest(market().series(series));
    }

    public long officialMicros(int series) {
        return engine.prices().of(market().series(series)).official();
    }

    /** The engine's number for the login, or -1 until it is registered. */
    public int loginNumber(Login login) {
        return loginNumbers.getOrDefault(login.user() + "\t" + login.agent(), -1);
    }

    /** Empty for the operator's own files. */
    public String user(int loginNumber) {
        return engine.logins().login(loginNumber).user();
    }

    public boolean reaches(Login login, int account) {
        return login.reaches(market().account(account).agent().name());
    }

    /** Fills the arrays with up to {@code most} of a side's best prices and the lots shown there. Returns how many. */
    public int depth(int series, Side side, int most, long[] pricesMicros, long[] lots) {
        Book book = engine.books().of(market().series(series));
        Ladder ladder = side == Side.BUY ? book.bids() : book.offers();
        int count = 0;
        for (Level level = ladder.best(); level != null && count < most; level = ladder.after(level)) {
            pricesMicros[count] = level.priceMicros();
            lots[count++] = level.lots();
        }
        return count;
    }

    public void save(DataOutput out) throws IOException {
        engine.save(out);
        orders.ended.save(out);
        trades.save(out);
        out.writeInt(tapes.size());
        for (Tape tape : tapes) {
            tape.save(out);
        }
        out.writeInt(loginNumbers.size());
        for (Map.Entry<String, Integer> login : loginNumbers.entrySet()) {
            out.writeUTF(login.getKey());
            out.writeInt(login.getValue());
        }
    }

    public static MarketView load(DataInput in) throws IOException {
        MarketView view = new MarketView(Engine.load(in));
        view.orders.ended.load(in);
        view.trades.load(in);
        for (int series = 0, count = in.readInt(); series < count; series++) {
            view.tape(series).load(in);
        }
        for (int count = in.readInt(); count > 0; count--) {
            view.loginNumbers.put(in.readUTF(), in.readInt());
        }
        return view;
    }
}
