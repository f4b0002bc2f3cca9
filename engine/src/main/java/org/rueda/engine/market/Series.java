package org.rueda.engine.market;

import java.math.BigDecimal;
import java.util.List;
import org.agrona.DirectBuffer;
import org.rueda.engine.log.Texts;
import org.rueda.engine.money.Decimals;
import org.rueda.engine.money.Micros;
import org.rueda.journal.record.Currency;
import org.rueda.journal.record.Kind;
import org.rueda.journal.record.Side;
import org.rueda.journal.record.Style;

/** One listed contract: an option, a future, a forward, or a combination of those. */
public final class Series {
    public static final long MAX_LOTS = 1_000_000_000;

    public static final int MAX_LEGS = 36;

    /**
     * One part of a combination. Its buyer buys {@code ratio} lots of the series, or sells them if that is negative.
     */
    public record Part(Series series, int ratio) {
        /** The lots of this leg in one lot of the combination. */
        public long size() {
            return Math.abs(ratio);
        }

        /** The side in this leg of whoever is on that side of the combination. */
        public Side side(Side combination) {
            return (combination == Side.BUY) == (ratio > 0) ? Side.BUY : Side.SELL;
        }
    }

    /** What the operator may change. */
    public record Terms(
            long tickMicros, long marginMicros, long lowMicros, long highMicros, long minLots, long maxLots) {
        /** Rosario 759 §7.1 prints the margin of 30. */
        public static Terms usual(Kind kind, List<Part> legs) {
            long outrightTick = kind == Kind.FUTURE ? Micros.ONE : Micros.ONE / 1000;
            long tick =
                    legs.isEmpty() ? outrightTick : legs.get(0).series().terms().tickMicros();
            return new Terms(tick, 30 * Micros.ONE, -Micros.MAX_PRICE, Micros.MAX_PRICE, 0, MAX_LOTS);
        }
    }

    private final int number;

    /** What it was listed as, before any adjustment. */
    private final Contract contract;

    private final String symbol;
    private final Kind kind;
    private final int expiryDay;
    private final Style style;
    /** A combination's legs; empty for any other series. */
    private final List<Part> legs;

    private final boolean isCombination;

    /** The symbol as bytes, for the order path. */
    private final DirectBuffer symbolBytes;

    private Family family;
    private Terms terms;
    private long strikeMicros;
    /** What one lot's exercise pays. Kept exactly, as an adjusted strike may have been rounded. */
    private BigDecimal exerciseAmount;

    private int lastTradingDay;
    private boolean isExpired;

    Series(int number, Contract contract, Family family, Terms terms) {
        this.number = number;
        this.contract = contract;
        this.symbol = contract.symbol();
        this.kind = contract.kind();
        this.expiryDay = contract.expiryDay();
        this.style = contract.style();
        this.legs = contract.legs();
        this.isCombination = !legs.isEmpty();
        this.symbolBytes = Texts.of(symbol);
        this.family = family;
        this.terms = terms;
        this.strikeMicros = contract.strikeMicros();
        this.exerciseAmount = Micros.decimal(strikeMicros).multiply(family.unitsPerLot());
    }

    public int number() {
        return number;
    }

    public String symbol() {
        return symbol;
    }

    public Kind kind() {
        return kind;
    }

    public int expiryDay() {
        return expiryDay;
    }

    public Style style() {
        return style;
    }

    public List<Part> legs() {
        return legs;
    }

    public DirectBuffer symbolBytes() {
        return symbolBytes;
    }

    public Family family() {
        return family;
    }

    public Terms terms() {
        return terms;
    }

    public long strikeMicros() {
        return strikeMicros;
    }

    public BigDecimal exerciseAmount() {
        return exerciseAmount;
    }

    public int lastTradingDay() {
        return lastTradingDay;
    }

    public boolean isExpired() {
        return isExpired;
    }

    public Underlying underlying() {
        return family.underlying();
    }

    public Currency currency() {
        return family.currency();
    }

    public long lot() {
        return family.lot();
    }

    /** The units of the underlying in so many lots, to the millionth. */
    public BigDecimal units(long lots) {
        return Decimals.units(Decimals.times(family.units(), lots));
    }

    public boolean isOption() {
        return kind == Kind.CALL || kind == Kind.PUT;
    }

    /** What a combination's price says of each leg's before it trades: all of it in a pack, and otherwise nothing. */
    public long legMicros(long priceMicros) {
        return kind == Kind.PACK ? priceMicros : Micros.NONE;
    }

    public int tradesPerFill() {
        return isCombination ? legs.size() : 1;
    }

    public boolean isCombination() {
        return isCombination;
    }

    /** Whether it is one of the combinations of options that Matba Rofex 520 §3 names. */
    public boolean combinesOptions() {
        return isCombination() && kind != Kind.CUSTOM && legs.get(0).series().isOption();
    }

    /** What exercising one unit would gain at that price of the underlying; negative if it would lose. */
    public long intrinsicMicros(long spotMicros) {
        return kind == Kind.CALL ? spotMicros - strikeMicros : strikeMicros - spotMicros;
    }

    Contract contract() {
        return contract;
    }

    void change(Terms terms) {
        this.terms = terms;
    }

    void adjust(Family family, long strikeMicros, BigDecimal exerciseAmount) {
        this.family = family;
        this.strikeMicros = strikeMicros;
        this.exerciseAmount = exerciseAmount;
    }

    void schedule(int lastTradingDay) {
        this.lastTradingDay = lastTradingDay;
    }

    void expire() {
        isExpired = true;
    }
}
