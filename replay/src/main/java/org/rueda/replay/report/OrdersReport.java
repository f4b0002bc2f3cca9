package org.rueda.replay.report;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.agrona.collections.Long2ObjectHashMap;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.market.Account;
import org.rueda.engine.money.Decimals;
import org.rueda.engine.money.Micros;
import org.rueda.engine.trading.book.Order;
import org.rueda.journal.record.DayEndedDecoder;
import org.rueda.journal.record.EndReason;
import org.rueda.journal.schema.Canonical;
import org.rueda.replay.OrderFlow;
import org.rueda.replay.Replay;
import org.rueda.replay.Rows;

/** An order bears the date that it was entered on. Its row is written when it ends, so only live ones are held. */
final class OrdersReport implements Report {
    @Override
    public String name() {
        return "orders";
    }

    @Override
    public String description() {
        return "each order that was accepted, with its changes, its fills and its fate";
    }

    @Override
    public List<String> columns() {
        return List.of(
                "date",
                "time",
                "record",
                "order",
                "id",
                "login",
                "account",
                "agent",
                "symbol",
                "side",
                "type",
                "tif",
                "lots",
                "price",
                "stop_price",
                "display",
                "changes",
                "changed_at",
                "last_id",
                "last_lots",
                "last_price",
                "filled",
                "average_price",
                "filled_at",
                "ended_at",
                "fate");
    }

    @Override
    public Timing timing() {
        return Timing.FROM_THE_DAY_ON;
    }

    @Override
    public void listen(Replay replay, DatedRows rows) {
        Lives lives = new Lives(replay, rows);
        OrderFlow.listen(replay, lives);
        replay.on(new DayEndedDecoder(), ended -> {
            if (lives.live.isEmpty() && !rows.wantsAnyAfter(ended.date())) {
                replay.stop();
            }
        });
        replay.atEnd(() -> lives.live.keySet().stream()
                .sorted()
                .forEach(number -> lives.write(requireNonNull(lives.live.get(number)), null, "live")));
    }

    private static final class Life {
        final int date;
        final Account account;
        /** The cells of the order as it was entered. */
        final List<@Nullable Object> entry;

        String id;
        int lots;
        long priceMicros;
        int changes;

        @Nullable
        String changedAt;

        int filled;
        BigDecimal filledValue = BigDecimal.ZERO;
        long filledNanos;

        Life(Replay replay, Order order) {
            date = replay.date();
            account = order.account();
            id = replay.engine().books().id(order);
            lots = order.lots();
            priceMicros = order.priceMicros();
            entry = Arrays.asList(
                    Canonical.time(replay.timeNanos()),
                    replay.record(),
                    order.number(),
                    id,
                    replay.user(order.login()),
                    account.name(),
                    account.agent().name(),
                    order.series().symbol(),
                    Rows.word(order.side()),
                    Rows.word(order.type()),
                    Rows.word(order.tif()),
                    lots,
                    Rows.price(priceMicros),
                    Rows.price(order.stopMicros()),
                    order.display() == 0 ? null : order.display());
        }
    }

    private static final class Lives implements OrderFlow.Listener {
        final Long2ObjectHashMap<Life> live = new Long2ObjectHashMap<>();

        private final Replay replay;
        private final DatedRows rows;

        Lives(Replay replay, DatedRows rows) {
            this.replay = replay;
            this.rows = rows;
        }

        @Override
        public void entered(Order order) {
            if (rows.wants(replay.date()) && rows.wants(order.account())) {
                live.put(order.number(), new Life(replay, order));
            }
        }

        @Override
        public void replaced(OrderFlow.Before before, Order order, boolean keptPlace) {
            Life life = live.get(order.number());
            if (life != null) {
                life.id = replay.engine().books().id(order);
                life.lots = order.lots();
                life.priceMicros = order.priceMicros();
                life.changes++;
                life.changedAt = Canonical.time(replay.timeNanos());
            }
        }

        @Override
        public void filled(OrderFlow.Fill fill) {
            Life life = live.get(fill.order().number());
            if (life != null) {
                life.filled += fill.lots();
                life.filledValue =
                        life.filledValue.add(Decimals.times(Micros.decimal(fill.priceMicros()), fill.lots()));
                life.filledNanos = replay.timeNanos();
                if (fill.isLast()) {
                    end(fill.order().number(), "filled");
                }
            }
        }

        @Override
        public void ended(OrderFlow.Before before, EndReason reason) {
            end(before.number(), Rows.word(reason));
        }

        private void end(long number, String fate) {
            Life life = live.remove(number);
            if (life != null) {
                write(life, Canonical.time(replay.timeNanos()), fate);
            }
        }

        void write(Life life, @Nullable String endedAt, String fate) {
            List<@Nullable Object> cells = new ArrayList<>(life.entry);
            Collections.addAll(
                    cells,
                    life.changes,
                    life.changedAt,
                    life.id,
                    life.lots,
                    Rows.price(life.priceMicros),
                    life.filled,
                    life.filled == 0 ? null : averagePrice(life),
                    life.filled == 0 ? null : Canonical.time(life.filledNanos),
                    endedAt,
                    fate);
            rows.add(life.account.agent(), life.date, cells.toArray());
        }

        private static @Nullable BigDecimal averagePrice(Life life) {
            return Rows.price(Micros.of(
                    life.filledValue.divide(BigDecimal.valueOf(life.filled), Micros.SCALE, RoundingMode.HALF_EVEN)));
        }
    }
}
