package org.rueda.engine;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.pipeline.Embedded;
import org.rueda.engine.pipeline.InMemory;
import org.rueda.engine.pipeline.Journaled;
import org.rueda.engine.pipeline.JvmOptions;
import org.rueda.engine.pipeline.MarketDefinition;
import org.rueda.engine.pipeline.MarketDefinition.Declaration;
import org.rueda.engine.pipeline.PipelineOptions;
import org.rueda.engine.pipeline.folder.MarketFolder;
import org.rueda.input.Conventions;
import org.rueda.journal.store.Durability;

/** What a builder has been told, and the engine that it comes to. */
final class Opener {
    /** Where the market comes from. */
    sealed interface Source {}

    record FromRulebook(String rulebook) implements Source {}

    record FromFolder(Path folder) implements Source {}

    record FromJournal(Path journal, long record) implements Source {}

    final Source source;
    final Map<String, String> settings = new LinkedHashMap<>();
    final List<Declaration> declarations = new ArrayList<>();
    final List<Consumer<Event>> listeners = new ArrayList<>();
    Consumer<String> warnings = warning -> System.getLogger("org.rueda").log(System.Logger.Level.WARNING, warning);
    Durability durability = Durability.SYNC;

    @Nullable
    Path journal;

    @Nullable
    String seed;

    Opener(Source source) {
        this.source = source;
    }

    Dispatcher open(long startNanos) {
        Embedded embedded = Dispatcher.translating(() -> embed(startNanos));
        try {
            embedded.warnings().forEach(warnings);
        } catch (RuntimeException e) {
            embedded.close();
            throw e;
        }
        return new Dispatcher(embedded, new Listeners(embedded.engine(), List.copyOf(listeners), warnings));
    }

    private Embedded embed(long startNanos) {
        if (source instanceof FromJournal from) {
            return InMemory.fork(from.journal, from.record, seed);
        } else if (journal == null) {
            return InMemory.open(market(), startNanos, seed);
        }
        List<String> missing = JvmOptions.missing();
        if (!missing.isEmpty()) {
            throw new ExchangeException("a journal needs JVM options that an exchange in memory does not. Start java"
                    + " with @jvm.options, from Rueda's config, or add: " + String.join(" ", missing));
        }
        return new Journaled(PipelineOptions.in(journal).with(durability).withSeed(seed), market(), startNanos);
    }

    private MarketDefinition market() {
        MarketDefinition base = source instanceof FromFolder from
                ? MarketFolder.read(from.folder, new Conventions(null, null, warnings))
                        .definition()
                : new MarketDefinition(((FromRulebook) source).rulebook, Map.of(), List.of());
        Map<String, String> allSettings = new LinkedHashMap<>(base.overrides());
        allSettings.putAll(settings);
        List<Declaration> all = new ArrayList<>(base.declarations());
        all.addAll(declarations);
        return new MarketDefinition(base.rulebook(), allSettings, all);
    }
}
