package org.rueda.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class ExchangeTest {
    private static final Path ROOT = Path.of(System.getProperty("rueda.root"));
    private static final LocalDateTime NOON = LocalDateTime.of(2026, 2, 2, 12, 0);
    private static final BigDecimal PRICE = new BigDecimal("6.50");

    @TempDir
    Path directory;

    @Test
    @Timeout(120)
    void thePagesExampleCompilesAndPrintsWhatThePageShows() throws IOException, InterruptedException {
        String page = Files.readString(ROOT.resolve("docs/embedding.md"));
        Path source = Files.writeString(directory.resolve("FirstTrade.java"), block(page, "java"));
        Process java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        source.toString())
                .redirectErrorStream(true)
                .start();
        List<String> lines = java.inputReader().lines().toList();
        assertThat(java.waitFor()).as(lines.toString()).isZero();
        assertThat(lines).containsExactly(block(page, "text").strip());
    }

    @Test
    void aProgramReadsACallAndPutsMistakesRight() {
        Exchange.Builder builder =
                market().setting("auction.open_minutes", "30").setting("negotiated.min_lots", "5");
        Exchange exchange = builder.open(NOON.minusHours(2));
        try (exchange) {
            assertThat(exchange.status("C120")).hasToString("closed");
            exchange.send(
                    NOON.minusMinutes(80),
                    List.of(Command.sell("s1", "ana", "C120", 10, PRICE), Command.buy("b1", "beto", "C120", 4, PRICE)));
            SeriesStatus call = exchange.status("C120");
            assertThat(call).hasToString("call until=2026-02-02T11:00 price=6.5 lots=4 surplus=-6");
            assertThat(call.callEnd()).contains(NOON.minusHours(1));

            Command half = Command.of("negotiate")
                    .with("symbol", "C120")
                    .with("lots", 5)
                    .with("price", PRICE);
            List<Event> events = exchange.send(
                    NOON,
                    List.of(
                            Command.buy("b2", "beto", "C120", 1, PRICE).with("instructions", "post_only"),
                            Command.bust(1).with("price", 6),
                            Command.bust(1),
                            half.with("id", "n1")
                                    .with("account", "ana")
                                    .with("side", "buy")
                                    .with("counterparty", "A2"),
                            half.with("id", "n2")
                                    .with("account", "beto")
                                    .with("side", "sell")
                                    .with("counterparty", "A1"),
                            Command.of("transfer")
                                    .with("id", "t")
                                    .with("account", "ana")
                                    .with("to", "beto"),
                            Command.of("accept").with("id", "t")));

            assertThat(events)
                    .extracting(Event::name)
                    .containsSubsequence(
                            "AuctionHeld", "Refused", "TradeBusted", "TradeBusted", "Negotiated", "Transferred");
            assertThat(events)
                    .filteredOn(event -> event.name().equals("Refused"))
                    .extracting(event -> event.fields().get("message"))
                    .containsExactly("a post_only order would trade at once", "no transfer waits under the id t");
            assertThat(exchange.status("C120")).hasToString("open");
            assertThatThrownBy(() -> exchange.status("C12")).isInstanceOf(IllegalArgumentException.class);
        }
        assertThatThrownBy(() -> exchange.status("C120")).isInstanceOf(IllegalStateException.class);
    }

    @Test
    void aJumpOfMonthsNamesTheSeriesThatExpiredOnTheWay() {
        try (Exchange exchange = market().open(NOON)) {
            assertThat(exchange.send(NOON.plusMonths(9), Command.of("clock")))
                    .filteredOn(event -> event.name().equals("SeriesExpired"))
                    .extracting(event -> event.fields().get("series"))
                    .contains("C120");
        }
    }

    @Test
    void anOrderRestsAcrossARestartAndEventsNameTheirAccounts() {
        String digest;
        try (Exchange first = market().open(NOON)) {
            first.send(NOON, Command.sell("s1", "ana", "C120", 10, PRICE).with("tif", "gtc"));
            digest = first.digest();
        }
        List<Event> heard = new ArrayList<>();
        try (Exchange second = market().listener(heard::add).open(NOON)) {
            assertThat(second.digest()).isEqualTo(digest);
            List<Event> events = second.send(NOON.plusDays(1), Command.buy("b1", "beto", "C120", 4, PRICE));
            assertThat(heard).isEqualTo(events);
            assertThat(events).extracting(Event::name).containsSubsequence("DayEnded", "OrderAccepted", "Traded");
            Event trade = events.get(events.size() - 1);
            assertThat(trade.time()).isEqualTo(NOON.plusDays(1));
            assertThat(trade.fields()).containsEntry("sell_account", "ana").containsEntry("premium", "2600.00");
        }
    }

    @Test
    void aRefusalIsAnEventAndAnUnreadableCommandSendsNothing() {
        try (Exchange exchange = market().open(NOON)) {
            List<Event> events = exchange.send(NOON, Command.cancel("nobody's"));
            assertThat(events.get(events.size() - 1).fields().get("message")).contains("nobody's");
            String digest = exchange.digest();
            List<Command> commands = List.of(Command.sell("s1", "ana", "C120", 1, PRICE), Command.of("exercise"));
            assertThatThrownBy(() -> exchange.send(NOON, commands)).hasMessageStartingWith("exercise: lots:");
            assertThatThrownBy(() -> exchange.send(LocalDateTime.MAX, Command.of("clock")))
                    .hasMessageContaining("2199");
            assertThat(exchange.digest()).isEqualTo(digest);
        }
        assertThatThrownBy(() -> Command.of("ordr")).hasMessageContaining("order");
        assertThatThrownBy(() -> Command.cancel("a").with("price", 1)).hasMessageContaining("request_id");
        assertThatThrownBy(() -> market().declare(Command.of("clock"))).isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void moreCommandsThanTheRingHoldsAreEachDecidedOnce() {
        try (Exchange exchange = market().open(NOON)) {
            List<Command> orders = IntStream.range(0, 20_000)
                    .mapToObj(i -> Command.buy("b" + i, "beto", "C120", 1, PRICE))
                    .toList();
            assertThat(exchange.send(NOON, orders))
                    .filteredOn(event -> event.name().equals("OrderAccepted"))
                    .hasSize(orders.size());
        }
    }

    @Test
    void aJournalInUseABadMarketAndAListenerThatSendsAreRefused() {
        AtomicReference<Exchange> self = new AtomicReference<>();
        try (Exchange exchange = market().listener(event -> self.get().send(NOON, Command.of("clock")))
                .open(NOON)) {
            self.set(exchange);
            assertThatThrownBy(() -> market().open(NOON)).isInstanceOf(ExchangeException.class);
            assertThatThrownBy(() -> exchange.send(NOON, Command.cancel("a"))).hasMessageContaining("listener");
        }
        assertThatThrownBy(
                        () -> market().setting("minimum_amount.mode", "maybe").open(NOON))
                .isInstanceOf(ExchangeException.class)
                .hasMessageContaining("minimum_amount.mode");
        assertThatThrownBy(() -> Exchange.builder(directory, "nyse").open(NOON))
                .isInstanceOf(ExchangeException.class)
                .hasMessageContaining("rosario-1996");
    }

    @Test
    void aProgramTakesADefaultFromThePaymentToTheCapital() {
        try (Exchange exchange =
                market().setting("settlement.track_payments", "true").open(NOON)) {
            exchange.send(
                    NOON,
                    List.of(
                            Command.of("fund").with("amount", 1000),
                            Command.of("adjustment")
                                    .with("from", "ana")
                                    .with("to", "beto")
                                    .with("amount", 500)
                                    .with("reason", "typo")));
            List<Event> events = exchange.send(
                    NOON.plusDays(2),
                    List.of(
                            Command.of("payment").with("agent", "A1").with("amount", 100),
                            Command.of("default").with("agent", "A1"),
                            Command.of("settle_default").with("agent", "A1")));

            assertThat(events)
                    .extracting(Event::toString)
                    .noneMatch(event -> event.contains("Refused"))
                    .anyMatch(event -> event.contains("layer=capital") && event.contains("amount=400"));
        }
    }

    private Exchange.Builder market() {
        return Exchange.builder(directory, "merval-2006")
                .declare(Command.of("underlying").with("symbol", "GGAL"))
                .declare(Command.of("account").with("account", "ana").with("agent", "A1"))
                .declare(Command.of("account").with("account", "beto").with("agent", "A2"))
                .declare(Command.of("list")
                        .with("symbol", "C120")
                        .with("kind", "call")
                        .with("underlying", "GGAL")
                        .with("strike", 120)
                        .with("expiry", LocalDate.of(2026, 4, 17)));
    }

    private static String block(String page, String language) {
        int start = page.indexOf("```" + language + "\n") + language.length() + 4;
        return page.substring(start, page.indexOf("```", start));
    }
}
