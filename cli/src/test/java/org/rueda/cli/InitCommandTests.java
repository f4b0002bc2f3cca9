package org.rueda.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rueda.cli.Outcome.rueda;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InitCommandTests {
    @TempDir
    Path folder;

    /** A weekend, the eve of Carnival, a last trading day, and a day whose morrow trades but doesn't settle. */
    @ParameterizedTest
    @CsvSource({"rosario-1996, 2026-02-07", "merval-2006, 2026-02-13", "byma-2017, 2026-02-19", "byma-2017, 2026-11-05"
    })
    void theSampleRunsWithNoRefusalFromAnyDate(String rulebook, String date) {
        SampleFolder sample = sample();
        rueda("init", sample.market(), "--rulebook", rulebook, "--date", date);

        assertThat(sample.run(sample.read("commands.csv")).out()).contains("4 trades", "none refused");
        assertThat(sample.records()).anyMatch(record -> record.startsWith("Assigned"));
    }

    @Test
    void nothingIsOverwrittenOrHalfWritten() throws IOException {
        Path mine = Files.writeString(folder.resolve("instruments.csv"), "mine");

        Outcome init = rueda("init", folder, "--date", "2026-02-02");

        assertThat(init.exitCode()).isEqualTo(2);
        assertThat(mine).hasContent("mine");
        assertThat(folder.resolve("market.toml")).doesNotExist();
    }

    @Test
    void anUnknownRulebookIsAMistakeOfTheUsers() {
        Outcome init = rueda("init", sample().market(), "--rulebook", "nyse");

        assertThat(init.exitCode()).isEqualTo(2);
        assertThat(init.err()).contains("byma-2017").doesNotContain("\tat ");
        assertThat(sample().market()).doesNotExist();
    }

    @Test
    void aPrimaryListGivesAMarketThatOpensAndSaysWhatIsLeftOut() throws IOException {
        Path list = Files.writeString(folder.resolve("list.csv"), """
                symbol,cficode,segment,currency,maturity,tick,multiplier,price_factor,min_volume,max_volume
                DLR/ENE27/FEB27 A,FXXXXX,DDF,ARS,2027-01-29,0.5,1000,1,500,9000
                DLR/ENE27/JUN27,FXXXXX,DDF,ARS,2027-01-29,0.5,1000,1,1,9000
                DLR/ENE27A,FXXXSX,DDF,ARS,2027-01-29,0.5,1000,1,500,9000
                DLR/FEB27A,FXXXSX,DDF,ARS,2027-02-26,0.5,1000,1,500,9000
                BTC/ENE27,FXXXSX,DUAL,ARS,2027-01-29,1000,0.01,1,1,500
                AL30/FEB27,FXXXSX,DUAL,ARS,2027-02-26,10,1000,0.01,1,500
                TRI.ROS/MAR27 212.5 P,OPAFXS,DDA,USD,2027-02-22,0.1,100,1,1,500
                TRI.ROS/MAR27,FXXXSX,DDA,USD,2027-03-22,0.1,100,1,1,50
                MERV - XMEV - GFGC81234F - 24hs,OCASPS,MERV,ARS,2027-02-19,0.001,1,1,1,5000
                MERV - XMEV - GGAL - CI,ESXXXX,MERV,ARS,,5,1,1,1,5000
                """);
        SampleFolder sample = sample();

        Outcome init = rueda("init", sample.market(), "--from-primary", list);

        assertThat(init.out()).contains("5 futures", "1 options on futures", "1 spreads", "don't give the strike");
        assertThat(sample.read("instruments.csv"))
                .contains(
                        "DLR/ENE27/FEB27 A,spread,,,,,0.5,,DLR/ENE27A|DLR/FEB27A,,,,500,9000",
                        "BTC/ENE27,future,BTC,,2027-01-29,1,1000,,,ARS,100,",
                        "AL30/FEB27,future,AL30,,2027-02-26,1000,10,,,ARS,100,",
                        "TRI.ROS/MAR27 212.5 P,put,TRI.ROS/MAR27,212.5,2027-02-22,100,0.1,,,USD,1,american");
        assertThat(sample.read("underlyings.csv")).contains("DLR,currency,ARS", "TRI.ROS,farm,USD", "AL30,bond,ARS");
        assertThat(sample.read("left-out.csv")).contains("DLR/ENE27/JUN27", "GFGC81234F", "GGAL - CI");
        Outcome run = sample.run(SampleFolder.HEADER + "2027-01-04 11:00:00,order,o,ANA,DLR/ENE27A,buy,500,1800.5,");
        assertThat(run.out()).as(run.err()).contains("none refused");
    }

    @Test
    void primarysOwnJsonIsTakenToo() throws IOException {
        Path list = Files.writeString(folder.resolve("details.json"), """
                {"status": "OK", "instruments": [{
                  "instrumentId": {"marketId": "ROFX", "symbol": "DLR/ENE27"}, "cficode": "FXXXSX",
                  "segment": {"marketSegmentId": "DDF"}, "currency": "ARS", "maturityDate": "20270129",
                  "minPriceIncrement": 0.500000, "contractMultiplier": 1E+3, "priceConvertionFactor": 1.0,
                  "minTradeVol": 1.0, "maxTradeVol": null}]}
                """);

        assertThat(rueda("init", sample().market(), "--from-primary", list).err())
                .isEmpty();
        assertThat(sample().read("instruments.csv"))
                .contains("DLR/ENE27,future,DLR,,2027-01-29,1000,0.5,,,ARS,1,,1,\n");

        Files.writeString(list, "{\"instruments\": [\n{]");
        assertThat(rueda("init", folder.resolve("other"), "--from-primary", list)
                        .err())
                .contains("details.json, line 2", "not JSON");

        Files.writeString(list, "// saved on Monday\n{}");
        assertThat(rueda("init", folder.resolve("other"), "--from-primary", list)
                        .err())
                .contains("details.json, line 1", "not JSON");
    }

    @ParameterizedTest
    @CsvSource({"5E+12, 1000000000", "1.7976931348623157E308, 1000000000", "0, ''", "250.5, 250"})
    void aListSavedAgainByAClientIsTakenWithItsLargestOrderInBounds(String maxVolume, String maxLots)
            throws IOException {
        Path list = Files.writeString(folder.resolve("details.json"), """
                {"Instruments": [{
                  "InstrumentId": {"Symbol": "GD30/MAR27\\u00A0"}, "CFICode": "fxxxsx", "Currency": " ars",
                  "maturity_date": "20270331", "MinPriceIncrement": 5, "ContractMultiplier": 500,
                  "PriceConversionFactor": 0.01, "MinTradeVol": 0.5, "MAXTRADEVOL": %s}]}
                """.formatted(maxVolume));

        assertThat(rueda("init", sample().market(), "--from-primary", list).err())
                .isEmpty();
        assertThat(sample().read("instruments.csv"))
                .contains("\nGD30/MAR27,future,GD30,,2027-03-31,500,5,,,ARS,100,,1," + maxLots + "\n");
    }

    private SampleFolder sample() {
        return new SampleFolder(folder.resolve("market"), folder.resolve("journal"));
    }
}
