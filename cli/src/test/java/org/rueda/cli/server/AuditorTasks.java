package org.rueda.cli.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

/** The pages Audit and Reports. */
abstract class AuditorTasks extends ConsoleFixture {
    @Test
    void anAuditorGoesFromAnAlertToItsOrdersAndToAnyMoment() {
        given(
                "account group=G%s account=%s".formatted(agent, first),
                "account group=G%s account=%s".formatted(agent, second));
        order(first + " sell 9 " + put + " 8 display=2");
        order(first + " buy 1 " + put + " 7 type=stop_limit stop_price=6");
        String day = today();
        advanceTo("13:00");
        trade(second, first, 10, call, "5");
        nextDay("12:30");
        given("exercise lots=3 account=%s symbol=%s".formatted(second, call));
        advanceTo("15:30");

        browser.logIn(market.url(), "audit", "es");
        browser.sees("#past-positions", second + " " + call + " +7", first + " " + call + " -7");
        browser.fill("#past", "Hora o registro", day + " 12:45" + Keys.ENTER);
        browser.sees("#past-book", "8,00 Iceberg, muestra 2 9 " + first, "7,00 Stop 6,00");
        assertThat(browser.text("#past-positions")).doesNotContain(call);
        browser.fill("#past", "Hora o registro", "2" + Keys.ENTER);
        browser.sees("#past", "Registro 2 /");

        browser.sees("#alerts with " + call, "Operaciones ficticias", "también del grupo G" + agent);
        String order = browser.text("#alerts with " + call).replaceFirst(".*?(#\\d+).*", "$1");
        browser.press("#alerts with " + call, order);
        browser.sees("#trace", "10 " + call + " a 5, límite, por el día", "no quedan lotes");
        browser.press("#draws with " + call, "Verificar aquí");
        browser.sees("#draw-check", "secreto comprometido. ✓ Este navegador sortea a los mismos");
    }

    @Test
    void anAuditorPagesFiltersAndDownloads() {
        IntStream.range(0, 110).forEach(i -> order(first + " buy 1 " + (i < 105 ? call : put) + " 1"));
        logIn("audit", "en", "Reports");
        browser.fill("#reports", "Report", "Orders");
        browser.fill("#reports", "Only rows with", call.toLowerCase(Locale.ROOT) + Keys.ENTER);
        browser.sees("#reports", "Rows 1 to 100");
        browser.press("#reports", "Next");
        browser.sees("#reports", "Rows 101 to 105 Previous");
        browser.press("#reports", "CSV");
        Browser.eventually(
                () -> assertThat(files.resolve("orders.csv")).content().hasLineCount(106));
    }

    @Test
    void aDamagedJournalSaysWhatIsWrong() throws IOException {
        try (TestMarket other = new TestMarket(Files.createDirectory(files.resolve("damaged")))) {
            other.options.httpAddress(WebFixture.ANY_PORT);
            other.start();
            WebClient.logIn(other.url(), "oper")
                    .command("halt id=to-be-damaged")
                    .ok();
            browser.logIn(other.url(), "audit", "en");
            browser.sees("#draws", "No draw has been held");
            damage(other.journal, "to-be-damaged");
            browser.press(".top nav", "Reports");
            browser.sees("#reports .outcome", "The journal cannot be read", " record ");
            browser.driver.get("about:blank");
        }
    }

    private static void damage(Path journal, String text) throws IOException {
        try (Stream<Path> all = Files.walk(journal)) {
            Path file = all.filter(each -> each.toString().endsWith(".cq4"))
                    .findFirst()
                    .orElseThrow();
            try (RandomAccessFile bytes = new RandomAccessFile(file.toFile(), "rw")) {
                byte[] start = new byte[1 << 20];
                bytes.readFully(start);
                bytes.seek(new String(start, StandardCharsets.ISO_8859_1).indexOf(text));
                bytes.write('T');
            }
        }
    }
}
