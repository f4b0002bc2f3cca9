package org.rueda.engine.risk.limit;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.log.Refusal;
import org.rueda.engine.log.Routes;
import org.rueda.engine.log.Stateful;
import org.rueda.engine.log.Texts;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Agent;
import org.rueda.engine.market.Logins;
import org.rueda.engine.market.Market;
import org.rueda.engine.market.Timetable;
import org.rueda.engine.money.Decimals;
import org.rueda.engine.money.Micros;
import org.rueda.journal.record.DayEndedDecoder;
import org.rueda.journal.record.GrantQuotaDecoder;
import org.rueda.journal.record.LimitTermsDecoder;
import org.rueda.journal.record.Reason;
import org.rueda.journal.record.SetAgentLimitDecoder;
import org.rueda.journal.record.SetLimitDecoder;

/** The caps that the operator and the agents have set (Merval 3512 §3.6.1, §4.6.1), and the extra quota granted. */
public final class Limits implements Stateful {
    private static final String ON_GROUP = "the limit on group ";

    /** Merval 3512 §3.5.5, BYMA 3562 §6: more quota until a day, for named accounts or, with none named, for all. */
    public record Grant(Agent agent, List<Account> accounts, long amountMicros, int untilDay) {}

    /**
     * The caps on one agent, account or group, with the largest long for one that is not set.
     *
     * @param isOwn whether the agent set them, and not the operator
     * @param agent that of the account, if they are on one
     */
    public record Caps(
            boolean isOwn,
            @Nullable Agent agent,
            @Nullable Account account,
            @Nullable String group,
            long amountMicros,
            long lots,
            long orderValueMicros) {}

    /** What a cap is on. */
    private record Scope(String name, List<Account> accounts) {}

    /** The caps that a command gives: the largest long for one that it lifts, and null for one that it leaves. */
    private record Terms(
            Scope scope,
            @Nullable Long amount,
            @Nullable Long lots,
            @Nullable Long orderValue) {}

    private static final int MAX_GRANTS = 10_000;

    private final Market market;
    private final Timetable timetable;
    private final Logins logins;
    /** Micros by the name of the meter that they cap. */
    private final SortedMap<String, Long> caps = new TreeMap<>();

    private final SortedMap<String, Long> lotCaps = new TreeMap<>();
    /** Micros of a peso in one order. */
    private final SortedMap<String, Long> valueCaps = new TreeMap<>();

    private final List<Grant> grants = new ArrayList<>();
    private final Map<Account, Grant> grantsByAccount = new HashMap<>();
    private long sizeChanges;
    private BiConsumer<String, List<Account>> capWatcher = (name, accounts) -> {};
    private Consumer<Agent> grantWatcher = agent -> {};

    public Limits(Market market, Timetable timetable, Logins logins, Routes routes) {
        this.market = market;
        this.timetable = timetable;
        this.logins = logins;
        routes.declaration(new SetLimitDecoder(), Routes.Access.OPERATOR, this::read, c -> apply(read(c)));
        routes.declaration(new SetAgentLimitDecoder(), Routes.Access.AGENT, this::read, c -> apply(read(c)));
        routes.declaration(new GrantQuotaDecoder(), Routes.Access.OPERATOR, this::check, c -> add(grant(c)));
        routes.event(new DayEndedDecoder(), event -> endGrants());
    }

    // These names are also the caps' keys in a snapshot, so rewording one is a change of its format.
    static String onAgent(Agent agent) {
        return "the limit on agent " + agent.name();
    }

    static String onAccount(Account account) {
        return "the limit on account " + account.name();
    }

    static String onGroup(String group) {
        return ON_GROUP + group;
    }

    /** Whether a meter of that name adds up a group's accounts, whichever agents they are with. */
    public static boolean isOnGroup(String meter) {
        return meter.startsWith(ON_GROUP);
    }

    static String ownOnAgent(Agent agent) {
        return "the agent's own limit on " + agent.name();
    }

    static String ownOnAccount(Account account) {
        return "the agent's own limit on account " + account.name();
    }

    void watch(BiConsumer<String, List<Account>> onCap, Consumer<Agent> onGrant) {
        capWatcher = onCap;
        grantWatcher = onGrant;
    }

