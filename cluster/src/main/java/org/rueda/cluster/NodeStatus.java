package org.rueda.cluster;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.rueda.cluster.Members.Member;

/** What a node says of itself. It travels as named texts, so that releases of different formats can still read it. */
public final class NodeStatus {
    static final String ROLE = "role";
    static final String FORMAT = "format";
    static final String MEMBERS = "members";
    static final String MARKET = "market";
    static final String SECRET = "secret";
    static final String LOG_START = "start";
    static final String TERM = "term";
    static final String POSITION = "position";
    static final String RECORDS = "records";
    static final String DIGEST = "digest";
    static final String HAS_LOG = "log";
    static final String HAS_KEY = "key";
    static final String FIX = "fix";
    static final String HTTP = "http";

    /** It is recovering its journal, and can't yet say what that holds. */
    static final String STARTING = "starting";

    /** It is waiting for other nodes that agree with it, or copying a journal. */
    static final String JOINING = "joining";

    /** It has no leader, or is catching up with one. */
    static final String ELECTING = "electing";

    public static final String FOLLOWER = "follower";
    public static final String LEADER = "leader";
    public static final String UNREACHABLE = "unreachable";

    static final Comparator<NodeStatus> BY_RECORDS =
            Comparator.comparingLong(status -> Objects.requireNonNullElse(status.records(), 0L));

    private static final int MAX_FACTS = 100;

    private final Member member;
    private final Map<String, String> facts;

    NodeStatus(Member member, Map<String, String> facts) {
        this.member = member;
        this.facts = facts;
    }

    /** Asks every node at once, and waits a few seconds at most. */
    public static List<NodeStatus> of(List<Member> members) {
        List<CompletableFuture<NodeStatus>> answers = new ArrayList<>();
        for (Member member : members) {
            answers.add(CompletableFuture.supplyAsync(
                    () -> PeerClient.status(member), task -> new Thread(task, "rueda-status").start()));
        }
        return answers.stream().map(CompletableFuture::join).toList();
    }

    static NodeStatus read(Member member, DataInput in) throws IOException {
        Map<String, String> facts = new HashMap<>();
        for (int left = Math.min(in.readInt(), MAX_FACTS); left > 0; left--) {
            facts.put(in.readUTF(), in.readUTF().replaceAll("\\p{Cc}", "?"));
        }
        return new NodeStatus(member, facts);
    }

    void write(DataOutput out) throws IOException {
        out.writeInt(facts.size());
        for (Map.Entry<String, String> fact : facts.entrySet()) {
            out.writeUTF(fact.getKey());
            out.writeUTF(fact.getValue());
        }
    }

    public Member member() {
        return member;
    }

    public String role() {
        return facts.getOrDefault(ROLE, UNREACHABLE);
    }

    public boolean is(String role) {
        return role().equals(role);
    }

    public @Nullable Long term() {
        return number(TERM);
    }

    /** How many bytes of the cluster's log it has applied. */
    public @Nullable Long position() {
        return number(POSITION);
    }

    /** The position before which it has trimmed its log. */
    public long logStart() {
        return Objects.requireNonNullElse(number(LOG_START), 0L);
    }

    public @Nullable Long records() {
        return number(RECORDS);
    }

    public @Nullable String digest() {
        return facts.get(DIGEST);
    }

    /** Where brokers reach it while it leads. */
    public @Nullable String fixAddress() {
        return facts.get(FIX);
    }

    @Nullable
    String httpUrl() {
        return facts.get(HTTP);
    }

    SharedConfig config() {
        return new SharedConfig(
                facts.getOrDefault(FORMAT, ""),
                facts.getOrDefault(MEMBERS, ""),
                facts.getOrDefault(MARKET, ""),
                facts.getOrDefault(SECRET, ""));
    }

    boolean has(String fact) {
        return Boolean.parseBoolean(facts.get(fact));
    }

    private @Nullable Long number(String fact) {
        String text = facts.getOrDefault(fact, "");
        return text.matches("\\d{1,18}") ? Long.valueOf(text) : null;
    }
}
