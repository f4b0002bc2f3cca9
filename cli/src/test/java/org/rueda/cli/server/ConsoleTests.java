package org.rueda.cli.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rueda.cli.server.TestMarket.CALL;
import static org.rueda.cli.server.TestMarket.NEAR;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.agrona.CloseHelper;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

/** The console in a real browser. */
final class ConsoleTests extends WebFixture {
    private static final String MARKUP = "<img/src=x/onerror=alert(1)>";

    private static Browser browser;

    @BeforeAll
    static void openBrowser() {
        browser = new Browser();
    }

    @AfterAll
    static void closeBrowser() {
        CloseHelper.close(browser);
    }

    @AfterEach
    void noScriptFailed() {
        browser.driver.get("about:blank");
        assertThat(browser.errors()).isEmpty();
    }

    @Test
    void aTraderSeesBookPositionAndMarginChange() {
        as("oper").command("configure settings=minimum_amount.mode=mark").ok();
        as("oper").command("spot symbol=GGAL price=100").ok();
        browser.logIn(market.url(), "alfa");
        browser.sees("#series h2", CALL);
        browser.click("#ticket .sides button:last-child");
        browser.type("#ticket [name=lots]", "10");
        browser.type("#ticket [name=price]", "5");
        browser.sees("#ticket .primary", "Sell 10 " + CALL + " at 5.00");
        browser.click("#ticket .primary");
        browser.sees("#depth .offers", "5.00 10");

        as("beta")
                .command("order id=small account=B1 side=buy lots=1 price=5 symbol=" + CALL)
                .ok();
        as("beta")
                .command("order id=large account=B1 side=buy lots=3 price=5 symbol=" + CALL)
                .ok();
        browser.sees("#depth .offers", "5.00 6");
        browser.sees("#minimum", "$ 1,000.00 · 2 lots");
        assertThat(List.of(browser.count("#graph circle"), browser.count("#graph circle.hollow")))
                .containsExactly(2, 1);
        browser.sees("#working", "4/10");

        browser.click("nav [href='#clearing']");
        browser.sees("#positions", CALL + " 17 Apr 2026 -4");
        // 4 lots of 100, each at 5 x (1 + 3 x 10%).
        browser.sees("#standing", "Margin required ARS 2,600.00");
        browser.sees("#payoff", "105.00");
        as("beta")
                .command("order id=more account=B1 side=buy lots=2 price=5 symbol=" + CALL)
                .ok();
        browser.sees("#margin", "3,900.00");
        browser.click("#positions button");
        browser.click("#command .primary");
        browser.sees("#margin", "No margin is needed");

        browser.click("nav [href='#market']");
        browser.click("#language");
        browser.sees("#depth .offers", "5,00 4");
        browser.type("#ticket [name=price]", "4.500" + Keys.ENTER);
        browser.sees("#ticket .outcome", "no es un número claro");
        browser.type("#ticket [name=price]", "4,505" + Keys.ENTER);
        browser.sees("#ticket .outcome", "El precio no respeta la variación mínima");
        browser.click("#working .edit");
        browser.type("#working [name=price]", "5,255" + Keys.ENTER);
        browser.sees("#working .change .outcome", "El precio no respeta la variación mínima");
        browser.type("#working [name=price]", "5,25");
        browser.type("#working [name=display]", "3");
        browser.click("#working option[value=gtd]");
        browser.driver.executeScript("document.querySelector('#working [type=date]').value = '2026-02-10'");
        browser.click("#working .primary");
        browser.sees("#depth .offers", "5,25 3");
        assertThat(WebClient.pick(
                        as("alfa").get("/api/orders?account=A1").ok().at("/working/0"), "lots tif expire_date"))
                .isEqualTo("10 gtd 2026-02-10");
        browser.click("#working .cancel");
        browser.sees("#depth", "No hay ofertas");
        assertThat(browser.count("nav a")).isEqualTo(2);
    }

