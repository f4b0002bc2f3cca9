package org.rueda.replay;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.core.RefusalText;
import org.rueda.engine.market.Series;
import org.rueda.engine.money.Micros;
import org.rueda.engine.trading.book.Order;
import org.rueda.engine.trading.phase.Phases;
import org.rueda.journal.record.Auction;
import org.rueda.journal.record.DayEndedDecoder;
import org.rueda.journal.record.EndReason;
import org.rueda.journal.record.ImpliedMatchedDecoder;
import org.rueda.journal.record.MatchedDecoder;
import org.rueda.journal.record.OrderAcceptedDecoder;
import org.rueda.journal.record.OrderAmendedDecoder;
import org.rueda.journal.record.OrderEndedDecoder;
import org.rueda.journal.record.OrderRefilledDecoder;
import org.rueda.journal.record.OrderReplacedDecoder;
import org.rueda.journal.record.OrderStateDecoder;
import org.rueda.journal.record.OrderTriggeredDecoder;
import org.rueda.journal.record.OrderType;
import org.rueda.journal.record.Phase;
import org.rueda.journal.record.PhaseChangedDecoder;
import org.rueda.journal.record.RefusedDecoder;
import org.rueda.journal.record.Side;
import org.rueda.journal.record.TradeBustedDecoder;
import org.rueda.journal.record.TradedDecoder;
import org.rueda.journal.record.YesNo;
import org.rueda.journal.schema.Canonical;
import org.rueda.journal.schema.RecordText;

/** Tells an order's life, step by step, with the reason for each. Ids are reused, so one may tell of several orders. */
public final class OrderTrace {
    public static final List<String> COLUMNS = List.of("record", "time", "order", "step", "left", "why");

    /** A live order that is being followed. */
    private record Followed(String id, int login, int series, long priceMicros, long left) {}

    private final Replay replay;
    private final Rows rows;
    private final Days days;
    private final String wantedId;
    private final long wantedNumber;
    private final Map<Long, Followed> live = new HashMap<>();
    /** The followed orders of the latest match, by account, which is all that its trades name. */
    private final Map<Integer, Long> matched = new HashMap<>();

    /** The followed orders behind each of today's trades, in case it is busted. */
    private final Map<Long, List<Long>> traded = new HashMap<>();

    private boolean told;

    private OrderTrace(Replay replay, Days days, String order, Rows rows) {
        this.replay = replay;
        this.days = days;
        this.rows = rows;
        wantedId = order;
        wantedNumber = order.matches("#[0-9]{1,18}") ? Long.parseLong(order.substring(1)) : -1;
        replay.on(new OrderAcceptedDecoder(), this::accepted);
        replay.on(new OrderReplacedDecoder(), this::replaced);
        replay.on(new OrderAmendedDecoder(), this::amended);
        replay.on(new OrderTriggeredDecoder(), this::triggered);
        replay.on(new OrderRefilledDecoder(), this::refilled);
        replay.on(new MatchedDecoder(), this::matched);
        replay.on(new ImpliedMatchedDecoder(), this::impliedMatched);
        replay.on(new TradedDecoder(), this::booked);
        replay.on(new OrderEndedDecoder(), this::ended);
        replay.on(new RefusedDecoder(), this::refused);
        replay.on(new PhaseChangedDecoder(), this::phaseChanged);
        replay.on(
                new TradeBustedDecoder(),
                bust -> traded.getOrDefault(bust.trade(), List.of()).forEach(number -> tellOfBust(number, bust)));
        replay.on(new DayEndedDecoder(), ended -> traded.clear());
        OrderFlow.listen(replay, new QuoteTrace(replay, this));
    }

    /**
     * Writes the trace, and returns whether there was anything to tell.
     *
     * @param order an id, or {@code #} and an order's number
     * @param entered the days on which it got that id
     */
    public static boolean write(Path journal, String order, Days entered, Moment asOf, Rows rows) {
        try (Replay replay = Days.from(entered.first()).replay(journal, asOf, false)) {
            OrderTrace trace = new OrderTrace(replay, entered, order, rows);
            OffBookTrace offBook = new OffBookTrace(replay, trace);
            ImpliedLegsTrace.listen(replay, trace);
            replay.run();
            offBook.tellOfWaiting();
            trace.live.keySet().stream().sorted().forEach(number -> trace.tell(number, "working", "it is still live"));
            return trace.told;
        }
    }

