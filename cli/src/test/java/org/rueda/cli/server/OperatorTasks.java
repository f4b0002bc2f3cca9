package org.rueda.cli.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;

/** The pages Operations and Risk. */
abstract class OperatorTasks extends ConsoleFixture {
    private static void openTab(String name) {
        browser.press(".subpages", name);
    }

    @Test
    void anOperatorHaltsKillsAndBustsOnlyWhatWasMeant() {
        trade(first, third, 2, call, "50");
        order(first + " buy 1 " + call + " 1");
        given("halt symbol=" + call);
        logIn("oper", "en", "Operations");
        browser.press("#controls", "Halt trading");
        browser.press("dialog", "Send");
        browser.sees("dialog.question", "The whole market", "series", "working order");
        browser.driver.switchTo().activeElement().sendKeys(Keys.ENTER);
        browser.sees("dialog .outcome", "Nothing was changed");
        browser.fill("dialog", "Symbol", agent);
        browser.press("dialog", "Send");
        browser.agrees("This touches 2 series, 2 accounts, 1 working order, 2 positions (4 lots)");
        browser.sees("#controls tbody", "Symbol: " + agent + " Resume");
        browser.pressTwice("#controls with " + agent + " Resume", "Resume");
        browser.sees("#notice", "A halt still holds on " + call);
        assertThat(as("oper").get("/api/market").ok().get("halts")).hasToString("[\"" + call + "\"]");

        browser.press("#controls", "Kill switch");
        browser.fill("dialog", "Agent", agent);
        browser.press("dialog", "Send");
        browser.agrees("1 account, 1 working order");
        browser.press("#controls with Agent: " + agent, "Lift");
        browser.sees("#notice", "Lift · Kill switch · Agent: " + agent + ". Done.");
        given("resume symbol=" + call);

        browser.press(".top nav", "Trades");
        browser.press("#trades with " + first, "Bust or reprice");
        browser.fill("dialog", "New price (blank to undo the trade)", "5" + Keys.ENTER);
        browser.agrees("2 " + call + " at 50.00. " + first + " bought from " + third, "cannot be undone");
        browser.sees("#trades with " + first, "2 5.00");
    }

    @Test
    void creditGoesFromTheOperatorThroughTheAgentToTheTicket() {
        given("configure settings=limits.credit=true", "spot price=100 symbol=" + agent);
        logIn("oper", "en", "Operations");
        openTab("Agents and accounts");
        browser.press("#agents with " + agent, "Set credit line");
        browser.fill("dialog", "Amount", "8000" + Keys.ENTER);
        browser.sees("#agents with " + agent, "8,000.00");
        browser.press("#agents with " + agent, "Set a limit");
        browser.fill("dialog", "Most open lots", "50");
        browser.fill("dialog", "Largest order, in pesos", "4000" + Keys.ENTER);
        browser.sees("#notice", "Done");
        openTab("Session");
        browser.press("#controls with " + agent + " · Most open lots: 50 · Largest order, in pesos: 4,000", "Change");
        browser.fill("dialog", "Most open lots", Keys.ENTER.toString());
        browser.press("#controls with " + agent + " · Largest order, in pesos: 4,000", "Lift");
        browser.sees("#notice", "Lift · Limit · Agent: " + agent + ". Done.");
        assertThat(rows("controls", "controls", "action agent")).doesNotContain("limit " + agent);

        logIn(user, "es", "Compensación");
        browser.press("#credit", "Fijar línea de crédito");
        browser.fill("dialog", "Monto", "9000" + Keys.ENTER);
        browser.sees("dialog .outcome", "puede darle a " + first + " hasta 8000");
        browser.fill("dialog", "Monto", "5000" + Keys.ENTER);
        browser.sees("#credit", "Disponible ARS 5.000,00");
        browser.press(".top nav", "Mercado");
        browser.press("#chain", agent);
        browser.sees("#ticket", call, "Crédito disponible 5.000,00");
        browser.fill("#ticket", "Precio", "30" + Keys.ENTER);
        browser.sees("#credit-left", "2.000,00");
        browser.fill("#ticket", "Precio", "25" + Keys.ENTER);
        browser.sees("#ticket .outcome", "tiene 5000 de crédito, y necesitaría 5500");
    }

    @Test
    void anOperatorListsAndChangesFromTheValuesInForce() {
        logIn("oper", "es", "Administración");
        openTab("Series");
        browser.press("#underlyings with " + agent, "Modificar");
        browser.fill("dialog", "Banda, %", "7,5" + Keys.ENTER);
        browser.sees("#underlyings with " + agent, "10%", "7,5");
        browser.pick("#listed select", agent);
        given("underlying symbol=AAA" + agent);
        browser.sees("#underlyings", "AAA" + agent);
        browser.press("#listed", "Nueva opción");
        browser.fill("dialog", "Símbolo", agent + "C110");
        browser.fill("dialog", "Base", "110");
        browser.fill("dialog", "Precio máximo", "60,5" + Keys.ENTER);
        browser.agrees("Subyacente: " + agent, "Vencimiento: 18 dic 2026");
        browser.press("#listed with … – 60,50", "Modificar");
        browser.fill("dialog", "Precio máximo", "");
        browser.fill("dialog", "Orden máxima", "1.000" + Keys.ENTER);
        browser.sees("#listed with C110", "0,01 – – … – 1.000");

        openTab("Agentes y comitentes");
        browser.press("#agents", "Nuevo agente");
        browser.fill("dialog", "Agente", "ALFFA" + Keys.ENTER);
        browser.agrees("Agente: ALFFA");
        browser.agrees("su nombre se parece a ALFA");
        browser.press("#members", "Nuevo comitente");
        browser.fill("dialog", "Agente", "ALFFA");
        browser.fill("dialog", "Comitente", MARKUP + Keys.ENTER);
        browser.agrees(MARKUP);
        browser.sees("#members", MARKUP + " ALFFA");

        browser.press(".top nav", "Mercado");
        browser.pick("#ticket [name=account]", second);
        given("account account=0NEW agent=ALFA");
        browser.sees("#ticket [name=account]", "0NEW");
        assertThat(browser.driver.executeScript("return document.querySelector('#ticket [name=account]').value"))
                .isEqualTo(second);
        assertThat(browser.count("body img:not(.brand img)")).isZero();
    }

