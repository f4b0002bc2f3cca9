package org.rueda.engine.trading.quote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rueda.engine.Floor.only;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rueda.engine.Floor;
import org.rueda.engine.Invariants;
import org.rueda.engine.Script;
import org.rueda.engine.market.Underlying;
import org.rueda.engine.money.Micros;
import org.rueda.engine.trading.book.Books;
import org.rueda.engine.trading.price.UnderlyingPrices;

class QuotesTest {
    private final Floor floor = Floor.plain();

    @Test
    void bothOldSidesLeaveBeforeEitherNewSideEnters() {
        quote(floor, "q1 ANA C100 5 10 6 10");
        assertThat(quote(floor, "q2 ANA C100 7 10 8 10")).containsExactly("Quoted C100");
        assertThat(book(floor)).containsExactly("q2 buy 10 at 7", "q2 sell 10 at 8");
        assertThat(quote(floor, "q2 ANA C100 7 0 8 3")).containsExactly("Quoted C100");
        assertThat(book(floor)).containsExactly("q2 sell 3 at 8");
    }

    @Test
    void aSideAtTheSamePriceAndNoLargerKeepsItsPlaceAndBearsTheLatestId() {
        quote(floor, "q1 ANA C100 5 10 6 10");
        floor.resting("behind CARO buy 10 C100 5");
        quote(floor, "q2 ANA C100 5 8 6.5 10");
        assertThat(floor.order("s1 BETO sell 3 C100 5")).contains("Matched q2 s1 3 5 yes");
        quote(floor, "q3 ANA C100 5 5 6.5 10");
        assertThat(book(floor)).startsWith("q3 buy 5 at 5", "behind buy 10 at 5");
        quote(floor, "q4 ANA C100 5 6 6.5 10");
        assertThat(book(floor)).startsWith("behind buy 10 at 5", "q4 buy 6 at 5");
        Invariants.checkRestored(Invariants.load(Invariants.state(floor.engine())), floor.engine());
    }

    @Test
    void theBidTradesAndItsStopsRunBeforeTheOfferEnters() {
        floor.resting("s BETO sell 2 C100 5", "stop DANI buy 1 C100 7 type=stop_limit stop_price=5");
        assertThat(only(quote(floor, "q ANA C100 5 3 6 3"), "Quoted", "Matched", "OrderTriggered"))
                .containsExactly(
                        "Quoted C100 buy",
                        "Matched q s 2 5 yes",
                        "OrderTriggered stop",
                        "Quoted C100 sell",
                        "Matched stop q 1 7 yes");
    }

    @ParameterizedTest
    @CsvSource({
        "6 1 6 1, crossed_quote",
        "4 1 6.0001 1, off_tick",
        "4 -1 7 1, bad_lots",
        "0 1 7 1, bad_price",
        "4 1  1, invalid",
        "4 1 7 1000000001, bad_lots"
    })
    void aFaultInEitherSideLeavesTheOldQuote(String sides, String reason) {
        quote(floor, "old ANA C100 5 10 6 10");
        assertThat(quote(floor, "new ANA C100 " + sides)).containsExactly("Refused " + reason);
        assertThat(book(floor)).containsExactly("old buy 10 at 5", "old sell 10 at 6");
    }

    @Test
    void eachEntryOfAMassQuoteIsTakenOrRefusedInItsTurn() {
        assertThat(floor.send(
                        "mass_quote id=m account=ANA entries=C100:5:1:6:1:first|NONE:1:1:2:1|C90:3:1:2:1|C100:4:2:6:1"))
                .containsExactly(
                        "Quoted C100", "EntryRefused 2 unknown_series", "EntryRefused 3 crossed_quote", "Quoted C100");
        assertThat(book(floor)).containsExactly("m buy 2 at 4", "m sell 1 at 6");
        String thousand = String.join("|", Collections.nCopies(1000, "C100:5:1:6:1:own"));
        assertThat(floor.send("mass_quote id=m account=ANA entries=" + thousand))
                .hasSize(1000);
        assertThat(book(floor)).containsExactly("own buy 1 at 5", "own sell 1 at 6");
        assertThat(floor.send("mass_quote id=m account=ANA entries=C90:1:1:2:1|" + thousand))
                .containsExactly("Refused invalid");
        assertThat(floor.as("AG2").send("mass_quote id=m account=ANA entries=C90:1:1:2:1"))
                .containsExactly("Refused unknown_account");
    }

    @Test
    void aQuotesIdIsNoOrdersAndUsesNoCapacity() {
        Floor small = Floor.plain("capacity.ids_per_day=20");
        IntStream.range(0, 30)
                .forEach(i ->
                        assertThat(quote(small, "q" + i + " ANA C100 5 1 6 1")).containsExactly("Quoted C100"));
        assertThat(small.send("cancel id=q29")).containsExactly("Refused unknown_order");
        assertThat(small.send("replace order=1 lots=9")).containsExactly("Refused unchangeable");
        assertThat(small.order("q29 ANA buy 1 C100 4")).containsExactly("OrderAccepted q29");
    }

