package org.rueda.engine;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The terms of a listed series or combination. Immutable. */
public final class Instrument {
    private final String symbol;
    private final String kind;
    private final String underlying;
    private final @Nullable BigDecimal strike;
    private final LocalDate expiry;
    private final BigDecimal lot;
    private final BigDecimal tick;

    Instrument(
            String symbol,
            String kind,
            String underlying,
            @Nullable BigDecimal strike,
            LocalDate expiry,
            BigDecimal lot,
            BigDecimal tick) {
        this.symbol = symbol;
        this.kind = kind;
        this.underlying = underlying;
        this.strike = strike;
        this.expiry = expiry;
        this.lot = lot;
        this.tick = tick;
    }

    /** {@return the name that it trades under} */
    public String symbol() {
        return symbol;
    }

    /** {@return {@code call}, {@code put}, {@code future}, {@code forward}, or a combination such as {@code spread}} */
    public String kind() {
        return kind;
    }

    /** {@return the symbol of its underlying, or of the future that an option is on} */
    public String underlying() {
        return underlying;
    }

    /** {@return the strike of an option} */
    public Optional<BigDecimal> strike() {
        return Optional.ofNullable(strike);
    }

    /** {@return the date that it expires} */
    public LocalDate expiry() {
        return expiry;
    }

    /** {@return the units of the underlying in a lot} */
    public BigDecimal lot() {
        return lot;
    }

    /** {@return what its prices are multiples of} */
    public BigDecimal tick() {
        return tick;
    }

    /** {@return text such as {@code C120}} */
    @Override
    public String toString() {
        return symbol;
    }
}
