package org.rueda.cli;

import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.rueda.engine.pipeline.MarketDefinition;
import org.rueda.engine.pipeline.folder.MarketFolder;
import org.rueda.replay.Moment;
import org.rueda.replay.WhatIf;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "replay",
        description = "Decides a journal's commands under other settings, and shows what would have differed.",
        footer = "  rueda replay --journal journal --with other-market")
@SuppressWarnings("NullAway.Init")
final class ReplayCommand implements Runnable {
    @Spec
    CommandSpec spec;

    @Option(names = "--with", required = true, paramLabel = "MARKET", description = "The other market folder.")
    Path folder;

    @Mixin
    HistoryOptions history;

    @Mixin
    FileOptions files;

    @Mixin
    FormatOption format;

    @Override
    public void run() {
        MarketDefinition market = MarketFolder.read(folder, files.conventions()).definition();
        Moment until = history.moment();
        Map<String, Long> counts = new TreeMap<>();
        format.print(WhatIf.COLUMNS, rows -> counts.putAll(WhatIf.write(history.journal, market, until, rows)));
        String summary = counts.entrySet().stream()
                .map(count -> count.getKey() + " " + count.getValue())
                .collect(Collectors.joining(", "));
        spec.commandLine().getErr().println(counts.isEmpty() ? "nothing differs" : "differences: " + summary);
    }
}