    @Test
    void quotasCountAQuoteInPlaceOfTheOldOne() {
        Floor limited =
                Floor.under("merval-2006").given("spot symbol=GGAL price=100", "limit account=ANA amount=100000");
        assertThat(quote(limited, "q ANA C100 5 10 6 10")).containsExactly("Quoted C100");
        assertThat(quote(limited, "q ANA C100 5 10 7 10")).containsExactly("Quoted C100");
        assertThat(quote(limited, "q ANA C100 5 10 7 11")).containsExactly("Refused over_limit");
        assertThat(limited.order("o ANA sell 1 C100 9")).containsExactly("Refused over_limit");
    }

    @Test
    void underAHaltAQuoteCanOnlyBeReducedOrPulled() {
        quote(floor, "q ANA C100 5 10 6 10");
        floor.given("halt symbol=C100");
        assertThat(quote(floor, "q ANA C100 4 10 6 10")).containsExactly("Refused halted");
        assertThat(quote(floor, "q ANA C100 5 4 6 0")).containsExactly("Quoted C100");
        assertThat(book(floor)).containsExactly("q buy 4 at 5");
    }

    @Test
    void inACallAQuoteMayCrossItsOldSelfButNoOrderOfItsAccount() {
        Floor call = Floor.plain("auction.close_minutes=10");
        call.at("02-02 16:55");
        call.resting("own ANA sell 1 C100 9", "other BETO sell 4 C100 7");
        quote(call, "q1 ANA C100 5 10 6 10");
        assertThat(quote(call, "q2 ANA C100 7 10 8 10")).containsExactly("Quoted C100");
        assertThat(quote(call, "q3 ANA C100 9 10 10 10")).containsExactly("Refused crosses_own");
        assertThat(call.order("across ANA buy 1 C100 8")).containsExactly("Refused crosses_own");
        assertThat(call.at("02-02 17:00")).contains("Matched q2 other 4 7 yes", "OrderEnded q2 expired");
        assertThat(book(call)).isEmpty();
    }

    @Test
    void cancelQuotesLeavesOrdersAndOtherAgentsAlone() {
        floor.resting("o ANA buy 1 C100 4");
        floor.send("mass_quote id=m account=ANA entries=C100:5:1:6:0:a|C90:5:1:6:0:b|YPF.C:5:1:6:0:c");
        quote(floor, "theirs BETO C100 3 1 9 0");
        floor.as("AG1");
        assertThat(floor.send("cancel_quotes symbol=C90")).containsExactly("OrderEnded b mass_cancelled");
        assertThat(floor.send("cancel_quotes account=ANA underlying=YPF"))
                .containsExactly("OrderEnded c mass_cancelled");
        assertThat(floor.send("cancel_quotes")).containsExactly("OrderEnded a mass_cancelled");
    }

    @Test
    void aQuoteGoesWithTheConnectionOfTheLoginThatLastSentIt() {
        floor.as("AG1").given("quote id=stays account=ANA symbol=C90 bid=1 bid_lots=1 keep_on_disconnect=yes");
        quote(floor, "goes ANA C100 5 1 6 0");
        quote(floor, "handed ANA C110 5 1 6 0");
        quote(floor.as(""), "handed ANA C110 5 1 6 0");
        assertThat(floor.as("AG1").disconnect()).containsExactly("OrderEnded goes disconnected");
    }

    @Test
    void theUnderlyingsPriceLastsTheDayAndIsNoClose() {
        floor.given("spot symbol=GGAL price=100", "underlying_price symbol=GGAL price=104");
        Underlying share = floor.series("C100").underlying();
        assertThat(floor.send("underlying_price symbol=GGAL price=1040 strict=yes"))
                .containsExactly("Refused unconfirmed");
        assertThat(floor.as("AG1").send("underlying_price symbol=GGAL price=105"))
                .containsExactly("Refused not_allowed");
        assertThat(floor.engine().underlyingPrices().of(share))
                .isEqualTo(new UnderlyingPrices.Latest(104 * Micros.ONE, Script.time("2026-02-02 11:00")));
        assertThat(floor.engine().prices().spot(share)).isEqualTo(100 * Micros.ONE);
        floor.as("").at("02-03 11:00");
        assertThat(floor.engine().underlyingPrices().of(share)).isNull();
    }

    /** Sends "id account symbol bid lots offer lots". */
    static List<String> quote(Floor floor, String words) {
        return floor.send("quote id=%s account=%s symbol=%s bid=%s bid_lots=%s offer=%s offer_lots=%s"
                .formatted((Object[]) words.split(" ", -1)));
    }

    private static List<String> book(Floor floor) {
        Books books = floor.engine().books();
        return books.of(floor.series("C100")).orders().stream()
                .map(order -> "%s %s %d at %s"
                        .formatted(
                                books.id(order),
                                order.buys() ? "buy" : "sell",
                                order.remaining(),
                                Micros.text(order.priceMicros())))
                .toList();
    }
}
