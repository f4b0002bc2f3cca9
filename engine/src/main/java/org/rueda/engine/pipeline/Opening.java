package org.rueda.engine.pipeline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.Collectors;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.rueda.engine.clearing.position.Position;
import org.rueda.engine.core.Engine;
import org.rueda.engine.core.RefusalText;
import org.rueda.engine.log.Refusal;
import org.rueda.engine.log.Texts;
import org.rueda.engine.market.Calendar;
import org.rueda.engine.market.Correction;
import org.rueda.engine.market.FolderRow;
import org.rueda.engine.market.Logins;
import org.rueda.engine.market.Series;
import org.rueda.engine.market.Subject;
import org.rueda.engine.market.settings.Setting;
import org.rueda.engine.market.settings.Settings;
import org.rueda.journal.Buffers;
import org.rueda.journal.Frame;
import org.rueda.journal.record.ConfigureEncoder;
import org.rueda.journal.record.DeclareAccountDecoder;
import org.rueda.journal.record.DeclareHolidayEncoder;
import org.rueda.journal.record.DeclareSeriesDecoder;
import org.rueda.journal.record.RefusedDecoder;
import org.rueda.journal.record.ReviseEncoder;
import org.rueda.journal.record.WarnedDecoder;
import org.rueda.journal.record.YesNo;
import org.rueda.journal.schema.Canonical;

/**
 * Declares a market to an engine: all of it to a new one, and to a recovered one what differs from the last time. What
 * commands have changed since then stays as they left it, unless the folder changes the same thing.
 */
final class Opening {
    static final String AHEAD_OF_CLOCK = "the journal runs to ";

    private static final int MAX_DISAGREEMENTS = 20;
    private static final long TOLERATED_SKEW_NANOS = 1_000_000_000;

    private final Engine engine;
    private final long startNanos;
    private final long timeNanos;
    private final boolean isNew;
    private final List<String> warnings = new ArrayList<>();
    private final Map<String, String> configured;

    /** What the folder had before, and the symbols of its rows that are too old to list. */
    private final Set<Subject> declared;

    private final Set<String> bygone = new HashSet<>();
    private final UnsafeBuffer command = Buffers.allocate(Frame.MAX_LENGTH);

    Opening(Engine engine, long startNanos) {
        this.engine = engine;
        this.startNanos = startNanos;
        configured = engine.folderRows().settings();
        declared = new LinkedHashSet<>(engine.folderRows().subjects());
        isNew = configured.isEmpty();
        // Changes come before the steps missed while the market was down, which a new holiday may bear on.
        this.timeNanos = isNew ? startNanos : engine.timetable().nowNanos();
    }

    /** Decides the declarations into the engine's log, and returns what the user should be warned of. */
    List<String> declare(MarketDefinition market) {
        return declare(market, Correction.LATEST_REVISION);
    }

    List<String> declare(MarketDefinition market, int revision) {
        revise(revision);
        configure(market);
        Map<Subject, MarketDefinition.Declaration> wanted = new LinkedHashMap<>();
        for (MarketDefinition.Declaration declaration : market.declarations()) {
            Subject subject = Subject.of(Buffers.wrap(declaration.command()));
            MarketDefinition.Declaration earlier = wanted.put(subject, declaration);
            if (earlier != null) {
                throw new MarketRefusedException(
                        declaration.place(), subject.name() + " is also at " + earlier.place());
            }
        }
        declareBuiltInHolidays(wanted.keySet());
        wanted.forEach((subject, declaration) -> declare(subject, declaration.command(), declaration.place()));
        if (!isNew) {
            warnOfDisagreements(wanted);
        }
        declared.stream().filter(s -> !wanted.containsKey(s)).forEach(this::leftOut);
        engine.preTrade().prepare();
        warnOfCalendar();
        if (timeNanos - TOLERATED_SKEW_NANOS > startNanos) {
            warnings.add(AHEAD_OF_CLOCK + Canonical.time(timeNanos) + ", which is ahead of the clock, so the"
                    + " market's time stands still until then. To trade now, correct the clock or start a new journal");
        }
        return warnings;
    }

