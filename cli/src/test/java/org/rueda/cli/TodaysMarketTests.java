package org.rueda.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.rueda.cli.Outcome.rueda;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rueda.cli.market.TodaysMarket;
import org.rueda.engine.Exchange;
import org.rueda.engine.ExchangeException;
import org.rueda.engine.Instrument;

class TodaysMarketTests {
    private static final String LIST = """
            symbol,cficode,currency,maturity,tick,multiplier,price_factor,segment,strike
            DLR/OCT26,FXXXSX,ARS,2026-10-30,0.5,1000,1,DDF,
            MERV - XMEV - GFGC47343O - 24hs,OCASPS,ARS,2026-10-16,0.001,1,1,MERV,
            MERV - XMEV - GFGV10300O - 24hs,OPASPS,ARS,2026-10-16,0.001,1,1,MERV,
            MERV - XMEV - GFGC2000OC - 24hs,OCASPS,ARS,2026-10-16,0.001,1,1,MERV,
            MERV - XMEV - GFGC22500O - 24hs,OCASPS,ARS,2026-10-16,0.001,1,1,MERV,
            MERV - XMEV - GFGV22500O - 24hs,OPASPS,ARS,2026-10-16,0.001,1,1,MERV,2250
            MERV - XMEV - A30C85000O - 24hs,OCASPS,ARS,2026-10-27,0.001,1,0.01,MERV,
            MERV - XMEV - AAPC21000O - 24hs,OCEXXX,ARS,2026-10-16,0.001,1,1,MERV,
            MERV - XMEV - COMC50.0OC - 24hs,OCASPS,ARS,2026-10-16,0.001,1,1,MERV,
            MERV - XMEV - AAPL - 24hs,EMXXXX,ARS,,25,1,1,MERV,
            MERV - XMEV - AAPLD - 24hs,EMXXXX,USD,,0.05,1,1,MERV,
            """;

    @TempDir
    Path folder;

    @Test
    void theSampleTradesEachProductWithNoRefusalAndOpensInTheSimulator() throws IOException {
        Path market = run(LocalDate.of(2026, 2, 2));
        assertThat(report(market, "trades")).contains("GFGC7000FE", "DLR/FEB26", "DLR/MAR26", "SOJ.ROS/MAR26 330 C");
        assertThat(report(market, "assignments")).contains("ANA");
        assertThat(report(market, "prices")).contains("DLR/ENE27", "GFGV6000MR").doesNotContain("carried");
        assertThat(report(market, "warnings").lines()).hasSize(1);

        Exchange exchange =
                Exchange.fromFolder(market).open(LocalDate.of(2026, 2, 2).atTime(12, 0));
        assertThat(exchange.instruments())
                .filteredOn(each -> each.underlying().equals("DLR"))
                .extracting(Instrument::kind)
                .hasSize(23)
                .containsOnly("future", "spread");
        exchange.enterUnderlyingPrice("GGAL", new BigDecimal(7000));
        assertThat(exchange.greeks("GFGC7000FE").volatilityPct()).isEqualTo("45");
        assertThat(exchange.greeks("GFGC7000FE").delta()).isBetween(new BigDecimal("0.56"), new BigDecimal("0.58"));
        Files.writeString(market.resolve("market.toml"), "rulebook = 3 3");
        assertThatThrownBy(() -> Exchange.fromFolder(market).open(exchange.time()))
                .isInstanceOf(ExchangeException.class)
                .hasMessageContaining("market.toml, line 1");
    }

    @Test
    void soDoesOneThatStartsOnAnExpiryOrOnADayThatSettlesNothing() {
        List.of("2026-02-20", "2026-12-24").forEach(date -> run(LocalDate.parse(date)));
    }

    @Test
    @Tag("long")
    void andOnEveryDayOfAYearAsDoesTheDemosPast() throws IOException {
        for (LocalDate day = LocalDate.of(2026, 1, 1); day.getYear() == 2026; day = day.plusDays(1)) {
            run(day);
            TodaysMarket.forDemo(day).write(folder.resolve("demo" + day));
            run(folder.resolve("demo" + day));
        }
    }

    @Test
    void theDollarsMonthsEndOnA3sDays() {
        Outcome series =
                rueda("series", "--product", "dollar", "--date", "2026-01-02", "--spot", 1500, "--format", "csv");
        assertThat(series.out()
                        .lines()
                        .filter(line -> line.contains(",future,"))
                        .map(line -> line.split(",", -1)[4].substring(5)))
                .containsExactly("01-30 02-27 03-31 04-30 05-29 06-30 07-31 08-31 09-30 10-30 11-30 12-30".split(" "));
        assertThat(series.out())
                .contains("DLR/ENE26,future,DLR,,2026-01-30,1000,0.5,1,150000,ARS,", "DLR/ENE26/FEB26,spread");
        assertThat(rueda("series", "--product", "dollar", "--underlying-row", "--format", "csv")
                        .out())
                .contains("DLR,currency,ARS,10,scenarios,10:00,15:00");
    }