    @Test
    void anOperatorAuditsAndRunsTheMarketAndUsersTextStaysText() throws IOException {
        as("oper").command("account agent=ALFA account=" + MARKUP).ok();
        as("alfa")
                .command("order side=sell lots=7 price=5 symbol=%s id=%s account=%s".formatted(CALL, MARKUP, MARKUP))
                .ok();
        as("alfa").command("cover account=A1 lots=2 symbol=" + CALL).ok();
        long rested = as("alfa")
                .command("order id=second account=A2 side=sell lots=1 price=9 symbol=" + CALL)
                .ok()
                .get("record")
                .asLong();
        as("beta")
                .command("order id=first account=B1 side=buy lots=7 price=5 symbol=" + CALL)
                .ok();
        tradeAndDraw();
        market.logOn("beta");

        browser.logIn(market.url(), "oper");
        browser.click("nav [href='#audit']");
        browser.sees("#past-positions", "B1 " + CALL + " +14");
        browser.driver.executeScript(
                "const slider = document.querySelector('[type=range]'); slider.value = arguments[0]; slider.oninput();",
                rested);
        browser.sees("#past-book", "5.00 7 " + MARKUP + " " + MARKUP);
        browser.sees("#past-positions", "No positions");
        browser.click("#past [title='Next command']");
        browser.click("#past [title='Previous command']");
        browser.sees("#past code", "id=second");
        browser.click("#past-book .link");
        browser.sees("#trace", MARKUP + ": sell 7");
        browser.click("#draws td button");
        browser.sees("#draw-check", "secret that was committed to. ✓ This browser draws the same writers");
        assertThat(browser.count("main img")).isZero();

        browser.driver.executeCdpCommand(
                "Browser.setDownloadBehavior",
                Map.of(
                        "behavior",
                        "allow",
                        "downloadPath",
                        market.journal.getParent().toString()));
        browser.click("#reports option[value=positions]");
        browser.click("#reports option[value=csv]");
        browser.click("#reports button");
        Browser.eventually(() -> assertThat(market.journal.resolveSibling("positions.csv"))
                .content()
                .contains("B1," + CALL));

        browser.click("nav [href='#operations']");
        browser.sees("#sessions", "beta BETA Connected");
        browser.click("#halts option[value=GGAL]");
        browser.click("#halts form button");
        browser.sees("#halts table", "GGAL");
        assertThat(as("alfa")
                        .command("order id=x account=A1 side=buy lots=1 price=1 symbol=" + CALL)
                        .error())
                .startsWith("422 halted");
        browser.click("#halts td button");
        browser.sees("#halts", "Nothing is halted");
        browser.sees("#prices", "GGAL 104.00 Due today");
        browser.type("#prices [name=price]", "107.5" + Keys.ENTER);
        browser.sees("#prices", "GGAL 107.50 Entered");

        market.elapse(Duration.ofHours(24));
        browser.sees(".login", "Password");
    }

