package org.rueda.engine;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.core.Engine;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Logins;
import org.rueda.engine.market.Registry;
import org.rueda.engine.market.Series;
import org.rueda.engine.money.Micros;
import org.rueda.engine.risk.credit.Credit;
import org.rueda.engine.risk.margin.Charge;
import org.rueda.journal.Buffers;
import org.rueda.journal.record.Reason;
import org.rueda.journal.schema.FieldException;

/**
 * One account, acting through its agent, with that agent's rights and limits. {@link Exchange#trader} gives it.
 *
 * <p>A call is decided at the exchange's {@link Exchange#time() time}. One that the rules forbid throws a {@link
 * RefusedException}. One that no record could hold, such as a price with seven decimals, throws an {@link
 * IllegalArgumentException} and journals nothing. All throw as {@link Exchange#send(List)} does if the exchange is
 * closed or its journal fails.
 *
 * <p>Listeners run on the thread of the call that caused their news, before it returns, whoever made it. They may
 * query and trade. What their own calls cause is told after all that came before it.
 */
public final class Trader {
    private static final int UNREGISTERED = Logins.OPERATOR;

    private final Exchange lock;
    private final Dispatcher dispatcher;
    private final Account account;
    private final byte[] name;
    private int login = UNREGISTERED;

    Trader(Exchange lock, Dispatcher dispatcher, Account account) {
        this.lock = lock;
        this.dispatcher = dispatcher;
        this.account = account;
        name = dispatcher.commands.name("account", account.name());
    }

    /**
     * Enters a limit order to buy, for the day.
     *
     * @param symbol a series or a combination
     * @param lots how many
     * @param price the most to pay
     * @return the order's number
     */
    public long buy(String symbol, long lots, BigDecimal price) {
        return order(Side.BUY, symbol, lots, price, TimeInForce.DAY);
    }

    /**
     * Enters a limit order to sell, for the day.
     *
     * @param symbol a series or a combination
     * @param lots how many
     * @param price the least to take
     * @return the order's number
     */
    public long sell(String symbol, long lots, BigDecimal price) {
        return order(Side.SELL, symbol, lots, price, TimeInForce.DAY);
    }

    /**
     * Enters a limit order. Its id in the journal is {@code #} and its number.
     *
     * @param side whether to buy or sell
     * @param symbol a series or a combination
     * @param lots how many
     * @param price the limit
     * @param tif how long it may wait
     * @return the order's number
     */
    public long order(Side side, String symbol, long lots, BigDecimal price, TimeInForce tif) {
        return enter(requireNonNull(side), symbol, lots, TypedCommands.micros(price), requireNonNull(tif));
    }

    /**
     * Enters a market order. What it can't trade at once is cancelled; in a call it waits for the auction.
     *
     * @param side whether to buy or sell
     * @param symbol a series or a combination
     * @param lots how many
     * @return the order's number
     */
    public long marketOrder(Side side, String symbol, long lots) {
        return enter(requireNonNull(side), symbol, lots, Micros.NONE, TimeInForce.DAY);
    }

    /**
     * Changes an order. It keeps its number, and also its place unless the price changes or the lots grow.
     *
     * @param order its number
     * @param lots the new total, with those filled
     * @param price the new limit
     * @return false if the agent has no such live order, as when it has just filled
     */
    public boolean replace(long order, long lots, BigDecimal price) {
        long micros = TypedCommands.micros(price);
        synchronized (lock) {
            begin();
            return dispatcher.call(dispatcher.commands.replace(order, lots, micros), login, Reason.UNKNOWN_ORDER);
        }
    }

    /**
     * Cancels an order.
     *
     * @param order its number
     * @return false if the agent has no such live order, as when it has just filled
     */
    public boolean cancel(long order) {
        synchronized (lock) {
            begin();
            return dispatcher.call(dispatcher.commands.cancel(order), login, Reason.UNKNOWN_ORDER);
        }
    }