    private void accepted(OrderAcceptedDecoder event) {
        OrderStateDecoder order = event.order();
        String id = event.id();
        if (!isWanted(id, order.number())) {
            return;
        }
        follow(order, id);
        String terms = Rows.word(order.side()) + " " + order.lots() + " " + replay.symbol(order.series())
                + (order.price() == Micros.NONE ? "" : " at " + Canonical.price(order.price()))
                + (event.stopPrice() == Micros.NONE ? "" : ", stop " + Canonical.price(event.stopPrice()))
                + (event.display() == 0 ? "" : ", showing " + event.display());
        Phases.State phase = replay.engine().phases().state(replay.market().series(order.series()));
        boolean postOnly = Objects.requireNonNull(replay.engine().books().order(order.number()))
                .isPostOnly();
        tell(
                order.number(),
                "accepted",
                id + ": " + terms + ", " + Rows.word(order.type()) + ", " + Rows.word(order.tif())
                        + (postOnly ? ", post_only" : "") + ", for "
                        + replay.account(order.account()) + ", sent by " + sender()
                        + (phase.hasCall() ? ", during the " + Rows.word(phase.auction()) + " call" : ""));
    }

    private void replaced(OrderReplacedDecoder event) {
        OrderStateDecoder order = event.order();
        String id = event.id();
        Followed before = live.get(order.number());
        if (before == null && !isWanted(id, order.number())) {
            return;
        }
        follow(order, id);
        String place;
        if (event.keptPlace() == YesNo.YES) {
            place = "it kept its place, being at the same price and no larger";
        } else if (before == null) {
            place = "it lost its place";
        } else {
            place = "it lost its place, as "
                    + (before.priceMicros == order.price()
                            ? "it grew, shows more or has a new stop"
                            : "its price changed");
        }
        String price = order.price() == Micros.NONE ? "" : " at " + Canonical.price(order.price());
        tell(
                order.number(),
                "replaced",
                sender() + " made it " + id + ": " + order.lots() + " in all" + price + "; " + place);
    }

    private void amended(OrderAmendedDecoder event) {
        if (live.containsKey(event.number())) {
            String terms = Rows.word(event.tif())
                    + (event.expireDate() == Order.NO_DATE ? "" : " " + Canonical.date(event.expireDate()))
                    + (event.stopPrice() == Micros.NONE ? "" : ", stop " + Canonical.price(event.stopPrice()))
                    + (event.display() == 0 ? "" : ", showing " + event.display());
            tell(event.number(), "amended", sender() + " changed its terms to " + terms);
        }
    }

    private void triggered(OrderTriggeredDecoder event) {
        if (live.containsKey(event.order().number())) {
            follow(event.order(), event.id());
            tell(event.order().number(), "triggered", "the official price reached its stop");
        }
    }

    private void refilled(OrderRefilledDecoder event) {
        if (live.containsKey(event.number())) {
            tell(event.number(), "refilled", "its shown lots ran out, so the next went to the back of the queue");
        }
    }

    private void phaseChanged(PhaseChangedDecoder event) {
        if (event.phase() != Phase.CALL) {
            return;
        }
        String cause = switch (event.auction()) {
            case INTERRUPTION -> "a fill would have been too far from the official price, so its series is in a call";
            case EXTENSION ->
                "the auction's price would have been too far from the official price, so the call goes on";
            default -> "its series is in its " + Rows.word(event.auction()) + " call";
        };
        live.keySet().stream()
                .filter(number -> Objects.requireNonNull(live.get(number)).series == event.series())
                .sorted()
                .forEach(number -> tell(number, "call", cause + " until " + Canonical.time(event.until())));
    }