    @Test
    void anOperatorIsAskedBeforeASlipAndToldWhatStillWaits() {
        as("oper").command("spot symbol=RFX price=1450").ok();
        as("oper")
                .command("list symbol=NEXT kind=future underlying=RFX lot=1 expiry=2026-02-03 margin=200")
                .ok();
        trade("NEXT", 1, "1450");
        advanceTo("2026-02-04 12:00:00");
        as("oper").command("halt symbol=GGAL").ok();
        as("oper").command("halt symbol=" + CALL).ok();

        browser.logIn(market.url(), "oper");
        browser.click("nav [href='#operations']");
        browser.click("#halts [data-key=" + CALL + "] button");
        browser.sees("#halts .warning", "GGAL");
        browser.sees("#awaited tbody", "RFX 3 Feb 2026 NEXT");
        browser.click("#awaited button");
        browser.type("#prices [name=price]", "14500" + Keys.ENTER);
        browser.answers("14500 for RFX is far from its last price, 1450.\n\nSend it", false);
        browser.sees("#prices .outcome", "Nothing was changed");
        browser.sees("#awaited tbody", "NEXT");
        browser.type("#prices [name=price]", "1460" + Keys.ENTER);
        browser.sees("#awaited tbody", "RFX 3 Feb 2026 1,460.00");
        browser.sees("#prices", "RFX 1,460.00 Due today");

        browser.click("#language");
        browser.click("#command option[value=agent]");
        browser.type("#command [name=agent]", " ALFFA " + Keys.ENTER);
        browser.answers("¿Enviarlo de todos modos?", true);
        browser.sees("#command .warning", "El nombre se parece al de otro agente");
        as("oper").command("account account=F1 agent=ALFFA").ok();

        browser.click("#command option[value=list]");
        browser.type("#command [name=symbol]", TestMarket.PUT);
        browser.type("#command [name=high_limit]", "60,5");
        browser.click("#command [name=clear][value=low_limit]");
        browser.click("#command .primary");
        browser.sees("#command .outcome", "Hecho");
        assertThat(WebClient.pick(
                        as("oper")
                                .get("/rest/instruments/detail?symbol=" + TestMarket.PUT)
                                .ok()
                                .get("instrument"),
                        "lowLimitPrice highLimitPrice minPriceIncrement maxTradeVol"))
                .isEqualTo("null 60.5 0.01 500");

        browser.click("#command option[value=adjustment]");
        browser.sees("#command", "Comitente que paga");
        browser.type("#command [name=from]", "A2");
        browser.type("#command [name=to]", "B2");
        browser.type("#command [name=amount]", "12,50");
        browser.type("#command [name=reason]", "Comisión mal cobrada" + Keys.ENTER);
        browser.sees("#command .outcome", "Hecho");
        assertThat(WebClient.each(as("beta").get("/api/account?account=B2").ok().get("due"), "asset amount"))
                .containsExactly("ARS 12.5");
    }

    @Test
    void aTraderFollowsACall() {
        trade(NEAR, 4, "100");
        advanceTo("2026-02-03 09:00:00");
        as("oper").command("configure settings=auction.open_minutes=10").ok();
        as("oper").command("underlying symbol=RFX band_pct=10").ok();
        advanceTo("2026-02-03 10:55:00");
        browser.logIn(market.url(), "alfa");
        browser.sees(".status", "In auction");
        browser.click("#chain .tabs button:nth-child(2)");
        browser.sees("#series header", "Opening auction until 11:00:00");
        browser.sees("#call", "Nothing would trade yet");
        browser.sees("#series .summary", "Band 90.00 – 110.00");
        as("beta")
                .command("order id=s account=B1 side=sell lots=3 price=102 symbol=" + NEAR)
                .ok();
        browser.type("#ticket [name=lots]", "5");
        browser.type("#ticket [name=price]", "111");
        browser.sees("#ticket .hint", "Outside the band, 90.00 – 110.00");
        browser.click("#ticket option[value=market]");
        browser.click("#ticket .primary");
        browser.sees("#call", "Indicative price 102.00 Lots that would trade 3 Surplus 2 to buy");
        browser.sees("#chain", "≈ 102.00");
        browser.sees("#working", NEAR + " 5 Market");

        browser.click("#language");
        browser.sees("#series header", "Subasta de apertura hasta las 11:00:00");
        browser.click("#ticket option[value=ioc]");
        browser.type("#ticket [name=price]", "102" + Keys.ENTER);
        browser.sees("#ticket .outcome", "La subasta no acepta ese tipo de orden");
        advanceTo("2026-02-03 11:00:00");
        browser.sees("#trades", "102,00 3");
        assertThat(browser.count("#call *, #series .badge, #trades button")).isZero();
        as("beta")
                .command("order id=t account=B1 side=sell lots=1 price=103 symbol=" + NEAR)
                .ok();
        browser.click("#ticket option[value=day]");
        browser.click("#ticket [name=post_only]");
        browser.type("#ticket [name=price]", "103" + Keys.ENTER);
        browser.sees("#ticket .outcome", "La orden sólo pasiva operaría de inmediato");
        as("oper").command("bust trade=2 price=101").ok();
        browser.sees("#recent", "Operación 2 corregida a 101,00");
    }

