package org.rueda.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rueda.cli.Outcome.rueda;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.rueda.journal.schema.Schema;
import org.rueda.journal.store.JournalReader;

/** The market that {@code rueda init} writes for Monday 2026-02-02, with a journal beside it. */
record SampleFolder(Path market, Path journal) {
    static final String HEADER = "time,action,id,account,symbol,side,lots,price,tif\n";
    static final String CALL = "GFGC120.FE";

    static SampleFolder in(Path folder) {
        Path market = folder.resolve("market");
        Outcome init = rueda("init", market, "--rulebook", "rosario-1996", "--date", "2026-02-02");
        assertThat(init.exitCode()).as(init.err()).isZero();
        return new SampleFolder(market, folder.resolve("journal"));
    }

    /** Runs the text as a commands file. */
    Outcome run(String commands, Object... options) {
        Path file = write("orders.csv", commands);
        return rueda(Stream.concat(Stream.of("run", market, file, "--journal", journal), Stream.of(options))
                .toArray());
    }

    Path write(String name, String text) {
        try {
            return Files.writeString(market.resolve(name), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    String read(String name) {
        try {
            return Files.readString(market.resolve(name));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void edit(String name, String from, String to) {
        assertThat(read(name)).contains(from);
        write(name, read(name).replace(from, to));
    }

    /** Each record of the journal as a line of text; none if there is no journal. */
    List<String> records() {
        List<String> records = new ArrayList<>();
        if (JournalReader.exists(journal)) {
            try (JournalReader reader = JournalReader.open(journal)) {
                reader.drain((number, buffer, offset) ->
                        records.add(Schema.get().read(buffer, offset).toString()));
            }
        }
        return records;
    }
}
