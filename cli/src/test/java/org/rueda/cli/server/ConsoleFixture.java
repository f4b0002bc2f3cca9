package org.rueda.cli.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.agrona.CloseHelper;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.rueda.venue.login.Role;

/**
 * One market and one browser for many tests. Each test starts at 12:30 of a new trading day, with an agent, two
 * accounts and an underlying of its own, so that none depends on another. A second agent takes the other side.
 */
@Timeout(value = 240, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
abstract class ConsoleFixture {
    static final String MARKUP = "<img/src=x/onerror=alert(1)>";

    static TestMarket market;
    static Browser browser;
    static Path files;

    /** Whatever a test changes for the whole market, so that one that fails takes no other with it. */
    private static final String USUAL_SETTINGS =
            "auction.open_minutes=0|combinations.implied=false|limits.credit=false|settlement.track_payments=false";

    private static final Map<String, WebClient> CLIENTS = new HashMap<>();
    private static int tests;
    private static int orders;

    /** In capitals it is the agent and the share; with 1 or 2, an account; with C100 or V100, an option. */
    String user;

    String agent;
    String first;
    String second;
    String otherAgent;
    String third;
    String fourth;
    String call;
    String put;

    static void open(Path folder) throws IOException {
        files = folder;
        browser = new Browser();
        browser.driver.executeCdpCommand(
                "Browser.setDownloadBehavior", Map.of("behavior", "allow", "downloadPath", folder.toString()));
        market = new TestMarket(folder);
        market.settings.put("minimum_amount.mode", "mark");
        market.settings.put("negotiated.min_lots", "10");
        market.settings.put("exercise.automatic", "true");
        market.settings.put("last_day.closing_only", "false");
        market.settings.put("last_day.on_expiry_date", "true");
        market.options.httpAddress(WebFixture.ANY_PORT);
        market.start();
    }

    static void close() {
        CloseHelper.closeAll(browser, market);
    }

    @BeforeEach
    void admitAnAgent() {
        user = "firm" + (char) ('a' + tests++);
        agent = user.toUpperCase(Locale.ROOT);
        first = agent + "1";
        second = agent + "2";
        otherAgent = "OTHER" + tests;
        third = otherAgent + "A";
        fourth = otherAgent + "B";
        call = agent + "C100";
        put = agent + "V100";
        advanceTo("21:30");
        given("configure settings=" + USUAL_SETTINGS);
        advanceTo("12:30");
        String option = "list underlying=%s strike=100 expiry=2026-12-18 tick=0.01 ".formatted(agent);
        given(
                "agent agent=" + agent,
                "account agent=%s account=%s".formatted(agent, first),
                "account agent=%s account=%s".formatted(agent, second),
                "agent agent=" + otherAgent,
                "account agent=%s account=%s".formatted(otherAgent, third),
                "account agent=%s account=%s".formatted(otherAgent, fourth),
                "underlying margin_pct=10 symbol=" + agent,
                option + "kind=call symbol=" + call,
                option + "kind=put symbol=" + put);
        market.add(user, Role.AGENT, agent);
    }

    @AfterEach
    void noScriptFailed() {
        browser.driver.get("about:blank");
        assertThat(browser.errors()).isEmpty();
    }

    static WebClient as(String login) {
        return CLIENTS.computeIfAbsent(login, absent -> WebClient.logIn(market.url(), login));
    }

    static void endAllTokens() {
        market.elapse(Duration.ofHours(24));
        CLIENTS.clear();
    }

    /** Commands of the operator's. */
    static void given(String... commands) {
        Stream.of(commands).forEach(command -> as("oper").command(command).ok());
    }

    /** Takes an account, a side, lots, a symbol, a price and perhaps more fields, and returns the order's number. */
    static long order(String words) {
        String[] parts = (words + " ").split(" ", 6);
        String terms = "order id=o%d account=%s side=%s lots=%s symbol=%s price=%s %s"
                .formatted(++orders, parts[0], parts[1], parts[2], parts[3], parts[4], parts[5]);
        return as("oper").command(terms.strip()).ok().get("order").asLong();
    }

    static void trade(String buyer, String seller, int lots, String symbol, String price) {
        order("%s sell %d %s %s".formatted(seller, lots, symbol, price));
        order("%s buy %d %s %s".formatted(buyer, lots, symbol, price));
    }

    static String today() {
        return as("oper").get("/api/status").ok().get("date").asText();
    }

    static void advanceTo(String time) {
        market.setTime(today() + " " + time + ":00");
        given("clock");
    }

    static void nextDay(String time) {
        advanceTo("21:30");
        advanceTo(time);
    }

    /** Those fields of each row of a list that a route gives. */
    static List<String> rows(String route, String list, String fields) {
        return WebClient.each(as("oper").get("/api/" + route).ok().get(list), fields);
    }

    static void logIn(String login, String language, String page) {
        browser.logIn(market.url(), login, language);
        browser.press(".top nav", page);
    }

    void openChain(String language) {
        browser.logIn(market.url(), user, language);
        browser.press("#chain", agent);
        browser.sees("#series h2", call);
    }
}
