package org.rueda.cli.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

/** The Market page. */
abstract class BrokerTasks extends ConsoleFixture {
    private static final String TICKET = "#ticket";
    private static final String OUTCOME = "#ticket .outcome";

    private List<String> working() {
        return rows("orders?account=" + first, "working", "lots price");
    }

    @Test
    void eachOrderIsEnteredOnceWhateverBecomesOfItsClicksAndItsAnswer() {
        openChain("en");
        browser.fill(TICKET, "Price", "1");
        browser.pressTwice(TICKET, "Buy 1 " + call + " at 1.00");
        browser.sees(OUTCOME, first + " · Buy 1 " + call + " at 1.00. Order #", "1 working");
        assertThat(working()).containsExactly("1 1");

        browser.fill(TICKET, "Price", "2");
        assertThat(browser.text(OUTCOME)).isEmpty();
        browser.delaysAnswer();
        browser.type("#ticket [name=price]", "2" + Keys.ENTER + Keys.ENTER);
        browser.type("#ticket [name=price]", "3" + Keys.ENTER);
        browser.sees(OUTCOME, "at 2.00…", "at 3.00. Order #");
        browser.deliversAnswer();
        browser.sees(OUTCOME, "at 2.00. Order #", "at 3.00. Order #");

        browser.losesAnswers(3);
        browser.type("#ticket [name=price]", "4" + Keys.ENTER);
        browser.sees(OUTCOME, "at 4.00. No answer came, and it may have gone through");
        browser.pressTwice(OUTCOME, "Send again");
        browser.sees(OUTCOME, "at 4.00. Order #", "nothing was done twice");
        assertThat(working()).containsExactly("1 4", "1 3", "1 2", "1 1");

        browser.stopsLongTimers();
        browser.pressTwice("#working with at 4.00", "Cancel");
        browser.sees("#notice", first + " · Buy 1 " + call + " at 4.00. Done.");
        // While the pointer is there, the row keeps its place and takes no click, however late.
        browser.sees("#working tr[inert]:first-child", "at 4.00");
        assertThat(working()).containsExactly("1 3", "1 2", "1 1");
        browser.press("#working", "Cancel all");
        browser.agrees("This touches 3 working orders", "cannot be undone");
        browser.sees("#notice", "Cancel all orders · Account: " + first + ". Done.");
        assertThat(working()).isEmpty();
    }

    @Test
    void aBrokerTradesFromTheBookAndSeesWhatCameOfIt() {
        order(third + " sell 1 " + call + " 5");
        order(third + " sell 3 " + call + " 6");
        openChain("es");
        browser.sees("#minimum", "$ 1.000,00 · 2 lotes a 5,00");
        browser.fill(TICKET, "Tipo", "A mercado");
        browser.press("#chain", "1 5,00");
        browser.sees(TICKET, "Comprar 1 " + call + " a 5,00", "mover el precio oficial exige 2 lotes a 5,00");
        // By its own limit and lots it would be enough, but it meets one lot at each price.
        browser.fill(TICKET, "Precio", "20");
        browser.fill(TICKET, "Lotes", "2");
        browser.sees(TICKET, "Opera ahora, pero mover el precio oficial exige 2 lotes a 5,00");
        browser.fill(TICKET, "Lotes", "1.000");
        browser.fill(TICKET, "Vigencia", "Todo o nada");
        browser.press(TICKET, "Comprar 1.000 " + call + " a 20,00");
        browser.sees(OUTCOME + " .warn", "no operó nada; se canceló por 1.000");

        browser.fill(TICKET, "Vigencia", "Hasta cancelar");
        browser.fill(TICKET, "Lotes", "10");
        browser.fill(TICKET, "Precio", "6.500" + Keys.ENTER);
        browser.sees(OUTCOME, "no es un número claro");
        browser.fill(TICKET, "Precio", "6,505" + Keys.ENTER);
        browser.sees(OUTCOME, "Rechazo: El precio 6,505 no es múltiplo de la variación mínima, 0,01");
        browser.fill(TICKET, "Precio", "6,5" + Keys.ENTER);
        browser.sees(OUTCOME, "operó 4 lotes a 5,75; 6 en el libro");
        browser.sees("#recent", "Compró 1 lote a 5,00", "Compró 3 lotes a 6,00", "no es múltiplo de la variación");
        browser.sees("#working", "4 de 10 operados a 5,75 · Hasta cancelar");
        browser.sees("#tape", "6,00 3", "5,00 1");
        assertThat(List.of(browser.count("#graph circle"), browser.count("#graph circle.hollow")))
                .containsExactly(2, 1);

        browser.press("#working with a 6,50", "Modificar");
        browser.fill("dialog", "Precio", "5,25");
        browser.fill("dialog", "Lotes visibles", "3");
        browser.pressTwice("dialog", "Guardar");
        browser.sees("#depth .bids", "5,25 3");
        browser.fill(TICKET, "Tipo", "Stop con límite");
        browser.fill(TICKET, "Precio de disparo", "7" + Keys.ENTER);
        browser.sees("#working", "a 6,50, stop 7,00", "Muestra 3");

        nextDay("12:00");
        trade(third, fourth, 5, call, "6.2");
        browser.sees("#graph", "Cierre anterior 6,00");
    }

