package org.rueda.cli.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;
import org.rueda.venue.login.Role;

/** The pages Accounts, Clearing, Trades and Reports. */
abstract class BackOfficeTasks extends ConsoleFixture {
    @Test
    void aBackOfficeDistributesCorrectsAndReadsItsStatements() {
        trade(agent + ":UNDISTRIBUTED", third, 10, call, "5");
        logIn(user, "es", "Comitentes");
        browser.sees("#net", "Paga ARS 5.020,00");
        browser.press("#overview tbody tr", "A distribuir: 10 lotes");
        browser.press("#trades with " + call, "Distribuir");
        browser.fill("dialog", "Al comitente", first);
        browser.fill("dialog", "Lotes", "7" + Keys.ENTER);
        browser.sees("dialog .outcome", "Repartidos: 7 de 10 lotes");
        browser.press("dialog", "Agregar un comitente");
        browser.pick("[name=account2]", second);
        browser.losesAnswers(1);
        browser.pressTwice("dialog", "Enviar");
        browser.sees("#notice", "Compra 10 " + call, first + ":7, " + second + ":3. Hecho.");

        browser.pick("#trades select", "Todos");
        browser.press("#trades with " + second, "Corregir comitente");
        browser.fill("dialog", "Al comitente", first);
        browser.press("dialog", "Enviar");
        browser.press("#trades with " + call + " 10", first);
        browser.sees("#positions", "+10", "Aún no ejercibles: 10");

        browser.press("#standing", "Resumen de cuenta");
        browser.sees("#rows", "Su agente asignó a esta cuenta la compra de 7 lotes de " + call, "-5.020,00");
        assertThat(browser.text("#rows")).doesNotContain("You", "Net,", "Premiums");
        browser.press("#reports", "CSV");
        Browser.eventually(() -> assertThat(files.resolve("statement-" + first + ".csv"))
                .content()
                .contains("-5020,00"));
    }

    @Test
    void aBackOfficeFollowsCallsCoverAndExercise() {
        given("spot price=100 symbol=" + agent);
        trade(second, first, 10, call, "5");
        nextDay("12:30");
        trade(third, fourth, 5, call, "6");
        logIn(user, "en", "Accounts");
        browser.sees("#overview tbody tr", first, "Called, by", "Short");
        browser.press("#overview", first);
        // A lot of 100 needs its price x (1 + 3 x 10%): 6,500 was called for at 5, and 7,800 is needed at 6.
        browser.sees("#standing", "called for: ARS 6,500.00", "ARS 7,800.00 is lacking", "Gain today -1,000.00");
        browser.press("#positions with " + call, "Cover");
        browser.fill("dialog", "Lots", "4");
        browser.pressTwice("dialog", "Send");
        browser.agrees("Account: " + first, "Lots: 4", "cannot be undone");
        browser.sees("#standing", "called for: ARS 4,680.00", "The call was for ARS 6,500.00");
        browser.sees("#positions", "Covered: 4");
        browser.sees("#margin tfoot", "4,680.00");

        browser.pick("#standing select", second);
        browser.press("#positions with +10", "Exercise");
        browser.fill("dialog", "Lots", "5");
        browser.pressTwice("dialog", "Send");
        browser.sees("#notice", "Exercise · Account: " + second, "Lots: 5. Done.");
        browser.press("#positions with To exercise: 5", "Withdraw the exercise");
        browser.fill("dialog", "Lots", "2" + Keys.ENTER);
        browser.sees("#positions", "To exercise: 3");
        advanceTo("15:30");
        browser.sees("#drawn", "Exercised: 3");
        browser.sees("#positions tbody", "+7 6.00 4,200.00 +1,000.00");

        advanceTo("21:30");
        browser.pick("#standing select", first);
        browser.sees("#standing", "It missed a call", "Gain today -1,000.00");
        browser.sees("#drawn", "Assigned: 3");
        advanceTo("12:00");
        browser.sees("#standing", "Gain today 0.00");
    }

    @Test
    void aHolderAbandonsLotsOnTheirLastDay() {
        String expiring = agent + "C90";
        given("list kind=call strike=90 underlying=%s expiry=%s symbol=%s".formatted(agent, today(), expiring));
        trade(first, third, 5, expiring, "10");
        logIn(user, "en", "Clearing");
        browser.press("#positions with " + expiring, "Abandon");
        browser.fill("dialog", "Lots (0 withdraws the instruction)", "2");
        browser.pressTwice("dialog", "Send");
        browser.sees("#positions", "Not to be exercised: 2");
    }

    @Test
    void aBackOfficeMovesCollateralAndAnswersWhatWaits() {
        trade(third, fourth, 1, call, "5");
        given("deposit asset=ARS amount=9000 account=" + first, "deposit asset=GUARANTEE amount=50 account=" + first);
        nextDay("12:30");
        market.add("other", Role.AGENT, otherAgent);
        Stream.of(
                        "negotiate id=h side=sell lots=10 price=5 counterparty=" + agent,
                        "transfer lots=1 to=" + second + " id=" + MARKUP)
                .forEach(terms -> as("other")
                        .command(terms + " account=" + third + " symbol=" + call)
                        .ok());
        logIn(user, "es", "Compensación");
        browser.sees("#standing", "Garantías 9.000,00 Hay 50,00 más en especies que no sirven");
        browser.press("#collateral with ARS", "Retirar");
        browser.fill("dialog", "Monto", "1.500,50" + Keys.ENTER);
        browser.agrees("Monto: 1.500,5");
        browser.sees("#collateral", "7.499,50");

        browser.press(".top nav", "Comitentes");
        browser.press("#waiting with Transferencia", "Aceptar");
        browser.agrees("pasan de " + otherAgent + " al comitente " + second, "+1 " + call);
        browser.sees("#notice", "Los lotes fueron transferidos");
        browser.press("#waiting with Venta 10", "Responder");
        browser.fill("dialog", "Comitente", first);
        browser.press("dialog", "Enviar");
        browser.agrees("Lado: Compra");
        browser.sees("#notice", "Concertada, como operación");
        assertThat(browser.count("body img:not(.brand img)")).isZero();
    }
}
