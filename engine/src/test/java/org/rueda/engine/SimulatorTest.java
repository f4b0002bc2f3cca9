package org.rueda.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SimulatorTest {
    private static final LocalDateTime NOON = LocalDateTime.of(2026, 2, 2, 12, 0);
    private static final LocalDateTime EXPIRY = LocalDateTime.of(2026, 2, 20, 12, 0);

    private final List<String> heard = new ArrayList<>();
    private final Exchange exchange = funded(market().onWarning(heard::add).open(NOON));
    private final Trader ana = exchange.trader("ANA");
    private final Trader beto = exchange.trader("BETO");

    @TempDir
    Path directory;

    @Test
    void anOrderIsHeardOfFromItsAcceptanceToItsEnd() {
        ana.onOrder(order -> heard.add(order + (order.isLive() ? "" : ".")));
        ana.onFill(
                fill -> heard.add(fill + " trade=" + fill.trade() + " order=" + fill.order() + " fee=" + fill.fee()));
        long order = ana.sell("C100", 10, price("6.50"));
        beto.marketOrder(Side.BUY, "C100", 4);
        assertThat(ana.replace(order, 9, price("7"))).isTrue();
        assertThat(ana.orders()).hasToString("[1 sell 9 C100 at 7 filled=4]");
        assertThat(beto.cancel(order)).as("another agent's").isFalse();
        assertThat(ana.cancel(order)).isTrue();
        assertThat(ana.cancel(order)).isFalse();
        assertThat(heard)
                .containsExactly(
                        "1 sell 10 C100 at 6.5 filled=0",
                        "1 sell 10 C100 at 6.5 filled=4",
                        "sell 4 C100 at 6.5 trade=1 order=1 fee=5.20",
                        "1 sell 9 C100 at 7 filled=4",
                        "1 sell 9 C100 at 7 filled=4 cancelled.");
        assertThat(ana.positions()).isEqualTo(Map.of("C100", -4L));
        assertThat(ana.cash("ARS")).isEqualTo("2594.80");
        assertThat(beto.cash("ARS")).isEqualTo("-2605.20");
    }

    @Test
    void aCombinationFillsLegByLegUnderItsOrdersNumber() {
        exchange.enterSpot("GGAL", price("100"));
        cross("C100", 1, "6");
        cross("C110", 1, "2");
        ana.onFill(fill -> heard.add(fill.side() + " " + fill.symbol() + " " + fill.order()));
        beto.sell("BULL", 20, price("4"));
        long order = ana.order(Side.BUY, "BULL", 20, price("4"), TimeInForce.FOK);
        assertThat(heard).containsExactlyInAnyOrder("buy C100 " + order, "sell C110 " + order);
    }

    @Test
    void aQuoteShowsInTheDepthAndIsHeardOfAsItStands() {
        ana.onQuote(quote -> heard.add(quote.toString()));
        ana.quote("C100", 10, price("5"), 10, price("6"));
        beto.buy("C100", 3, price("5"));
        beto.buy("C100", 1, price("4"));
        beto.buy("C100", 4, price("6"));
        assertThat(exchange.depth("C100", 1)).hasToString("bids=[13 at 5] offers=[6 at 6]");
        assertThat(ana.orders()).allMatch(Order::isQuote).hasSize(2);
        ana.quote("C100", 0, BigDecimal.ZERO, 2, price("7"));
        exchange.advanceTo(NOON.plusHours(6));
        assertThat(heard)
                .containsExactly(
                        "C100 bid=10 at 5 offer=10 at 6",
                        "C100 bid=10 at 5 offer=6 at 6",
                        "C100 bid=none offer=2 at 7",
                        "C100 bid=none offer=none");
    }

    @Test
    void aListenerMayTradeAndEveryoneHearsInTheJournalsOrder() {
        ana.onFill(fill -> {
            heard.add("ana " + fill.trade());
            if (fill.trade() == 1) {
                ana.sell("C100", 1, price("5"));
            }
        });
        beto.onFill(fill -> heard.add("beto " + fill.trade()));
        beto.buy("C100", 2, price("5"));
        ana.sell("C100", 1, price("5"));
        assertThat(heard).containsExactly("beto 1", "ana 1", "beto 2", "ana 2");
    }

    @Test
    void aRefusalIsThrownAndWhatNoRecordHoldsIsNotSent() {
        assertThatThrownBy(() -> ana.buy("C100", 1, price("5.0001")))
                .isInstanceOfSatisfying(
                        RefusedException.class, e -> assertThat(e.reason()).isEqualTo("off_tick"))
                .hasMessage("the price 5.0001 is not a multiple of the tick, 0.001");
        assertThatThrownBy(() -> ana.buy("Ç", 1, price("5"))).hasMessage("unknown series Ç");
        assertThat(ana.send(Command.of("halt")))
                .extracting(event -> event.fields().get("reason"))
                .contains("not_allowed");
        long records = exchange.records();
        for (String bad : List.of("5.0000001", "1E+999999999", "1E-999999999", "-9223372036854.775808")) {
            assertThatThrownBy(() -> ana.buy("C100", 1, price(bad))).isInstanceOf(IllegalArgumentException.class);
        }
        assertThatThrownBy(() -> ana.buy("C".repeat(300), 1, price("5"))).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> ana.cash("EUR")).hasMessageContaining("ARS or USD");
        assertThatThrownBy(() -> exchange.trader("ana")).hasMessageContaining("no account");
        assertThat(exchange.records()).isEqualTo(records);
        ana.buy("C100", 1, price("1E+1"));
        ana.buy("C100", 1, price("5.00000000"));
        assertThat(exchange.depth("C100", 9).bids()).hasToString("[1 at 10, 1 at 5]");
    }

    @Test
    void aListSpansDaysAndATimeThatGoesBackIsReported() {
        Command sell = Command.sell("s", "ANA", "C100", 1, price("5"));
        List<Event> events =
                exchange.send(List.of(sell.at(NOON.plusHours(1)), sell.at(NOON.plusDays(1)), Command.cancel("s")));
        assertThat(events)
                .filteredOn(event -> event.name().startsWith("Order"))
                .extracting(Event::time)
                .containsExactly(NOON.plusHours(1), NOON.plusHours(5), NOON.plusDays(1), NOON.plusDays(1));
        long records = exchange.records();
        assertThatThrownBy(() -> exchange.send(List.of(sell.at(NOON.plusDays(3)), sell.at(NOON.plusDays(2)))))
                .hasMessageEndingWith("goes back from 2026-02-05T12:00 to 2026-02-04T12:00");
        assertThatThrownBy(() -> exchange.advanceTo(NOON)).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> ana.send(sell.at(NOON))).isInstanceOf(IllegalArgumentException.class);
        assertThat(exchange.records()).isEqualTo(records);
        exchange.send(NOON, Command.of("clock"));
        assertThat(heard)
                .singleElement()
                .asString()
                .contains("sent for 2026-02-02T12:00 were decided at 2026-02-03T12:00");
    }

    @Test
    void cashAndSharesFollowAHedgeThroughASplitAndAnExpiry() {
        exchange.enterUnderlyingPrice("GGAL", price("100"));
        cross("C100", 2, "5");
        beto.tradeUnderlying("GGAL", 150);
        beto.deposit("ARS", price("9000"));
        assertThat(beto.cash("ARS")).isEqualTo("-14002.00");
        exchange.enterSpot("GGAL", price("100"));
        assertThat(beto.margin("ARS")).isPositive();
        assertThat(ana.margin("ARS")).isEqualTo("0.00");
        exchange.send(
                Command.of("split").with("symbol", "GGAL").with("old_shares", 1).with("new_shares", 2));
        assertThat(beto.units("GGAL")).isEqualTo("300");
        exchange.advanceTo(EXPIRY);
        exchange.enterSpot("GGAL", price("55"));
        exchange.advanceTo(EXPIRY.plusDays(5));
        assertThat(beto.position("C100")).isZero();
        assertThat(beto.units("GGAL")).isEqualTo("-100");
        assertThat(beto.cash("ARS")).isEqualTo("5988.00");
    }

    @Test
    void anOrderNeedsCredit() {
        Trader caro = exchange.trader("CARO");
        assertThatThrownBy(() -> caro.buy("C100", 1, price("5")))
                .isInstanceOfSatisfying(
                        RefusedException.class, e -> assertThat(e.reason()).isEqualTo("no_credit"));
        caro.deposit("ARS", price("800"));
        caro.buy("C100", 1, price("5"));
        assertThat(caro.credit("ARS")).isBetween(price("299"), price("300"));
        assertThat(caro.credit("USD")).isZero();
    }

    @Test
    void anExpiryThatLacksItsPriceIsAWarning() {
        cross("C100", 1, "5");
        exchange.advanceTo(EXPIRY.plusDays(1));
        assertThat(heard).anyMatch(warning -> warning.startsWith("the close of GGAL for 2026-02-20 is missing"));
    }

    @Test
    void aSeedGivesOneDigestInMemoryAndOnAJournalWhateverIsAsked() {
        Exchange plain = market().seed("1").open(NOON);
        Exchange other = market().seed("2").open(NOON);
        trade(plain, 0, 6000, false);
        trade(other, 0, 6000, false);
        BigDecimal cash = plain.trader("ANA").cash("ARS");
        try (Exchange journaled =
                market().seed("1").journal(directory).withoutSync().open(NOON)) {
            trade(journaled, 0, 6000, true);
            assertThat(journaled.digest()).isEqualTo(plain.digest()).isNotEqualTo(other.digest());
            assertThat(journaled.records()).isEqualTo(plain.records());
            assertThat(journaled.trader("ANA").cash("ARS")).isEqualTo(cash).isNegative();
        }
        try (Exchange again = market().journal(directory).onWarning(heard::add).open(NOON)) {
            assertThat(again.trader("ANA").cash("ARS")).isEqualTo(cash);
            assertThat(heard).isEmpty();
        }
    }

    @Test
    void aJournalOpensAtAnyRecordAndGoesOnAsItDid() {
        try (Exchange original =
                market().seed("1").journal(directory).withoutSync().open(NOON)) {
            trade(original, 0, 20, false);
            long middle = original.records();
            String digest = original.digest();
            trade(original, 20, 50, false);

            Exchange fork = Exchange.fromJournal(directory, middle).seed("1").open();
            assertThat(fork.digest()).isEqualTo(digest);
            trade(fork, 20, 50, true);
            assertThat(fork.digest()).isEqualTo(original.digest());
            assertThat(fork.trader("ANA").cash("ARS"))
                    .isEqualTo(original.trader("ANA").cash("ARS"));
            for (long record = 1; record <= middle; record += 7) {
                Exchange early = Exchange.fromJournal(directory, record).open();
                assertThat(early.records()).isGreaterThanOrEqualTo(record);
                early.advanceTo(EXPIRY);
            }
            assertThatThrownBy(() -> Exchange.fromJournal(directory, original.records() + 1)
                            .open())
                    .hasMessageContaining("ends at record " + original.records());
        }
        assertThatThrownBy(
                        () -> Exchange.fromJournal(directory.resolve("none"), 1).open())
                .isInstanceOf(ExchangeException.class);
        assertThatThrownBy(() -> Exchange.fromJournal(directory, 1).setting("a", "b"))
                .isInstanceOf(IllegalStateException.class);
    }

    /** A trade and a replace a second, and now and then an exercise, so that draws are held. */
    private static void trade(Exchange exchange, int from, int to, boolean asks) {
        Trader buyer = exchange.trader("ANA");
        Trader seller = exchange.trader("BETO");
        if (from == 0) {
            funded(exchange);
        }
        for (int i = from; i < to; i++) {
            exchange.advanceTo(NOON.plusDays(i / 1500).plusSeconds(i % 1500));
            if (asks && i % 10 == 0) {
                exchange.trader("CARO").position("P100");
                exchange.depth("P90", 1);
                seller.margin("ARS");
                seller.credit("ARS");
                buyer.cash("ARS");
                exchange.digest();
            }
            seller.replace(seller.sell("C100", 1, price("6")), 2, price("5"));
            buyer.buy("C100", 2, price("5"));
            if (i % 500 == 9) {
                buyer.send(Command.of("exercise").with("symbol", "C100").with("lots", 3));
            }
        }
    }

    private void cross(String symbol, long lots, String price) {
        beto.sell(symbol, lots, price(price));
        ana.buy(symbol, lots, price(price));
    }

    private static Exchange.Builder market() {
        Exchange.Builder builder = Exchange.builder("argentina-2026");
        SampleMarket.declarations().forEach(line -> builder.declare(ScriptedRun.command(line)));
        return builder;
    }

    private static Exchange funded(Exchange exchange) {
        List.of("ANA", "BETO").forEach(account -> exchange.trader(account).deposit("ARS", price("1000000000")));
        return exchange;
    }

    private static BigDecimal price(String text) {
        return new BigDecimal(text);
    }
}