    @Test
    void aBrokerAsksForACombinationAndReadsTheGreeks() {
        given("spot price=100 symbol=" + agent);
        order(third + " buy 1 " + call + " 14");
        order(third + " sell 1 " + call + " 15");
        openChain("en");
        browser.press("#chain", "Greeks");
        browser.sees("#smile", "Implied volatility by strike");
        String volatility = rows("greeks?expiry=2026-12-18&underlying=" + agent, "series", "volatility_pct")
                .get(0);
        // At the money and with no interest, a price is about 0.4 x volatility x the root of the years left.
        assertThat(Double.parseDouble(volatility)).isBetween(38.0, 43.0);
        browser.sees("#chain tbody", "0.57");

        browser.press("#chain", "Request a combination");
        browser.fill("dialog", "Kind", "Straddle");
        browser.fill("dialog", "The other leg", put);
        browser.sees("dialog", "Buy " + put + " Buy " + call);
        browser.pressTwice("dialog", "Send");
        browser.sees("#series", "Straddle", "Smallest order 20 lots", "Buy 1 " + put + " Buy 1 " + call);
        browser.sees(TICKET, "An order here takes at least 20 lots");
    }

    @Test
    void aBrokerTradesAtAnImpliedPrice() {
        given("configure settings=combinations.implied=true");
        given("list kind=straddle legs=%s|%s symbol=S%s".formatted(put, call, agent));
        order(third + " sell 20 " + put + " 4");
        order(fourth + " buy 20 S" + agent + " 10");
        given("quote id=q bid=1 bid_lots=5 account=%s symbol=%s".formatted(first, put));
        openChain("en");
        browser.sees("#depth .bids", "6.00 implied 20");
        browser.sees("#working with " + put, "Quote Cancel");
        browser.press("#chain", "20 6.00");
        browser.press(TICKET, "Sell 1 " + call + " at 6.00");
        browser.sees(OUTCOME, "1 lot traded at 6.00");
        browser.press("#chain", "Futures and combinations");
        browser.sees("#tape", "10.00 1");
        assertThat(browser.count("#tape .hollow")).isZero();
    }

    @Test
    void aBrokerFollowsAnAuction() {
        given("spot price=100 symbol=" + agent);
        trade(third, fourth, 4, call, "10");
        nextDay("09:00");
        given("configure settings=auction.open_minutes=10", "underlying band_pct=1 symbol=" + agent);
        advanceTo("10:55");
        openChain("en");
        browser.sees(".status", "In auction", "Distribution ends 12:00");
        browser.sees("#series", "Opening auction until 11:00:00", "Nothing would trade yet", "Band 9.00 – 11.00");
        order(third + " sell 3 " + call + " 10.2");
        browser.fill(TICKET, "Lots", "5");
        browser.fill(TICKET, "Price", "11.1");
        browser.sees(TICKET, "Outside the band, 9.00 – 11.00");
        browser.fill(TICKET, "Type", "Market");
        browser.press(TICKET, "Buy 5 " + call + " at market");
        browser.sees("#call", "Indicative price 10.20 Lots that would trade 3 Surplus 2 to buy");
        browser.sees("#chain", "≈ 10.20");
        advanceTo("11:00");
        browser.sees("#tape", "10.20 3");
        browser.sees("#recent", "Bought 3 lots at 10.20", "The rest could not trade");
    }
}
