package org.rueda.replay.report;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Series;
import org.rueda.engine.money.Decimals;
import org.rueda.engine.money.Micros;
import org.rueda.engine.trading.book.Order;
import org.rueda.engine.trading.book.OwnOrders;
import org.rueda.journal.record.DayEndedDecoder;
import org.rueda.journal.record.EndReason;
import org.rueda.journal.record.OrderType;
import org.rueda.journal.record.QuotedDecoder;
import org.rueda.journal.record.Side;
import org.rueda.replay.OrderFlow;
import org.rueda.replay.Replay;
import org.rueda.replay.Rows;

/** Time counts only while a series trades continuously. The averages are by time, over that with both sides quoted. */
final class QuotingReport implements Report {
    private static final int NANOS_SCALE = 9;

    @Override
    public String name() {
        return "quoting";
    }

    @Override
    public String description() {
        return "each quoting account's time in the market, spread and size, series by series";
    }

    @Override
    public List<String> columns() {
        return List.of(
                "date",
                "account",
                "agent",
                "underlying",
                "symbol",
                "quotes",
                "open_seconds",
                "quoted_seconds",
                "two_sided_seconds",
                "two_sided_pct",
                "average_spread",
                "widest_spread",
                "average_bid_lots",
                "average_offer_lots",
                "bought",
                "sold",
                "protections");
    }

    @Override
    public void listen(Replay replay, DatedRows rows) {
        Day day = new Day(replay, rows);
        OrderFlow.listen(replay, day);
        replay.on(new QuotedDecoder(), day::quoted);
        DayEnds.listen(replay, rows, day::write);
        replay.on(new DayEndedDecoder(), ended -> day.clear());
    }

    /** One account's quoting in one series. */
    private static final class Presence {
        final Position position;

        long quotes;
        long bought;
        long sold;

        /** The last command in which its protection cancelled a side. */
        long protectedAt;

        long protections;

        // What has stood since the series' clock read so.
        long sinceNanos;
        long bidLots;
        long offerLots;
        long spreadMicros;

        long quotedNanos;
        long twoSidedNanos;
        long widestMicros = Micros.NONE;

        // Each of these is a figure times the nanoseconds for which it stood.
        BigDecimal spreads = BigDecimal.ZERO;
        BigDecimal bids = BigDecimal.ZERO;
        BigDecimal offers = BigDecimal.ZERO;

        Presence(Position position) {
            this.position = position;
        }

        void countUpTo(long clockNanos) {
            long nanos = clockNanos - sinceNanos;
            sinceNanos = clockNanos;
            quotedNanos += bidLots + offerLots > 0 ? nanos : 0;
            if (nanos > 0 && bidLots > 0 && offerLots > 0) {
                twoSidedNanos += nanos;
                widestMicros = Math.max(widestMicros, spreadMicros);
                spreads = spreads.add(Decimals.times(Micros.decimal(spreadMicros), nanos));
                bids = bids.add(Decimals.times(BigDecimal.valueOf(bidLots), nanos));
                offers = offers.add(Decimals.times(BigDecimal.valueOf(offerLots), nanos));
            }
        }

        void stand(@Nullable Order bid, @Nullable Order offer) {
            bidLots = bid == null ? 0 : bid.remaining();
            offerLots = offer == null ? 0 : offer.remaining();
            spreadMicros = bid == null || offer == null ? 0 : offer.priceMicros() - bid.priceMicros();
        }
    }

    private static final class Day implements OrderFlow.Listener {
        private final Replay replay;
        private final DatedRows rows;
        private final OpenClocks clocks;
        private final Map<Position, Presence> presences = new HashMap<>();

        Day(Replay replay, DatedRows rows) {
            this.replay = replay;
            this.rows = rows;
            clocks = new OpenClocks(replay);
        }

        void quoted(QuotedDecoder event) {
            // A quote that pulls both sides is taken at any hour.
            if (replay.engine().timetable().isOpen()
                    && rows.wants(replay.date())
                    && rows.wants(replay.market().account(event.account()))) {
                Presence presence = presences.computeIfAbsent(
                        replay.engine().positions().of(event.account(), event.series()), Presence::new);
                presence.quotes += event.side() == Side.SELL ? 0 : 1;
                update(presence);
            }
        }

        @Override
        public void filled(OrderFlow.Fill fill) {
            Presence presence = of(fill.order());
            if (presence != null) {
                presence.bought += fill.order().side() == Side.BUY ? fill.lots() : 0;
                presence.sold += fill.order().side() == Side.SELL ? fill.lots() : 0;
                update(presence);
            }
        }

        @Override
        public void ended(OrderFlow.Before before, EndReason reason) {
            Presence presence = of(before);
            if (presence == null) {
                return;
            }
            if (reason == EndReason.PROTECTION && presence.protectedAt != replay.commandNumber()) {
                presence.protectedAt = replay.commandNumber();
                presence.protections++;
            }
            update(presence);
        }

        void write(int day) {
            presences.values().stream()
                    .sorted(Comparator.comparing((Presence each) -> each.position.account(), Account.BY_NAME)
                            .thenComparingInt(each -> each.position.series().number()))
                    .forEach(presence -> write(day, presence));
        }

        void clear() {
            presences.clear();
            clocks.reset();
        }

        private @Nullable Presence of(OrderFlow.Before order) {
            return order.type() == OrderType.QUOTE
                    ? presences.get(replay.engine().positions().of(order.account(), order.series()))
                    : null;
        }

        private void update(Presence presence) {
            OwnOrders own = replay.engine().books().own();
            presence.countUpTo(clocks.read(presence.position.series()));
            presence.stand(
                    own.quote(presence.position, Side.BUY.value()), own.quote(presence.position, Side.SELL.value()));
        }

        private void write(int day, Presence presence) {
            Account account = presence.position.account();
            Series series = presence.position.series();
            long openNanos = clocks.read(series);
            presence.countUpTo(openNanos);
            long twoSided = presence.twoSidedNanos;
            rows.add(
                    account.agent(),
                    day,
                    account.name(),
                    account.agent().name(),
                    series.underlying().symbol(),
                    series.symbol(),
                    presence.quotes,
                    seconds(openNanos),
                    seconds(presence.quotedNanos),
                    seconds(twoSided),
                    over(BigDecimal.valueOf(twoSided).movePointRight(2), openNanos, 2),
                    twoSided == 0
                            ? null
                            : Rows.price(Micros.of(requireNonNull(over(presence.spreads, twoSided, Micros.SCALE)))),
                    Rows.price(presence.widestMicros),
                    over(presence.bids, twoSided, 2),
                    over(presence.offers, twoSided, 2),
                    presence.bought,
                    presence.sold,
                    presence.protections);
        }
    }

    private static BigDecimal seconds(long nanos) {
        return BigDecimal.valueOf(nanos, NANOS_SCALE).setScale(3, RoundingMode.HALF_EVEN);
    }

    private static @Nullable BigDecimal over(BigDecimal sum, long nanos, int scale) {
        return nanos == 0 ? null : sum.divide(BigDecimal.valueOf(nanos), scale, RoundingMode.HALF_EVEN);
    }
}
