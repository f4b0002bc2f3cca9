package org.rueda.engine.trading.price;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.market.Series;
import org.rueda.engine.money.Micros;
import org.rueda.engine.risk.pricing.Option;
import org.rueda.journal.record.CloseSource;

/** The prices of one series, in micros. Any of them may be {@link Micros#NONE}. */
public final class SeriesPrices {
    /** Moved only by a qualifying trade; at the open, the previous close if the series ever traded. */
    private long official = Micros.NONE;
    /** The last outright trade of today, of any size. */
    private long lastToday = Micros.NONE;
    /** The latest trade ever, small ones and legs included. */
    private long lastTrade = Micros.NONE;

    private long lastTradeBeforeToday = Micros.NONE;

    /** The latest close. */
    private long close = Micros.NONE;
    /** The latest close that came from trades or the operator. */
    private long marketClose = Micros.NONE;
    /** The operator's close for today. */
    private long settlement = Micros.NONE;
    /** The underlying's close on the day of the latest close. */
    private long spotAtClose = Micros.NONE;
    /** The number of today's last outright trade, or 0. */
    private long lastTradeNumberToday;

    private CloseSource source = CloseSource.CARRIED;
    /** Whether all that is known of its price is the strike of an option that was exercised into it. */
    private boolean isOnlyExercised;
    /** Whether it has outlived its last day, for want of a final price or of the draw that needs one. */
    private boolean isAwaiting;
    /** The final price of a series that is waiting, once it is known. */
    private long finalPrice = Micros.NONE;

    /** That of the latest close, under model closes. */
    private long volatilityPpm = Option.NO_VOLATILITY;

    // These last from the series' close to the end of the day.
    private @Nullable BestQuote closingQuote;
    private boolean isClosedToday;
    private boolean isImpliedToday;

    public long official() {
        return official;
    }

    public long lastToday() {
        return lastToday;
    }

    public long lastTrade() {
        return lastTrade;
    }

    public long close() {
        return close;
    }

    public long marketClose() {
        return marketClose;
    }

    public long settlement() {
        return settlement;
    }

    public long spotAtClose() {
        return spotAtClose;
    }

    public long lastTradeNumberToday() {
        return lastTradeNumberToday;
    }

    public CloseSource source() {
        return source;
    }

    /** Matba Rofex 520 §2.a.iii: the day's last outright trade, else the previous close. */
    public long reference() {
        return lastToday == Micros.NONE ? close : lastToday;
    }

    /** The best guess at a close during the day. */
    public long current() {
        if (settlement != Micros.NONE) {
            return settlement;
        }
        if (official != Micros.NONE) {
            return official;
        }
        return close == Micros.NONE ? lastTrade : close;
    }

    long volatilityPpm() {
        return volatilityPpm;
    }

    public @Nullable BestQuote closingQuote() {
        return closingQuote;
    }

    boolean isClosedToday() {
        return isClosedToday;
    }

    boolean isImpliedToday() {
        return isImpliedToday;
    }

    public boolean isAwaiting() {
        return isAwaiting;
    }

    long finalPrice() {
        return finalPrice;
    }

    /** Whether a future has no price of its own to follow the spot from. */
    boolean startsAtSpot() {
        return isOnlyExercised && spotAtClose == Micros.NONE;
    }

    /** Whether one of today's trades has set the official price. */
    boolean isSetToday() {
        return lastToday != Micros.NONE && official != Micros.NONE && (official == lastToday || official != close);
    }

    /** Merval 3512 §4.1.4 leaves the close of an option that didn't trade to the market. */
    long theoretical(Series option, long spot) {
        long last = marketClose == Micros.NONE ? lastTrade : marketClose;
        return Math.max(Math.max(option.intrinsicMicros(spot), option.terms().tickMicros()), last);
    }

    boolean followsSpot() {
        return close != Micros.NONE && spotAtClose != Micros.NONE;
    }

    /** Rosario 759 §9.3: the close of a future that didn't trade, if it {@link #followsSpot}. */
    long movedWithSpot(Series future, long spot) {
        if (spot == spotAtClose) {
            return close;
        }
        BigDecimal tick = Micros.decimal(future.terms().tickMicros());
        BigDecimal ticks = Micros.decimal(close)
                .multiply(Micros.decimal(spot))
                .divide(Micros.decimal(spotAtClose).multiply(tick), 0, RoundingMode.HALF_UP);
        return Micros.price(ticks.max(BigDecimal.ONE).multiply(tick));
    }

    void await(long price) {
        isAwaiting = true;
        finalPrice = price;
    }

    void scaleSpotAtClose(BigDecimal factor) {
        spotAtClose = scale(spotAtClose, factor);
    }

    /** Whether there is any price for a close to start from. */
    boolean isKnown() {
        return current() != Micros.NONE;
    }

    public void moveOfficial(long price) {
        official = price;
    }

