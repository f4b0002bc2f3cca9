package org.rueda.cli.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.rueda.cli.server.RawClient.Received;

/**
 * Sends what real clients sent to Matba Rofex, if that log is beside the checkout, to a market that has its symbols and
 * its account. Only the sender, password, number, sending time and OrigClOrdID are changed.
 */
class RealMessagesTests extends MarketFixture {
    private static final Path LOG = OUTSIDE_DATA.resolve("real-messages.txt");

    private List<Received> messages;

    @Override
    void configure(ServerOptions options) throws IOException {
        assumeTrue(Files.exists(LOG), "optional: Matba Rofex's log is not beside the checkout");
        messages = Files.readAllLines(LOG, ISO_8859_1).stream()
                .map(line -> new Received(List.of(line.split("\\|"))))
                .filter(message -> message.get(56).equals("ROFX"))
                .toList();
        messages.stream()
                .flatMap(message -> message.all(55).stream())
                .distinct()
                .forEach(symbol -> market.declare(
                        "list,kind=future,underlying=RFX,lot=1,tick=0.5,expiry=2026-03-31,symbol=" + symbol));
        messages.stream()
                .flatMap(message -> message.all(1).stream())
                .distinct()
                .forEach(account -> market.declare("account,agent=ALFA,account=" + account));
        market.settings.put("limits.enabled", "false");
    }

    @Test
    void eachIsUnderstood() throws IOException {
        assertThat(messages).isNotEmpty();
        RawClient client = null;
        for (Received message : messages) {
            if (client == null) {
                client = message.get(35).equals("A") ? market.connect("alfa") : market.logOn("alfa");
            }
            play(client, message);
            if (message.get(35).equals("5")) {
                client.expectEnd();
                client = null;
            } else {
                client.expectNothing();
            }
        }
    }

    private void play(RawClient client, Received message) throws IOException {
        String type = message.get(35);
        if (message.get(41) != null) {
            // The log is a selection, which lacks the order that this names.
            client.enter(RawClient.order(earlierId(message), message.get(1), message.number(54), 200, "20000")
                    .replace(TestMarket.CALL, message.get(55)));
        }
        client.send(type, body(message));
        switch (type) {
            case "A" -> client.expect("35=A|141=Y|108=" + message.get(108));
            case "0" -> {}
            case "1" -> client.expect("35=0|112=" + message.get(112));
            case "5" -> client.expect("35=5");
            case "x" -> client.expect("35=y|560=0|893=Y|320=" + message.get(320));
            case "e" -> {
                client.expect("35=f|326=3|55=" + message.get(55));
                client.expect("35=h");
            }
            case "V" -> {
                for (String symbol : message.all(55)) {
                    client.expect("35=W|55=" + symbol + "|262=" + message.get(262));
                }
                client.send("V", "263=2|262=" + message.get(262));
            }
            case "D" -> {
                client.expect("35=8|150=0|" + echoed(message, "1|11|38|40|44|54|55"));
                if (message.get(40).equals("1")) {
                    client.await("151=0|11=" + message.get(11));
                }
            }
            case "F" -> client.expect("35=8|150=4|" + echoed(message, "11|55") + "|41=" + earlierId(message));
            case "G" -> client.expect("35=8|150=5|" + echoed(message, "11|38|44") + "|41=" + earlierId(message));
            default -> throw new AssertionError("no answer is known for " + message);
        }
    }

    /** Two requests in the log name one order, and each needs it live. */
    private static String earlierId(Received message) {
        return message.get(41) + message.get(35);
    }

    private static String body(Received message) {
        return message.fields().stream()
                .filter(field -> !field.matches("(8|9|10|34|35|49|52|56)=.*"))
                .map(field -> field.startsWith("41=") ? "41=" + earlierId(message) : field)
                .map(field ->
                        field.replaceAll("^553=.*", "553=alfa").replaceAll("^554=.*", "554=" + TestMarket.PASSWORD))
                .collect(Collectors.joining("|"));
    }

    private static String echoed(Received message, String tags) {
        return message.fields().stream()
                .filter(field -> field.matches("(" + tags + ")=.*"))
                .collect(Collectors.joining("|"));
    }
}