    private void matched(MatchedDecoder match) {
        matched.clear();
        if (live.containsKey(match.buy().number())
                || live.containsKey(match.sell().number())) {
            String buyId = match.buyOrderId();
            String sellId = match.sellOrderId();
            filled(match, match.buy(), buyId, match.sell(), sellId);
            filled(match, match.sell(), sellId, match.buy(), buyId);
        }
    }

    private void filled(
            MatchedDecoder match, OrderStateDecoder own, String id, OrderStateDecoder other, String otherId) {
        if (!live.containsKey(own.number()) || own.type() == OrderType.IMPLIED) {
            return;
        }
        follow(own, id);
        matched.put(own.account(), own.number());
        String against = otherId + " (#" + other.number() + ", " + replay.account(other.account()) + ")";
        String cause = own.side() == match.aggressor()
                ? "it reached " + against + ", first in the queue at the best price"
                : "it was first in the queue at the best price when " + against + " reached it";
        if (match.aggressor() == Side.NULL_VAL) {
            Auction auction = replay.engine()
                    .phases()
                    .state(replay.market().series(own.series()))
                    .auction();
            cause = "the " + Rows.word(auction) + " call uncrossed at that price, and paired it with " + against;
        }
        tellOfFill(
                own,
                match.lots() + " at " + Canonical.price(match.price()) + ": " + cause
                        + (match.qualified() == YesNo.YES ? "" : "; it does not move the official price"));
    }

    private void impliedMatched(ImpliedMatchedDecoder match) {
        OrderStateDecoder own = match.order();
        if (live.containsKey(own.number())) {
            follow(own, match.id());
            tellOfFill(
                    own,
                    match.lots() + " at " + Canonical.price(match.price())
                            + ": the books of its legs implied that price");
        }
    }

    private void tellOfFill(OrderStateDecoder own, String why) {
        tell(own.number(), own.side() == Side.BUY ? "bought" : "sold", why);
        if (own.filled() == own.lots()) {
            tell(own.number(), "filled", "no lots are left");
            live.remove(own.number());
        }
    }

    private void booked(TradedDecoder trade) {
        if (matched.isEmpty() || trade.forced() == YesNo.YES || trade.negotiated() == YesNo.YES) {
            return;
        }
        traded.put(trade.trade(), matched.values().stream().sorted().toList());
        if (trade.combination() == TradedDecoder.combinationNullValue()) {
            return;
        }
        String leg = trade.lots() + " " + replay.symbol(trade.series()) + " at " + Canonical.price(trade.price())
                + ", as trade " + trade.trade();
        Long buyer = matched.get(trade.buyAccount());
        Long seller = matched.get(trade.sellAccount());
        if (buyer != null) {
            tell(buyer, "leg", "bought " + leg);
        }
        if (seller != null) {
            tell(seller, "leg", "sold " + leg);
        }
    }

    void tellOfBust(@Nullable Long number, TradeBustedDecoder bust) {
        String trade = "trade %d, %d %s at %s"
                .formatted(bust.trade(), bust.lots(), replay.symbol(bust.series()), Canonical.price(bust.price()));
        if (bust.newPrice() == Micros.NONE) {
            tell(number, "busted", sender() + " undid " + trade + "; its lots are not put back");
        } else {
            tell(number, "repriced", sender() + " gave " + trade + ", the price " + Canonical.price(bust.newPrice()));
        }
    }

    private void ended(OrderEndedDecoder event) {
        OrderStateDecoder order = event.order();
        if (live.remove(order.number()) != null) {
            Series series = replay.market().series(order.series());
            String why =
                    replay.engine().phases().state(series).hasCall() ? whyInCall(event.reason()) : why(event.reason());
            tell(order.number(), "ended", why + "; " + order.filled() + " lots were filled");
        }
    }

    private String whyInCall(EndReason reason) {
        return switch (reason) {
            case UNFILLED -> "its call ended, and a market order rests no longer than that";
            case OWN_ACCOUNT -> "in the call it would have crossed an order of its own account";
            case UNPRICEABLE -> "its amount would have been too large at the auction's price";
            default -> why(reason);
        };
    }