    @Test
    void aTraderAnswersTheHalvesAndTransfersThatWait() {
        trade(NEAR, 1, "100");
        as("oper").command("configure settings=negotiated.min_lots=10").ok();
        browser.logIn(market.url(), "alfa");
        browser.click("#language");
        as("beta")
                .command("negotiate id=h account=B1 side=sell lots=10 price=99 counterparty=ALFA symbol=" + NEAR)
                .ok();
        as("beta")
                .command("transfer account=B1 to=A2 lots=1 symbol=" + NEAR + " id=" + MARKUP)
                .ok();
        browser.click("nav [href='#clearing']");
        browser.sees("#waiting", "BETA ALFA Venta 10 " + NEAR + " a 99,00");
        assertThat(browser.count("#waiting .cancel, main img")).isZero();
        browser.click("#waiting .accept");
        browser.answers("¿Recibir estos lotes de BETA en el comitente A2?\n+1 " + NEAR, true);
        browser.sees("#waiting .outcome", "Los lotes fueron transferidos");
        browser.click("#waiting .mirror");
        browser.type("#command [name=account]", "A1" + Keys.ENTER);
        browser.sees("#command .outcome", "Concertada, como operación 2");

        browser.click("#language");
        browser.click("#command option[value=transfer]");
        browser.type("#command [name=to]", "B2" + Keys.ENTER);
        browser.sees("#command .outcome", "It waits for the other agent");
        browser.sees("#waiting", "ALFA A1 B2 +9 " + NEAR);
        assertThat(browser.count("#waiting .accept")).isZero();
        browser.click("#waiting .cancel");
        browser.sees("#waiting .outcome", "The transfer is cancelled");
    }

    @Test
    void anOperatorIsShownATradeBeforeItIsBusted() {
        trade(CALL, 1, "5");
        trade(CALL, 2, "50");
        browser.logIn(market.url(), "oper");
        browser.click("#trades [data-key='2'] button");
        browser.click("#series .bust button");
        browser.answers(
                "Bust trade 2? This cannot be undone.\n12:00:00  2 " + CALL + " at 50.00\nB1 bought from A1", false);
        browser.sees("#series .outcome", "Nothing was changed");
        browser.sees("#series .summary", "Last 50.00");
        browser.click("#series .bust button");
        browser.answers("Bust trade 2?", true);
        browser.sees("#series .outcome", "Trade 2 busted");
        browser.sees("#series .summary", "Last 5.00 Low 5.00 High 5.00 Volume 1");

        browser.click("nav [href='#operations']");
        browser.click("#language");
        browser.type("#bust [name=trade]", "9" + Keys.ENTER);
        browser.sees("#bust .outcome", "No existe");
        browser.click("#command option[value=bust]");
        browser.type("#command [name=trade]", "1");
        browser.type("#command [name=price]", "5,5" + Keys.ENTER);
        browser.answers("¿Corregir el precio de la operación 1 a 5,50?", true);
        browser.sees("#command .outcome", "Operación 1 corregida");

        browser.click("#command option[value=underlying]");
        browser.sees("#command", "Banda, % Interrupción, % Hora de apertura Hora de cierre");
        browser.type("#command [name=symbol]", "RFX");
        browser.type("#command [name=band_pct]", "7,5");
        browser.type("#command [name=closes_at]", "11:30" + Keys.ENTER);
        browser.sees("#command .outcome", "Hecho");
        advanceTo("2026-02-02 12:00:01");
        browser.click("nav [href='#market']");
        browser.click("#chain .tabs button:nth-child(2)");
        browser.sees("#series header", "Cerrada");
    }
}
