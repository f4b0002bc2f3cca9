package org.rueda.cluster;

import org.rueda.engine.market.Correction;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.clearing.exercise.Draw;
import org.rueda.engine.pipeline.MarketDefinition;
import org.rueda.engine.pipeline.Rulebook;
import org.rueda.journal.record.MessageHeaderEncoder;

/**
 * What the nodes of a cluster must have in common.
 *
 * @param market a hash of what the market's folder says, however its files are laid out or ordered
 */
record SharedConfig(String format, String members, String market) {
    static final String FORMAT = "log " + Entry.VERSION + ", records " + MessageHeaderEncoder.SCHEMA_VERSION
            + ", rules " + Correction.LATEST_REVISION;

    private static final int SHOWN_DIGITS = 12;

    static SharedConfig of(Members members, MarketDefinition market) {
        List<String> facts = new ArrayList<>();
        market.declarations().forEach(each -> facts.add(HexFormat.of().formatHex(each.command())));
        facts.sort(null);
        facts.add(market.rulebook());
        facts.add(new TreeMap<>(market.overrides()).toString());
        return new SharedConfig(FORMAT, members.toString(), Draw.commitment(String.join("\n", facts)));
    }

    /** Names the market together with this release's own defaults and holidays, which are declared with it. */
    String edition(MarketDefinition definition) {
        String builtIn = Rulebook.NAMES.contains(definition.rulebook())
                ? Rulebook.settings(definition.rulebook()).toString()
                : "";
        return Draw.commitment(market + builtIn + Rulebook.holidays());
    }

    /** Completes "node 1 …" with the reason that it can't be in a cluster with this one, if there is any. */
    @Nullable
    String objection(SharedConfig other) {
        if (!format.equals(other.format)) {
            return "has other format versions (" + other.format + ") than this node (" + format
                    + "). Run the same release of Rueda on every node";
        } else if (!members.equals(other.members)) {
            return "was started with --cluster " + other.members + ". Give every node the same list";
        } else if (!market.equals(other.market)) {
            return "has a different market (" + shown(other.market) + ") from this node's (" + shown(market)
                    + "). Give every node the same market folder; to change it, stop them all first";
        }
        return null;
    }

    static String shown(String hash) {
        return hash.substring(0, Math.min(hash.length(), SHOWN_DIGITS));
    }
}