    public void traded(Series series, long price, long trade, TradeKind kind) {
        if (kind == TradeKind.NEGOTIATED) {
            // It moves no price, but a future that has no other needs one for its variation.
            if (!series.isOption()) {
                knowAtLeast(price, true);
            }
            return;
        }
        lastTrade = price;
        isOnlyExercised = false;
        if (kind.isOutright()) {
            lastToday = price;
            lastTradeNumberToday = trade;
        }
    }

    /** Goes back to how the day began, so that the trades which stand can be told again. */
    public void forgetToday() {
        lastTrade = lastTradeBeforeToday;
        official = lastTrade == Micros.NONE ? Micros.NONE : close;
        lastToday = Micros.NONE;
        lastTradeNumberToday = 0;
    }

    void beginDay() {
        lastTradeBeforeToday = lastTrade;
    }

    /** Gives a future that has no price at all the one at which an exercise opened it, so that it can close. */
    public void knowAtLeast(long price, boolean untilSpot) {
        isOnlyExercised |= untilSpot && !isKnown();
        lastTrade = isKnown() ? lastTrade : price;
    }

    void settle(long price) {
        isOnlyExercised = false;
        settlement = price;
    }

    void closed(long price, CloseSource from, long spot) {
        close = price;
        source = from;
        isClosedToday = true;
        spotAtClose = spot;
        marketClose = isFromMarket(from) ? price : marketClose;
        official = lastTrade == Micros.NONE ? Micros.NONE : price;
    }

    void quoted(BestQuote quote) {
        closingQuote = quote;
    }

    void volatility(long ppm, boolean isImplied) {
        volatilityPpm = ppm;
        isImpliedToday = isImplied;
    }

    static boolean isFromMarket(CloseSource source) {
        return source == CloseSource.TRADES
                || source == CloseSource.AUCTION
                || source == CloseSource.OPERATOR
                || source == CloseSource.QUOTES;
    }

    void endDay(boolean combination) {
        lastToday = Micros.NONE;
        settlement = Micros.NONE;
        lastTradeNumberToday = 0;
        official = combination ? Micros.NONE : official;
        closingQuote = null;
        isClosedToday = false;
        isImpliedToday = false;
    }

    /** Takes another's prices, or its own, in proportion after a corporate action. */
    void scale(SeriesPrices from, BigDecimal factor) {
        official = scale(from.official, factor);
        lastToday = scale(from.lastToday, factor);
        lastTrade = scale(from.lastTrade, factor);
        lastTradeBeforeToday = scale(from.lastTradeBeforeToday, factor);
        close = scale(from.close, factor);
        marketClose = scale(from.marketClose, factor);
        settlement = scale(from.settlement, factor);
        volatilityPpm = from.volatilityPpm;
        closingQuote = null;
    }

    public void save(DataOutput out) throws IOException {
        for (long figure : new long[] {
            official, lastToday, lastTrade, close, marketClose, settlement, spotAtClose, lastTradeNumberToday
        }) {
            out.writeLong(figure);
        }
        out.writeByte(source.value());
        out.writeBoolean(isOnlyExercised);
        out.writeBoolean(isAwaiting);
        out.writeLong(finalPrice);
        out.writeLong(lastTradeBeforeToday);
        out.writeLong(volatilityPpm);
        out.writeBoolean(isClosedToday);
        out.writeBoolean(isImpliedToday);
        out.writeBoolean(closingQuote != null);
        if (closingQuote != null) {
            out.writeLong(closingQuote.bidMicros());
            out.writeLong(closingQuote.bidLots());
            out.writeLong(closingQuote.offerMicros());
            out.writeLong(closingQuote.offerLots());
        }
    }

    public void load(DataInput in, int version) throws IOException {
        official = in.readLong();
        lastToday = in.readLong();
        lastTrade = in.readLong();
        close = in.readLong();
        marketClose = in.readLong();
        settlement = in.readLong();
        spotAtClose = in.readLong();
        lastTradeNumberToday = in.readLong();
        source = CloseSource.get((short) in.readUnsignedByte());
        if (version >= 2) {
            isOnlyExercised = in.readBoolean();
            isAwaiting = in.readBoolean();
            finalPrice = in.readLong();
            lastTradeBeforeToday = in.readLong();
            volatilityPpm = in.readLong();
            isClosedToday = in.readBoolean();
            isImpliedToday = in.readBoolean();
            closingQuote =
                    in.readBoolean() ? new BestQuote(in.readLong(), in.readLong(), in.readLong(), in.readLong()) : null;
        }
    }

    private static long scale(long price, BigDecimal factor) {
        if (price == Micros.NONE) {
            return price;
        }
        BigDecimal scaled = Micros.decimal(price).multiply(factor);
        // Only a combination's price can be zero or less.
        return price > 0 ? Micros.price(scaled) : -Math.min(Micros.MAX_PRICE, Micros.of(scaled.negate()));
    }
}
