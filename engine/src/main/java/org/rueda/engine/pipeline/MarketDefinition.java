package org.rueda.engine.pipeline;

import java.util.List;
import java.util.Map;
import org.rueda.engine.core.Engine;
import org.rueda.engine.market.Correction;

/**
 * What a market folder says.
 *
 * @param overrides settings by dotted key, on top of the rulebook's
 * @param declarations holidays, underlyings, agents, accounts and series, each after those that it names
 */
public record MarketDefinition(String rulebook, Map<String, String> overrides, List<Declaration> declarations) {
    /** One framed Declare command, whose origin is ignored, and where the user wrote it. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Declaration(byte[] command, String place) {}

    /** An engine with this market and no journal, as of that time. Its log holds the records that declared it. */
    public Engine newEngine(long startNanos) {
        return newEngine(startNanos, Correction.LATEST_REVISION);
    }

    /** The same under an earlier revision of the rules. */
    public Engine newEngine(long startNanos, int revision) {
        Engine engine = new Engine();
        new Opening(engine, startNanos).declare(this, revision);
        return engine;
    }
}
