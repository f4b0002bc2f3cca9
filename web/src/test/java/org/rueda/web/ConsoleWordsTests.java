package org.rueda.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.rueda.journal.record.Auction;
import org.rueda.journal.record.EndReason;
import org.rueda.journal.record.Reason;
import org.rueda.journal.record.Warning;
import org.rueda.journal.schema.Action;
import org.rueda.journal.schema.Schema;
import org.rueda.replay.Rows;
import org.rueda.venue.readmodel.TradeLog;
import org.rueda.venue.request.Outcome;

/** A code that the server gains needs words in the console. */
final class ConsoleWordsTests {
    @Test
    void everyRefusalWarningAndCommandHasItsSpanish() throws IOException {
        assertThat(keys("spanish.js"))
                .containsAll(codes("", Reason.values()))
                .containsAll(codes("", Warning.values()))
                .containsAll(Schema.get().actions().stream().map(Action::name).toList());
    }

    @Test
    void everyEndAuctionOriginAndResultHasItsWords() throws IOException {
        assertThat(keys("words.js"))
                .containsAll(codes("end.", EndReason.values()))
                .containsAll(codes("auction.", Auction.values()))
                .containsAll(codes("origin.", TradeLog.Origin.values()))
                .containsAll(codes("result.", Outcome.Result.values()));
    }

    private static List<String> codes(String prefix, Enum<?>[] values) {
        return Stream.of(values)
                .filter(value -> !value.name().equals("NULL_VAL"))
                .map(value -> prefix + Rows.word(value))
                .toList();
    }

    private static List<String> keys(String file) throws IOException {
        try (InputStream in = requireNonNull(WebServer.class.getResourceAsStream("console/js/" + file))) {
            return Pattern.compile("(?m)^  '?([\\w.]+)'?:")
                    .matcher(new String(in.readAllBytes(), UTF_8))
                    .results()
                    .map(found -> found.group(1))
                    .toList();
        }
    }
}
