package org.rueda.engine.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.Test;
import org.rueda.engine.Floor;
import org.rueda.engine.Invariants;
import org.rueda.engine.SampleMarket;
import org.rueda.engine.Script;
import org.rueda.engine.core.Engine;
import org.rueda.engine.market.Series;
import org.rueda.engine.money.Micros;

/** A start on a journal that commands have changed since the market folder was read. */
class OpeningTest {
    private static final String FUTURE = "list symbol=F kind=future underlying=DLR expiry=2026-07-31 lot=1000 ";

    private Engine engine = market("tick=0.5 margin=120000 max_lots=100").newEngine(SampleMarket.START);

    @Test
    void anUnchangedFolderJournalsNothing() {
        assertThat(start("tick=0.5 margin=120000 max_lots=100")).isEmpty();
        assertThat(engine.log().length()).isZero();
    }

    @Test
    void theFolderChangesOnlyWhatChangedInItAndTheStartSaysWhereTheyDisagree() {
        engine.decide(
                new UnsafeBuffer(Script.encode(SampleMarket.START, 0, "list symbol=F low_limit=1400 margin=150000")),
                0);
        assertThat(start("tick=0.25 margin=120000"))
                .singleElement()
                .asString()
                .contains("F has margin 150000, not 120000; low_limit 1400, not none");
        assertThat(engine.market().requireSeries("F").terms())
                .isEqualTo(new Series.Terms(
                        250_000, 150_000 * Micros.ONE, 1400 * Micros.ONE, Micros.MAX_PRICE, 0, Series.MAX_LOTS));
        assertThat(start("tick=0.25 margin=150000 low_limit=1400")).isEmpty();
        assertThat(start("tick=0.25 margin=150000 low_limit=1400")).isEmpty();
        assertThat(engine.log().length()).isZero();
    }

    @Test
    void aFixedFieldThatLeavesTheFolderIsStillRefused() {
        MarketDefinition withoutLot = SampleMarket.of(
                "byma-2017", List.of("underlying symbol=DLR class=currency", FUTURE.replace(" lot=1000 ", "")));
        assertThatThrownBy(() -> new Opening(engine, SampleMarket.START).declare(withoutLot))
                .hasMessageContaining("rewrite history");
    }

    @Test
    void theRowsOfForgottenSeriesAreNotListedAgain() {
        Floor floor = Floor.plain();
        floor.at("04-01 12:00");
        floor.given("list symbol=C100 kind=call underlying=GGAL strike=100 expiry=2026-06-19");
        Engine later = Invariants.load(Invariants.state(floor.engine()));

        MarketDefinition folder = SampleMarket.under("merval-2006", "limits.enabled=false");
        assertThat(new Opening(later, later.timetable().nowNanos()).declare(folder))
                .isEmpty();
        assertThat(later.log().length()).isZero();
    }

    private List<String> start(String terms) {
        engine = Invariants.load(Invariants.state(engine));
        return new Opening(engine, SampleMarket.START).declare(market(terms));
    }

    private static MarketDefinition market(String terms) {
        return SampleMarket.of("byma-2017", List.of("underlying symbol=DLR class=currency", FUTURE + terms));
    }
}
