package org.rueda.cli.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.rueda.cli.Outcome.rueda;

import de.siegmar.fastcsv.reader.CsvReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.rueda.cli.Outcome;

class SendCommandTests extends WebFixture {
    private static final String FILE = """
        action;symbol;price;account;asset;amount
        spot;GGAL;104,5
        spot;GGAL;1.045,0
        deposit;;;A1;ARS;100
        deposit;;;A1;ARS;100
        settle;NONE;5
        """;

    @Test
    void eachRowGetsItsOutcome() throws IOException {
        Outcome sent = send(FILE, "oper");

        assertThat(sent.exitCode()).as(sent.err()).isZero();
        assertThat(outcomes(sent))
                .containsExactly(
                        "2 accepted no ",
                        "3 accepted no far_price",
                        "4 accepted no ",
                        "5 accepted no ",
                        "6 refused no unknown_series");
        assertThat(sent.err()).contains("Sent 5 rows: 4 accepted, 1 refused.");
        assertThat(deposits()).isEqualTo(2);
    }

    @Test
    void aFileSentAgainActsOnceInEachBatchEvenAfterARestart() throws IOException {
        send(FILE.lines().limit(4).collect(Collectors.joining("\n")), "oper");
        restart();

        Outcome again = send(FILE.replace("1.045,0", "105"), "oper");

        assertThat(outcomes(again))
                .containsExactly(
                        "2 accepted yes ",
                        "3 accepted no far_price",
                        "4 accepted yes ",
                        "5 accepted no ",
                        "6 refused no unknown_series");
        assertThat(again.err()).contains("2 had been sent before");
        assertThat(deposits()).isEqualTo(2);
        send(FILE, "oper", "--batch", "second");
        assertThat(deposits()).isEqualTo(4);
        advanceTo("2026-02-03 12:00:00");
        send(FILE, "oper");
        assertThat(deposits()).isEqualTo(6);
    }

    @Test
    void aMistakeSendsNothing() throws IOException {
        String deposit = "time,action,account,asset,amount\n2026-02-02 09:00,deposit,A1,ARS,100\n";

        assertThat(send(deposit + ",deposit,A1,ARS,much", "oper").err()).contains("line 3, column 5");
        assertThat(send(deposit + "2026-02-03 09:00,deposit,A1,ARS,5", "oper").err())
                .contains("line 3", "not on the exchange's day");
        assertThat(send(deposit, "nobody").err()).contains("answers 401");
        Outcome forbidden = send(FILE, "alfa");
        assertThat(forbidden.exitCode()).isEqualTo(2);
        assertThat(forbidden.err()).contains("line 2", "answers 403", "No later row was sent");
        assertThat(deposits()).isZero();
    }

    private long deposits() {
        return rueda("events", "--journal", market.journal, "--type", "CollateralMoved")
                .out()
                .lines()
                .count();
    }

    private Outcome send(String text, String user, String... more) throws IOException {
        Path file = Files.writeString(folder.resolve("closes.csv"), text);
        InputStream keyboard = System.in;
        System.setIn(new ByteArrayInputStream(TestMarket.PASSWORD.getBytes(UTF_8)));
        try {
            return rueda(Stream.concat(
                            Stream.of("send", file, "--url", market.url(), "--user", user, "--format", "csv"),
                            Stream.of(more))
                    .toArray());
        } finally {
            System.setIn(keyboard);
        }
    }

    private static List<String> outcomes(Outcome sent) {
        return CsvReader.builder().ofNamedCsvRecord(sent.out()).stream()
                .map(row -> Stream.of("line", "outcome", "repeated", "code")
                        .map(row::getField)
                        .collect(Collectors.joining(" ")))
                .toList();
    }
}