    String why(EndReason reason) {
        return switch (reason) {
            case CANCELLED -> sender() + " cancelled it";
            case REDUCED -> sender() + " replaced it with no more lots than it had filled";
            case UNFILLED -> "it could not trade at once, and its terms do not let it rest";
            case OWN_ACCOUNT -> "it reached a resting order of its own account";
            case EXPIRED -> "its day, its date or its series came to an end";
            case CLOSING_ONLY -> "it would have opened a position on the last trading day";
            case MASS_CANCELLED -> sender() + " cancelled it along with others";
            case SUPERSEDED -> "the order " + replay.command().get("id") + " asked to cancel those before it";
            case DISCONNECTED -> "its login disconnected, and it was marked to go then";
            case KILLED -> sender() + " used the kill switch or closed the account out";
            case ADJUSTED -> "its series changed terms, or had its positions forced";
            case UNPRICEABLE -> "the legs of its combination could no longer be priced";
            case TOO_MANY_FILLS -> "it would have taken more trades or work than one command may";
            case NO_CREDIT -> "its account lacked the credit for the price that it would trade at";
            case OVER_SHARE -> "the day's trades were running out, and its agent had used its share";
            case OUTSIDE_BAND -> "its next fill would have been beyond the band, or too far from the official price";
            case REDUCE_ONLY -> "it would open a position, and its agent was overdue or its account had missed a call";
            case DEFAULTED -> "its agent was declared in default";
            case PROTECTION -> "its account's quote fills reached a limit of its protection";
            case FAILED_CHECKS -> "it no longer passed its limits when the other half came";
            default -> Rows.word(reason);
        };
    }

    private void refused(RefusedDecoder refusal) {
        RecordText command = replay.command();
        String what = switch (command.name()) {
            case "NewOrder" -> "the order";
            case "Cancel" -> "a cancel";
            case "Replace" -> "a replace";
            case "Negotiate" -> "the half";
            case "Transfer" -> "the transfer";
            case "AcceptTransfer" -> "an accept";
            default -> null;
        };
        if (what == null) {
            return;
        }
        Long number = command.name().matches("Cancel|Replace") ? target(command) : null;
        if (number != null || isWanted(command.get("id"), 0) || isWanted(command.get("request_id"), 0)) {
            tell(number, "refused", what + " from " + sender() + ": " + RefusalText.of(refusal));
        }
    }

    /** The followed order that a cancel or replace names. */
    private @Nullable Long target(RecordText command) {
        for (Map.Entry<Long, Followed> order : live.entrySet()) {
            if (order.getKey().toString().equals(command.get("order"))
                    || (order.getValue().id.equals(command.get("id")) && order.getValue().login == login(command))) {
                return order.getKey();
            }
        }
        return null;
    }

    boolean isWanted(@Nullable String id, long number) {
        return (Objects.equals(id, wantedId) || number == wantedNumber) && days.contains(replay.date());
    }

    private void follow(OrderStateDecoder order, String id) {
        live.put(
                order.number(),
                new Followed(id, order.login(), order.series(), order.price(), (long) order.lots() - order.filled()));
    }

    boolean follows(long number) {
        return live.containsKey(number);
    }

    void follow(Order order, String id) {
        live.put(
                order.number(),
                new Followed(id, order.login(), order.series().number(), order.priceMicros(), order.remaining()));
    }

    void forget(long number) {
        live.remove(number);
    }

    String sender() {
        int login = login(replay.command());
        return login > 0 ? replay.engine().logins().login(login).user() : "the operator";
    }

    private static int login(RecordText command) {
        return Integer.parseInt(Objects.requireNonNull(command.get("login")));
    }

    void tell(@Nullable Long number, String step, String why) {
        Followed order = live.get(number);
        Long left = number == null ? null : Long.valueOf(order == null ? 0 : order.left);
        tell(number, step, left, why);
    }

    void tell(@Nullable Long number, String step, @Nullable Long left, String why) {
        told = true;
        rows.add(replay.record(), Canonical.time(replay.timeNanos()), number, step, left, why);
    }
}