    @Test
    void anOperatorEntersReviewsAndUploadsCloses() throws IOException {
        String future = agent + "/F";
        given("underlying class=index symbol=I" + agent, "spot price=1450 symbol=I" + agent);
        nextDay("12:30");
        given("list kind=future lot=1 margin=200 underlying=I%s expiry=%s symbol=%s".formatted(agent, today(), future));
        trade(first, third, 1, future, "1450");
        nextDay("12:30");
        trade(first, third, 4, call, "5");
        logIn("oper", "en", "Operations");
        openTab("Closes");
        browser.press("#awaited with " + future, "Enter");
        browser.fill("dialog", "Price", "14500" + Keys.ENTER);
        browser.sees("dialog.question", "14500 for I" + agent + " is far from its last price, 1450");
        browser.press("dialog.question", "Go back");
        browser.fill("dialog", "Price", "1460" + Keys.ENTER);
        browser.sees("#prices with I" + agent, "1,460.00");
        browser.press("#prices with Dollar", "Enter");
        browser.fill("dialog", "Pesos a dollar", "1,455" + Keys.ENTER);
        browser.sees("dialog .outcome", "is not a clear number");
        browser.fill("dialog", "Pesos a dollar", "1455" + Keys.ENTER);
        browser.sees("#prices with Dollar", "1,455.00");

        browser.pick("#closes select", agent);
        browser.sees("#closes with " + call, "5.00", "Trades");
        upload("action,symbol,price\nspot," + agent + ",104.5\nsettle,NONE,1\n");
        browser.sees("#notice", "Nothing was changed", "Line 3: there is no series or underlying \"NONE\"");
        upload(agent + ";104.5\n" + call + ";7\n");
        browser.agrees("This touches 2 prices", call + " 5.00 7.00 +40.0%");
        browser.sees("#closes with " + call, "7.00", "Set by the operator");
        browser.sees("#prices", agent + " Entered 104.50");
    }

    private static void upload(String text) throws IOException {
        Path file = Files.writeString(files.resolve("closes.csv"), text);
        browser.driver.findElement(By.name("closes")).sendKeys(file.toString());
    }

    @Test
    void anOperatorFindsTheRiskAndFollowsADefault() {
        given("spot price=100 symbol=" + agent);
        trade(third, first, 10, put, "5");
        trade(second, third, 10, call, "20");
        logIn("oper", "en", "Risk");
        browser.fill("#stress", "Underlying", agent);
        browser.fill("#stress", "Pesos a dollar", "1455");
        browser.fill("#stress", "Move, %", "-50" + Keys.ENTER);
        browser.sees("#cover", agent + " -50%", "Does not cover it");
        browser.press("#stressed-agents with " + agent + " " + agent, agent);
        browser.press("#stressed-accounts with " + first, first);
        String loss = rows("stress?move=%s%%3D-50&dollar_rate=1455&account=%s".formatted(agent, first), "rows", "loss")
                .get(0);
        browser.sees("#stressed-accounts with " + first, first + " Clearing");
        browser.sees("#stressed-positions", put + " -10", String.format(Locale.US, "%,.2f", new BigDecimal(loss)));

        browser.press(".top nav", "Operations");
        openTab("Settings");
        browser.press("#settings with settlement.track_payments", "Change");
        browser.pick("dialog select", "Yes");
        browser.press("dialog", "Save");
        browser.agrees("settlement.track_payments=true", "Until now: false");
        browser.sees("#settings with settlement.track_payments", "Yes");
        nextDay("12:30");
        nextDay("12:30");

        openTab("Payments and defaults");
        browser.sees("#payments with " + agent, "Overdue 15,100.00");
        browser.press("#payments with " + agent, "Record a payment");
        browser.fill("dialog", "Amount", "5000");
        browser.losesAnswers(1);
        browser.pressTwice("dialog", "Send");
        browser.agrees("Agent: " + agent, "Amount: 5,000");
        browser.sees("#payments with " + agent, "Overdue 10,100.00");
        browser.press("#payments with " + agent, "Declare in default");
        browser.agrees("2 accounts, 0 working orders, 2 positions (20 lots)");
        browser.sees("#payments with " + agent, "In default", "Close out", "Settle the default");

        browser.press("#payments with " + agent, "Settle the default");
        browser.agrees("Agent: " + agent);
        browser.sees("#notice", "has open positions; transfer or close them first");
        order(fourth + " sell 10 " + put + " 5");
        order(fourth + " buy 10 " + call + " 20");
        browser.press("#payments with " + agent, "Close out");
        browser.pressTwice("dialog", "Send");
        browser.agrees("2 positions (20 lots)");
        browser.sees("#notice", "Close out · Agent: " + agent + ". Done.");
        browser.press("#payments with " + agent, "Settle the default");
        browser.agrees("0 positions");
        browser.sees("#notice", "Settle the default · Agent: " + agent + ". Done.");
        browser.press("#payments", "Default waterfall");
        browser.sees("#rows", agent, "Uncovered");
    }
}
