package org.rueda.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Three days of one call: trades on the first, a draw on the second, and a book left open on the third. */
record SmallJournal(Path market, Path directory) {
    private static final String COMMANDS = """
            time,action,id,account,symbol,side,lots,price,tif
            2026-02-02 11:00:00,spot,,,GGAL,,,100,
            2026-02-02 11:01:00,order,s1,WANDA,C100,sell,30,5,
            2026-02-02 11:02:00,order,s2,WALTER,C100,sell,20,5,
            2026-02-02 11:03:00,replace,s1,,,,40,5,
            2026-02-02 11:04:00,order,b1,HILDA,C100,buy,50,5,
            2026-02-02 11:05:00,order,small,HILDA,C100,buy,1,5,
            2026-02-02 11:06:00,order,odd,HILDA,C100,buy,1,5.0001,
            2026-02-02 11:07:00,replace,s1,,,,40,-1,
            2026-02-02 11:08:00,cover,c1,WALTER,C100,,4,,
            2026-02-03 13:00:00,exercise,x1,HILDA,C100,,25,,
            2026-02-04 11:30:00,order,s3,WANDA,C100,sell,7,6,
            2026-02-04 11:31:00,order,b2,HILDA,C100,buy,2,6,
            2026-02-04 11:32:00,order,b3,HILDA,C100,buy,3,4,gtc
            """;

    static SmallJournal in(Path root) throws IOException {
        Path market = folder(root.resolve("market"), "");
        Path commands = Files.writeString(root.resolve("commands.csv"), COMMANDS);
        SmallJournal journal = new SmallJournal(market, root.resolve("journal"));
        journal.lines("run", market, commands, "--seed", "7");
        return journal;
    }

    static Path folder(Path market, String settings) throws IOException {
        Files.createDirectories(market);
        Files.writeString(market.resolve("market.toml"), "rulebook = \"rosario-1996\"\n" + settings);
        Files.writeString(market.resolve("underlyings.csv"), "symbol,class,margin_pct,quota_list\nGGAL,equity,20,1\n");
        Files.writeString(
                market.resolve("instruments.csv"),
                "symbol,kind,underlying,strike,expiry\nC100,call,GGAL,100,2026-02-20\n");
        Files.writeString(market.resolve("accounts.csv"), "agent,account\nA,HILDA\nB,WANDA\nC,WALTER\n");
        Files.writeString(market.resolve("agents.csv"), "agent,shares\nA,100\nB,100\nC,100\n");
        return market;
    }

    Outcome rueda(Object... arguments) {
        return Outcome.rueda(Stream.concat(Stream.of(arguments), Stream.of("--journal", directory))
                .toArray());
    }

    /** What a command that succeeds prints. */
    List<String> lines(Object... arguments) {
        Outcome outcome = rueda(arguments);
        assertThat(outcome.exitCode()).as(outcome.err()).isZero();
        return outcome.out().lines().toList();
    }

    /** Its rows as CSV, without the header. */
    List<String> rows(Object... arguments) {
        List<String> lines = lines(Stream.concat(Stream.of(arguments), Stream.of("--format", "csv"))
                .toArray());
        return lines.subList(1, lines.size());
    }
}