    void revise(int revision) {
        if (engine.market().revision() < revision) {
            ReviseEncoder revise = Frame.begin(new ReviseEncoder(), command, 0);
            revise.origin().reference(0);
            Frame.end(revise.revision(revision));
            decide("the rules");
            if (!isNew) {
                warnings.add("the journal goes on under revision " + revision
                        + " of the rules; docs/upgrading.md says what changes");
            }
        }
    }

    private void warnOfDisagreements(Map<Subject, MarketDefinition.Declaration> wanted) {
        List<String> found = new ArrayList<>();
        wanted.forEach((subject, declaration) -> {
            List<String> fields =
                    FolderRow.of(Buffers.wrap(declaration.command())).disagreements(engine.market(), subject);
            if (!fields.isEmpty()) {
                found.add(declaration.place() + ": since a command, " + subject.name() + " has "
                        + String.join("; ", fields)
                        + ". The journal stands; correct the row, or send the command again");
            }
        });
        found.stream().limit(MAX_DISAGREEMENTS).forEach(warnings::add);
        if (found.size() > MAX_DISAGREEMENTS) {
            warnings.add(
                    (found.size() - MAX_DISAGREEMENTS) + " more rows of the market folder disagree with the journal");
        }
    }

    private void configure(MarketDefinition market) {
        SortedMap<String, String> settings;
        try {
            settings = Rulebook.settings(market.rulebook());
            settings.put(
                    Setting.SIMULATION.key(), "" + engine.market().settings().isSimulation());
            settings.putAll(market.overrides());
            Settings.of(settings);
        } catch (Refusal refusal) {
            throw new MarketRefusedException(MarketRefusedException.SETTINGS, refusal.subject());
        }
        String rulebook = configured.getOrDefault(Setting.RULEBOOK.key(), market.rulebook());
        if (!rulebook.equals(market.rulebook())) {
            throw new MarketRefusedException(
                    MarketRefusedException.SETTINGS,
                    "this journal runs under " + rulebook + "; override single settings, or start a new journal");
        }
        String changes = settings.entrySet().stream()
                .filter(setting -> !setting.getValue().strip().equals(configured.get(setting.getKey())))
                .map(setting -> setting.getKey() + "=" + setting.getValue())
                .collect(Collectors.joining("|"));
        if (changes.length() > Frame.MAX_LENGTH / 4) {
            throw new MarketRefusedException(MarketRefusedException.SETTINGS, "the settings are too long");
        }
        if (!changes.isEmpty()) {
            ConfigureEncoder configure = Frame.begin(new ConfigureEncoder(), command, 0);
            configure.origin().reference(0);
            Frame.end(configure.id("").settings(changes));
            decide(MarketRefusedException.SETTINGS);
        }
    }

    /** A later release may know other holidays. Those already past are left as the journal has them. */
    private void declareBuiltInHolidays(Set<Subject> overridden) {
        for (Rulebook.Holiday holiday : Rulebook.holidays()) {
            int day = (int) holiday.date().toEpochDay();
            UnsafeBuffer buffer = Buffers.allocate(64);
            DeclareHolidayEncoder encoder = Frame.begin(new DeclareHolidayEncoder(), buffer, 0);
            int length = Frame.end(encoder.date(day)
                    .trading(holiday.trading() ? YesNo.YES : YesNo.NO)
                    .settlement(YesNo.NO)
                    .id(""));
            Subject subject = Subject.of(buffer);
            if (!overridden.contains(subject)
                    && (isNew || day > engine.timetable().lastFixedDay())) {
                declare(subject, Arrays.copyOf(buffer.byteArray(), length), "the built-in holidays");
            }
            if (!overridden.contains(subject)) {
                declared.remove(subject);
            }
        }
    }