    /** The cap of that name in micros, or the largest long. */
    long cap(String name) {
        return caps.getOrDefault(name, Long.MAX_VALUE);
    }

    long lotCap(String name) {
        return lotCaps.getOrDefault(name, Long.MAX_VALUE);
    }

    long valueCap(String name) {
        return valueCaps.getOrDefault(name, Long.MAX_VALUE);
    }

    public List<Caps> inForce() {
        List<Caps> all = new ArrayList<>();
        if (caps.isEmpty() && !capsSizes()) {
            return all;
        }
        SortedSet<String> groups = new TreeSet<>();
        for (Agent agent : market.agents()) {
            caps(onAgent(agent), false, agent, null, null).ifPresent(all::add);
            caps(ownOnAgent(agent), true, agent, null, null).ifPresent(all::add);
            for (Account account : agent.accounts()) {
                caps(onAccount(account), false, agent, account, null).ifPresent(all::add);
                caps(ownOnAccount(account), true, agent, account, null).ifPresent(all::add);
                groups.add(account.group());
            }
        }
        groups.forEach(group -> caps(onGroup(group), false, null, null, group).ifPresent(all::add));
        return all;
    }

    private Optional<Caps> caps(
            String name, boolean isOwn, @Nullable Agent agent, @Nullable Account account, @Nullable String group) {
        return caps.containsKey(name) || lotCaps.containsKey(name) || valueCaps.containsKey(name)
                ? Optional.of(new Caps(isOwn, agent, account, group, cap(name), lotCap(name), valueCap(name)))
                : Optional.empty();
    }

    public List<Grant> grants() {
        return List.copyOf(grants);
    }

    boolean capsSizes() {
        return !lotCaps.isEmpty() || !valueCaps.isEmpty();
    }

    /** How often a cap on lots or on an order's value has changed. */
    long sizeChanges() {
        return sizeChanges;
    }

    /** The names of the caps that an account may be under. */
    static List<String> over(Account account) {
        Agent agent = account.agent();
        return List.of(
                onAgent(agent), ownOnAgent(agent), onAccount(account), ownOnAccount(account), onGroup(account.group()));
    }

    /** The extra quota that all an agent's accounts have. */
    long extraForAll(Agent agent) {
        return grants.stream()
                .filter(grant -> grant.agent.equals(agent) && grant.accounts.isEmpty())
                .mapToLong(Grant::amountMicros)
                .reduce(0, Micros::plus);
    }

    @Nullable
    Grant grantNaming(Account account) {
        return grantsByAccount.get(account);
    }

    @Override
    public int version() {
        return 2;
    }

    @Override
    public void save(DataOutput out) throws IOException {
        save(out, caps);
        out.writeInt(grants.size());
        for (Grant grant : grants) {
            out.writeUTF(grant.agent.name());
            out.writeUTF(grant.accounts.stream().map(Account::name).collect(Collectors.joining("|")));
            out.writeLong(grant.amountMicros);
            out.writeInt(grant.untilDay);
        }
        save(out, lotCaps);
        save(out, valueCaps);
    }

    private static void save(DataOutput out, Map<String, Long> byName) throws IOException {
        out.writeInt(byName.size());
        for (Map.Entry<String, Long> cap : byName.entrySet()) {
            out.writeUTF(cap.getKey());
            out.writeLong(cap.getValue());
        }
    }

    @Override
    public void load(DataInput in, int version) throws IOException {
        load(in, caps);
        for (int left = in.readInt(); left > 0; left--) {
            add(new Grant(market.requireAgent(in.readUTF()), accounts(in.readUTF()), in.readLong(), in.readInt()));
        }
        if (version >= 2) {
            load(in, lotCaps);
            load(in, valueCaps);
        }
    }

    private static void load(DataInput in, Map<String, Long> byName) throws IOException {
        for (int left = in.readInt(); left > 0; left--) {
            byName.put(in.readUTF(), in.readLong());
        }
    }

    private Terms read(SetLimitDecoder command) {
        return terms(scope(command), command.amount(), command.lots(), command.orderValue(), command.clear());
    }

    private Terms read(SetAgentLimitDecoder command) {
        return terms(scope(command), command.amount(), command.lots(), command.orderValue(), command.clear());
    }

