package org.rueda.engine;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.trading.auction.AuctionPrice;
import org.rueda.journal.schema.Canonical;

/** A series' phase at one moment, and what its call would trade then. Immutable. */
public final class SeriesStatus {
    private final String phase;
    private final @Nullable LocalDateTime callEnd;
    private final @Nullable AuctionPrice indicative;

    SeriesStatus(String phase, @Nullable LocalDateTime callEnd, @Nullable AuctionPrice indicative) {
        this.phase = phase;
        this.callEnd = callEnd;
        this.indicative = indicative;
    }

    /** {@return one of {@code closed}, {@code call}, {@code open} and {@code halted}} Later releases may add others. */
    public String phase() {
        return phase;
    }

    /** {@return when the series' own call is due to end, if it is in one} The call may yet be extended. */
    public Optional<LocalDateTime> callEnd() {
        return Optional.ofNullable(callEnd);
    }

    /** {@return the price at which its call would uncross, unless it has none or nothing would trade} */
    public Optional<BigDecimal> indicativePrice() {
        return Optional.ofNullable(indicative).map(auction -> new BigDecimal(Canonical.price(auction.priceMicros())));
    }

    /** {@return the lots that would trade at that price, or 0} */
    public long indicativeLots() {
        return indicative == null ? 0 : indicative.lots();
    }

    /** {@return the lots that would be left at that price: positive to buy, negative to sell} */
    public long surplus() {
        return indicative == null ? 0 : indicative.surplus();
    }

    /** {@return text such as {@code call until=2026-02-02T11:00 price=6.5 lots=4 surplus=-6}} */
    @Override
    public String toString() {
        return phase
                + (callEnd == null ? "" : " until=" + callEnd)
                + indicativePrice()
                        .map(price -> " price=" + price.toPlainString() + " lots=" + indicativeLots() + " surplus="
                                + surplus())
                        .orElse("");
    }
}
