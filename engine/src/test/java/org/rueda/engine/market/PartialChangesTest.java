package org.rueda.engine.market;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rueda.engine.Floor;
import org.rueda.engine.money.Micros;

class PartialChangesTest {
    private final Floor floor = Floor.under("byma-2017");

    @Test
    void aSeriesIsChangedByItsSymbolAndKeepsWhatIsLeftBlank() {
        floor.given("list symbol=DLR.MAR margin=900 max_lots=50", "list symbol=DLR.MAR low_limit=90 high_limit=110");
        assertThat(floor.series("DLR.MAR").terms())
                .isEqualTo(new Series.Terms(500_000, 900_000_000, 90_000_000, 110_000_000, 0, 50));
        floor.given("list symbol=DLR.MAR low_limit=clear clear=max_lots");
        assertThat(floor.series("DLR.MAR").terms())
                .isEqualTo(new Series.Terms(500_000, 900_000_000, -Micros.MAX_PRICE, 110_000_000, 0, Series.MAX_LOTS));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "kind=put",
                "underlying=YPF",
                "strike=101",
                "expiry=2026-02-19",
                "lot=10",
                "currency=USD",
                "quoted_per=100",
                "style=european",
                "legs=C90|C110"
            })
    void whatIsFixedStaysSo(String field) {
        assertThat(floor.send("list symbol=C100 " + field)).containsExactly("Refused rewrites_history");
    }

    @Test
    void aMistypedSymbolListsNothing() {
        assertThat(floor.send("list symbol=DLR.MRA tick=1")).containsExactly("Refused invalid");
        assertThat(floor.refusal()).contains("no live series has the symbol DLR.MRA");
    }

    @Test
    void anUnderlyingKeepsItsClassAndRates() {
        floor.given("underlying symbol=GD30 margin_pct=12", "underlying symbol=YPF haircut_pct=clear");
        assertThat(rates("GD30")).isEqualTo("B 12 10 0");
        assertThat(rates("YPF")).isEqualTo("A 25 null 1");
    }

    @Test
    void anAgentAndAnAccountKeepTheirs() {
        floor.given(
                "agent agent=AG1 segment=N2",
                "agent agent=AG1 shares=4",
                "account account=ANA group=G",
                "account account=ANA agent=AG1");
        Account account = floor.engine().market().requireAccount("ANA");
        assertThat(account.agent().segment() + account.agent().shares() + account.group())
                .isEqualTo("N24G");
        floor.given("agent agent=AG1 segment=clear", "account account=ANA group=clear");
        assertThat(account.agent().segment() + account.agent().shares() + account.group())
                .isEqualTo("M14");
    }

    private String rates(String symbol) {
        Underlying.Rates rates =
                floor.engine().market().requireUnderlying(symbol).rates();
        return rates.list() + " " + rates.marginPct().intValue() + " "
                + (rates.haircutPct() == null ? null : rates.haircutPct().intValue()) + " " + rates.quotaList();
    }
}