    private Scope scope(SetLimitDecoder command) {
        command.skipId();
        String agent = command.agent();
        String account = command.account();
        String group = command.group();
        Refusal.expect(
                Stream.of(agent, account, group).filter(name -> !name.isEmpty()).count() == 1,
                "name exactly one of agent, account and group");
        if (!group.isEmpty()) {
            List<Account> members = market.accounts().stream()
                    .filter(member -> member.group().equals(group))
                    .toList();
            Refusal.expect(!members.isEmpty(), "no account is in group " + group);
            return new Scope(onGroup(group), members);
        }
        return agent.isEmpty()
                ? new Scope(onAccount(market.requireAccount(account)), List.of(market.requireAccount(account)))
                : new Scope(
                        onAgent(market.requireAgent(agent)),
                        market.requireAgent(agent).accounts());
    }

    private Scope scope(SetAgentLimitDecoder command) {
        command.skipId();
        String agent = command.agent();
        String account = command.account();
        return account.isEmpty()
                ? new Scope(
                        ownOnAgent(logins.requireAgent(agent)),
                        logins.requireAgent(agent).accounts())
                : new Scope(ownOnAccount(logins.requireAccount(account)), List.of(logins.requireAccount(account)));
    }

    private static Terms terms(Scope scope, String amount, long lots, String orderValue, LimitTermsDecoder clear) {
        boolean hasLots = lots != SetLimitDecoder.lotsNullValue();
        Refusal.expect(!hasLots || lots >= 0, "lots must not be negative");
        boolean namesOthers = hasLots || !orderValue.isEmpty() || clear.lots() || clear.orderValue();
        return new Terms(
                scope,
                term(amount.isEmpty() ? null : Decimals.amount(scope.name, amount), clear.amount() || !namesOthers),
                term(hasLots ? lots : null, clear.lots()),
                term(orderValue.isEmpty() ? null : Decimals.amount("order_value", orderValue), clear.orderValue()));
    }

    private static @Nullable Long term(@Nullable Long given, boolean liftsOtherwise) {
        return given == null && liftsOtherwise ? Long.valueOf(Long.MAX_VALUE) : given;
    }

    private void apply(Terms terms) {
        String name = terms.scope.name;
        if (set(caps, name, terms.amount)) {
            capWatcher.accept(name, terms.scope.accounts);
        }
        sizeChanges += set(lotCaps, name, terms.lots) ? 1 : 0;
        sizeChanges += set(valueCaps, name, terms.orderValue) ? 1 : 0;
    }

    private static boolean set(Map<String, Long> byName, String name, @Nullable Long cap) {
        if (cap != null) {
            byName.put(name, cap);
            byName.remove(name, Long.MAX_VALUE);
        }
        return cap != null;
    }

    private void add(Grant grant) {
        grants.add(grant);
        grant.accounts.forEach(account -> grantsByAccount.put(account, grant));
        grantWatcher.accept(grant.agent);
    }

    private void endGrants() {
        Predicate<Grant> hasEnded = grant -> grant.untilDay < timetable.today();
        List<Agent> agents =
                grants.stream().filter(hasEnded).map(Grant::agent).distinct().toList();
        grants.removeIf(hasEnded);
        grantsByAccount.values().removeIf(hasEnded);
        agents.forEach(grantWatcher);
    }

    private void check(GrantQuotaDecoder command) {
        Grant grant = grant(command);
        Refusal.expect(grant.untilDay >= timetable.today(), "until must not be in the past");
        Refusal.unless(grants.size() < MAX_GRANTS, Reason.CAPACITY, "grants of extra quota");
        for (Account account : grant.accounts) {
            Refusal.expect(account.belongsTo(grant.agent), account.name() + " is another agent's account");
            Refusal.expect(
                    !grantsByAccount.containsKey(account),
                    account.name() + " is named in a grant that is still in force");
        }
    }

    private Grant grant(GrantQuotaDecoder command) {
        command.skipId();
        return new Grant(
                market.requireAgent(command.agent()),
                accounts(command.accounts()),
                Decimals.amount("amount", command.amount()),
                command.until());
    }

    private List<Account> accounts(String names) {
        return Texts.items(names).stream()
                .map(market::requireAccount)
                .distinct()
                .toList();
    }
}