    private void declare(Subject subject, byte[] record, String place) {
        FolderRow last = engine.folderRows().row(subject);
        if (last == null && !isNew && isBygone(subject, record)) {
            bygone.add(subject.name());
            return;
        } else if (last == null) {
            command.putBytes(0, record);
            decide(place);
            return;
        }
        FolderRow row = FolderRow.of(Buffers.wrap(record));
        if (!row.equals(last)) {
            last.change(row, command);
            decide(place);
        }
    }

    /** A folder may keep the row of a series that has expired and been forgotten. It must not be listed again. */
    private boolean isBygone(Subject subject, byte[] record) {
        if (subject.templateId() != DeclareSeriesDecoder.TEMPLATE_ID) {
            return false;
        }
        List<String> legs =
                Texts.items(FolderRow.of(Buffers.wrap(record)).values().getOrDefault("legs", ""));
        if (legs.isEmpty()) {
            return subject.expiryDay() != DeclareSeriesDecoder.expiryNullValue()
                    && subject.expiryDay() < engine.timetable().lastEndedDay();
        }
        return legs.stream()
                .anyMatch(leg -> isBygone(leg)
                        || isBygone(leg.replaceFirst(":[^:]*$", "").strip()));
    }

    private boolean isBygone(String symbol) {
        Series series = engine.market().series(symbol);
        return series == null ? bygone.contains(symbol) : series.isExpired();
    }

    private void decide(String place) {
        Engine.timeNanos(command, 0, timeNanos);
        Engine.login(command, 0, Logins.FOLDER);
        int answer = engine.log().length() + Frame.length(command, 0);
        engine.decide(command, 0);
        DirectBuffer log = engine.log().buffer();
        if (Frame.templateId(log, answer) == RefusedDecoder.TEMPLATE_ID) {
            RefusedDecoder refused = Frame.read(new RefusedDecoder(), log, answer);
            String remedy = switch (refused.reason()) {
                case UNKNOWN_UNDERLYING, UNKNOWN_SERIES, UNKNOWN_ACCOUNT, UNKNOWN_AGENT ->
                    "; correct the name, or add it to the market";
                default -> "";
            };
            throw new MarketRefusedException(place, RefusalText.of(refused) + remedy);
        }
        for (int at = answer; at < engine.log().length(); at += Frame.length(log, at)) {
            if (Frame.templateId(log, at) == WarnedDecoder.TEMPLATE_ID) {
                warnings.add(
                        place + ": " + Frame.read(new WarnedDecoder(), log, at).message());
            }
        }
    }

    /** Nothing can be taken back out of a journal. Leaving out what has positions is surely a mistake. */
    private void leftOut(Subject subject) {
        List<Position> open = List.of();
        if (subject.templateId() == DeclareSeriesDecoder.TEMPLATE_ID) {
            Series series = subject.liveSeries(engine.market());
            if (series == null) {
                return;
            }
            open = engine.positions().in(series);
        } else if (subject.templateId() == DeclareAccountDecoder.TEMPLATE_ID) {
            open = engine.positions().of(engine.market().requireAccount(subject.name()));
        }
        if (!open.isEmpty()) {
            throw new MarketRefusedException(
                    "the market folder", subject.name() + " is missing, but has positions or orders; put its row back");
        }
        warnings.add(subject.name() + " is no longer in the market folder, but the journal keeps it");
    }

    private void warnOfCalendar() {
        Calendar calendar = engine.market().calendar();
        List<Series> beyond = engine.market().liveSeries().stream()
                .filter(s -> !calendar.knows(s.expiryDay()))
                .toList();
        if (!beyond.isEmpty()) {
            warnings.add(beyond.get(0).symbol()
                    + (beyond.size() == 1 ? " expires" : " and " + (beyond.size() - 1) + " more expire")
                    + " outside " + Calendar.text(calendar.firstKnownDay()) + " to "
                    + Calendar.text(calendar.lastKnownDay())
                    + ", where only weekends are known to be closed; add those years' holidays to holidays.csv");
        }
    }
}