    @Test
    void aGrainHasItsOwnMonthsAndOptionsThatEndAMonthSooner() {
        assertThat(rueda(
                                "series",
                                "MAI.ROS",
                                "--product",
                                "grains",
                                "--date",
                                "2024-11-08",
                                "--spot",
                                180,
                                "--format",
                                "csv")
                        .out())
                .contains(
                        "MAI.ROS/DIC24,future,MAI.ROS,,2024-12-19,100,0.1,1,1800,USD,",
                        "MAI.ROS/ABR25,future,MAI.ROS,,2025-04-23",
                        "MAI.ROS/ABR25 180 C,call,MAI.ROS/ABR25,180,2025-03-21,100,0.1")
                .doesNotContain("MAY25");
    }

    @Test
    void pricesSettleAPrimaryListsStrikesAndTheRestAreNamed() throws IOException {
        Path list = Files.writeString(folder.resolve("list.csv"), LIST);
        Path prices = Files.writeString(
                folder.resolve("prices.csv"), "symbol,price\nGGAL,7000\nAL30,86000\nAAPL,20000\nAAPLD,14\n");
        Path market = folder.resolve("market");
        Outcome init =
                rueda("init", market, "--from-primary", list, "--prices", prices, "--rulebook", "argentina-2026");

        assertThat(init.out())
                .contains(
                        "6 options on shares and bonds",
                        "GFGC22500O - 24hs: 2250 or 22500, with GGAL at 7000",
                        "root COM");
        assertThat(Files.readString(market.resolve("instruments.csv")))
                .contains(
                        "GFGC47343O - 24hs,call,GGAL,4734.3,2026-10-16,100,",
                        "GFGV10300O - 24hs,put,GGAL,10300,",
                        "GFGC2000OC - 24hs,call,GGAL,2000,",
                        "GFGV22500O - 24hs,put,GGAL,2250,",
                        "call,AL30,85000,2026-10-27,1000,0.001,,,ARS,100,american",
                        "call,AAPL,21000,2026-10-16,10,0.001,,,ARS,1,european");
        assertThat(Files.readString(market.resolve("underlyings.csv")))
                .contains("DLR,currency,ARS,10,scenarios,10:00", "AL30,bond");

        Files.writeString(prices, "symbol,price\nGGAL,7.000\n");
        assertThat(rueda("init", folder.resolve("other"), "--from-primary", list, "--prices", prices)
                        .err())
                .contains("prices.csv, line 2", "--decimal-mark");
    }

    @Test
    void aPositionsFileOfTickersCostsWhatItDoesSpeltOut() throws IOException {
        String spelt = margin("""
                account,underlying,kind,strike,expiry,lots,premium,spot,margin_pct
                ana,GGAL,call,4734.3,2026-10-16,-10,2400,7000,25
                ana,GGAL,call,10300,2026-12-18,10,20,7000,25
                """).out();
        assertThat(spelt).contains("4734.3");
        assertThat(margin("""
                account,ticker,date,lots,premium,spot,margin_pct
                ana,GFGC47343O,2026-09-01,-10,2400,7000,25
                ana,GFGC10300D,2026-09-01,10,20,7000,25
                """).out()).isEqualTo(spelt);
        assertThat(margin("""
                account,symbol,underlying,expiry,lots,premium,spot,margin_pct
                ana,GFGC22500O,,2026-10-16,-10,2400,7000,25
                ana,GFGC10300A,,,10,20,7000,25
                ana,YPFC50000O,YPFD,2026-10-16,10,20,50000,25
                ana,YPFC52000O,,2026-10-16,10,20,50000,25
                """).err()).contains("may be 2250 or 22500", "column named expiry", "may be one underlying");
    }

    private Outcome margin(String positions) throws IOException {
        Path file = Files.writeString(folder.resolve("positions.csv"), positions);
        return rueda("margin", file, "--rulebook", "argentina-2026", "--explain");
    }

    private Path run(LocalDate date) {
        Path market = folder.resolve(date.toString());
        assertThat(rueda("init", market, "--rulebook", "argentina-2026", "--date", date)
                        .err())
                .isEmpty();
        run(market);
        return market;
    }

    private static void run(Path market) {
        Outcome run = rueda(
                "run",
                market,
                market.resolve("commands.csv"),
                "--journal",
                market.resolve("journal"),
                "--durability",
                "os");
        assertThat(run.out()).as(market + run.err()).contains("none refused");
    }

    private static String report(Path market, String name) {
        return rueda("report", name, "--all", "--journal", market.resolve("journal"), "--format", "csv")
                .out();
    }
}