    /**
     * Puts a quote in the place of the account's last one in a series. A side may trade at once, and both end at the
     * close. One at the same price and no larger keeps its place.
     *
     * @param symbol the series
     * @param bidLots the lots that are to be open to buy; 0 pulls that side
     * @param bid their price, which is not read if there are none
     * @param offerLots the lots that are to be open to sell; 0 pulls that side
     * @param offer their price, which is not read if there are none
     */
    public void quote(String symbol, long bidLots, BigDecimal bid, long offerLots, BigDecimal offer) {
        long bidMicros = bidLots == 0 ? Micros.NONE : TypedCommands.micros(bid);
        long offerMicros = offerLots == 0 ? Micros.NONE : TypedCommands.micros(offer);
        synchronized (lock) {
            TypedCommands commands = dispatcher.commands;
            byte[] series = commands.name("symbol", symbol);
            begin();
            dispatcher.call(commands.quote(name, series, bidLots, bidMicros, offerLots, offerMicros), login, null);
        }
    }

    /**
     * Trades an underlying at today's price for it: the latest {@linkplain Exchange#enterUnderlyingPrice entered}, or
     * else today's {@linkplain Exchange#enterSpot close}. Any size fills, with no fee, and the account may go short.
     * The operator books it, and it settles as an exercise does.
     *
     * @param underlying its symbol
     * @param units positive to buy, and negative to sell; 0 does nothing
     */
    public void tradeUnderlying(String underlying, long units) {
        Command trade = Command.of("spot_trade")
                .with("account", account.name())
                .with("symbol", underlying)
                .with("side", units > 0 ? "buy" : "sell")
                .with("units", Math.abs(units));
        synchronized (lock) {
            if (units != 0) {
                dispatcher.callAsOperator(trade);
            }
        }
    }

    /**
     * Sends any command as the agent, such as {@code exercise}, or an order with other terms. If its action needs an
     * {@code account} and it has none, this one is filled in.
     *
     * @param command decided at its own time if it has one, and otherwise at the exchange's
     * @return its events, after those of whatever fell due. A refusal is among them, and is not thrown
     * @throws IllegalArgumentException if a field is missing or unreadable, or its time is past
     */
    public List<Event> send(Command command) {
        synchronized (lock) {
            dispatcher.requireReady();
            long timeNanos = command.timeAfter(dispatcher.nowNanos());
            byte[] record = command.forAccount(account.name()).encode(timeNanos);
            List<byte[]> records = new ArrayList<>();
            if (dispatcher.isStepDueBy(timeNanos)) {
                records.add(Command.of("clock").encode(timeNanos));
            }
            Engine.login(Buffers.wrap(record), 0, dispatcher.loginOf(account.agent()));
            records.add(record);
            return dispatcher.send(records);
        }
    }

    /**
     * Has a listener told each time that one of the account's orders is accepted, changed, set off, filled or ended.
     * Of a quote's side it hears the fills, and any end but that by a new quote.
     *
     * @param listener takes the order as that event left it
     */
    public void onOrder(Consumer<Order> listener) {
        synchronized (lock) {
            dispatcher.listeners.traders.onOrder(account, requireNonNull(listener));
        }
    }

    /**
     * Has a listener told when the account's quote in a series is entered, fills or ends.
     *
     * @param listener takes what is then left of the quote. Changes that one call makes to it are told as one
     */
    public void onQuote(Consumer<Quote> listener) {
        synchronized (lock) {
            dispatcher.listeners.traders.onQuote(account, requireNonNull(listener));
        }
    }

    /**
     * Has a listener told of each of the account's trades in a series. Busts, exercises and transfers also move
     * positions, and are {@linkplain Exchange.Builder#listener events} only.
     *
     * @param listener takes the account's side of the trade
     */
    public void onFill(Consumer<Fill> listener) {
        synchronized (lock) {
            dispatcher.listeners.traders.onFill(account, requireNonNull(listener));
        }
    }

    /** {@return the account's live orders and quote sides, oldest first} */
    public List<Order> orders() {
        synchronized (lock) {
            return dispatcher.engine().books().orders(account).stream()
                    .map(Views::order)
                    .sorted(Comparator.comparingLong(Order::number))
                    .toList();
        }
    }

    /** {@return the account's open lots, in order of symbol} Lots that are written or sold are negative. */
    public Map<String, Long> positions() {
        synchronized (lock) {
            Map<String, Long> lots = new TreeMap<>();
            for (Position position : dispatcher.engine().positions().of(account)) {
                if (position.lots() != 0) {
                    lots.put(position.series().symbol(), position.lots());
                }
            }
            return Collections.unmodifiableMap(lots);
        }
    }

