package org.rueda.cluster;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.clearing.exercise.Draw;
import org.rueda.engine.pipeline.MarketDefinition;
import org.rueda.engine.pipeline.Replica;
import org.rueda.engine.pipeline.Rulebook;

/**
 * What the nodes of a cluster must have in common.
 *
 * @param market a hash of what the market's folder says, however its files are laid out or ordered
 * @param secret its fingerprint
 */
record SharedConfig(String format, String members, String market, String secret) {
    static final String FORMAT = "log " + Entry.FORMAT + ", records " + Replica.RELEASE.schemaVersion() + ", rules "
            + Replica.RELEASE.revision();

    private static final int SHOWN_DIGITS = 12;

    static SharedConfig of(NodeOptions options, MarketDefinition market) {
        List<String> facts = new ArrayList<>();
        market.declarations().forEach(each -> facts.add(HexFormat.of().formatHex(each.command())));
        facts.sort(null);
        facts.add(market.rulebook());
        facts.add(new TreeMap<>(market.overrides()).toString());
        return new SharedConfig(
                FORMAT,
                options.members().toString(),
                Draw.commitment(String.join("\n", facts)),
                options.secret().fingerprint());
    }

    /** Names the market together with this release's rules, defaults and holidays, which are declared with it. */
    String marketVersion(MarketDefinition definition) {
        String builtIn = Rulebook.NAMES.contains(definition.rulebook())
                ? Rulebook.settings(definition.rulebook()).toString()
                : "";
        return Draw.commitment(format + market + builtIn + Rulebook.holidays());
    }

    /** Completes "node 1 …" with the reason that it can't be in a cluster with this one, if there is any. */
    @Nullable
    String objection(SharedConfig other) {
        if (!format.equals(other.format)) {
            return "has other format versions (" + other.format + ") than this node (" + format
                    + "). Run the same release of Rueda on every node";
        } else if (!secret.equals(other.secret)) {
            return "has " + secretText(other.secret) + ", and this node has " + secretText(secret)
                    + ". Give every node the same --cluster-secret";
        } else if (!members.equals(other.members)) {
            return "was started with --cluster " + other.members + ". Give every node the same list";
        } else if (!market.equals(other.market)) {
            return "has a different market (" + shown(other.market) + ") from this node's (" + shown(market)
                    + "). Give every node the same market folder; to change it, stop them all first";
        }
        return null;
    }

    static String secretText(String fingerprint) {
        return fingerprint.isEmpty() ? "no secret" : "the secret whose fingerprint is " + shown(fingerprint);
    }

    private static String shown(String hash) {
        return hash.substring(0, Math.min(hash.length(), SHOWN_DIGITS));
    }
}