    /**
     * The account's open lots in one series.
     *
     * @param symbol the series
     * @return negative if they are written or sold, and 0 once it has expired
     * @throws IllegalArgumentException if there is no such series, as a month after it expires
     */
    public long position(String symbol) {
        synchronized (lock) {
            Engine engine = dispatcher.engine();
            Series series = Views.series(engine, symbol);
            return engine.positions().of(account, series::equals).stream()
                    .mapToLong(Position::lots)
                    .sum();
        }
    }

    /**
     * The units of an underlying that the account has bought less those that it has sold, by trades, exercises and
     * forwards, settled or not. A split restates them.
     *
     * @param underlying its symbol
     * @return negative if it is short
     * @throws IllegalArgumentException if there is no such underlying
     */
    public BigDecimal units(String underlying) {
        synchronized (lock) {
            return Views.plain(
                    flow(Views.require(dispatcher.engine().market().underlying(underlying), "underlying", underlying)
                            .symbol()));
        }
    }

    /**
     * What the account has received less what it has paid since the journal began, settled or not: premiums, fees,
     * exercises, variation and trades in underlyings. Collateral is left out, and a future's gain counts from the end
     * of each day. On a journal that is continued, the first such query reads the whole of it.
     *
     * @param currency {@code ARS} or {@code USD}
     * @return the amount, to the cent
     */
    public BigDecimal cash(String currency) {
        synchronized (lock) {
            return money(flow(requireCurrency(currency)));
        }
    }

    /**
     * The margin that the account's positions need, at the closes that they would get if the day ended now.
     *
     * @param currency {@code ARS} or {@code USD}
     * @return the sum over its underlyings, in that currency
     */
    public BigDecimal margin(String currency) {
        requireCurrency(currency);
        synchronized (lock) {
            return money(dispatcher.engine().margins().of(account).stream()
                    .filter(charge -> charge.currency().name().equals(currency))
                    .map(Charge::margin)
                    .reduce(BigDecimal.ZERO, BigDecimal::add));
        }
    }

    /**
     * What the account has, in collateral and its credit line, less what its positions, debts and orders need.
     *
     * @param currency {@code ARS} or {@code USD}; once a {@code dollar_rate} is entered, all counts in pesos
     * @return what is left for new orders, which is negative if the account is short
     * @throws IllegalStateException if the market has {@code limits.credit} off
     */
    public BigDecimal credit(String currency) {
        requireCurrency(currency);
        synchronized (lock) {
            Credit credit = dispatcher.engine().credit();
            if (!credit.isOn()) {
                throw new IllegalStateException("credit is counted only with limits.credit = true");
            }
            return money(credit.of(account).stream()
                    .filter(balance -> balance.currency().name().equals(currency))
                    .map(Credit.Balance::left)
                    .reduce(BigDecimal.ZERO, BigDecimal::add));
        }
    }

    /**
     * Has the operator book collateral for the account. Under {@code limits.credit}, orders need it or a credit line.
     *
     * @param asset {@code ARS}, {@code USD} or an underlying
     * @param amount money, or units of the underlying
     */
    public void deposit(String asset, BigDecimal amount) {
        Command deposit = Command.of("deposit").with("account", account.name());
        synchronized (lock) {
            dispatcher.callAsOperator(deposit.with("asset", asset).with("amount", amount));
        }
    }

    /** {@return the account's name} */
    @Override
    public String toString() {
        return account.name();
    }

    private long enter(Side side, String symbol, long lots, long priceMicros, TimeInForce tif) {
        synchronized (lock) {
            byte[] series = dispatcher.commands.name("symbol", symbol);
            long number = begin().books().lastNumber() + 1;
            dispatcher.call(dispatcher.commands.order(number, name, series, side, lots, priceMicros, tif), login, null);
            return number;
        }
    }

    private Engine begin() {
        Engine engine = dispatcher.requireReady();
        if (login == UNREGISTERED) {
            login = dispatcher.loginOf(account.agent());
        }
        dispatcher.catchUp();
        return engine;
    }

    private BigDecimal flow(String asset) {
        return Dispatcher.translating(dispatcher.embedded()::flows).of(account, asset);
    }

    /** A journal of the first release may have fractions of a cent, which are kept. */
    private static BigDecimal money(BigDecimal amount) {
        return amount.setScale(Math.max(2, amount.stripTrailingZeros().scale()));
    }

    private static String requireCurrency(String currency) {
        if (!Registry.isMoney(currency)) {
            throw new IllegalArgumentException(
                    "the currency must be ARS or USD, not " + FieldException.quote(currency));
        }
        return currency;
    }
}
