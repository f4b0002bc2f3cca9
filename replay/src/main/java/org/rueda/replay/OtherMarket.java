package org.rueda.replay;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;
import org.rueda.engine.core.Engine;
import org.rueda.engine.core.Scheduler;
import org.rueda.engine.log.Texts;
import org.rueda.engine.market.Account;
import org.rueda.engine.market.Logins;
import org.rueda.engine.market.Series;
import org.rueda.engine.pipeline.MarketDefinition;
import org.rueda.engine.pipeline.MarketDefinition.Declaration;
import org.rueda.engine.trading.book.Order;
import org.rueda.journal.Frame;
import org.rueda.journal.record.BustDecoder;
import org.rueda.journal.record.CancelDecoder;
import org.rueda.journal.record.CancelEncoder;
import org.rueda.journal.record.ClockDecoder;
import org.rueda.journal.record.CommitDecoder;
import org.rueda.journal.record.ConfigureDecoder;
import org.rueda.journal.record.CorrectDecoder;
import org.rueda.journal.record.DeclareAccountDecoder;
import org.rueda.journal.record.DeclareSeriesDecoder;
import org.rueda.journal.record.DistributeDecoder;
import org.rueda.journal.record.ReplaceDecoder;
import org.rueda.journal.record.ReplaceEncoder;
import org.rueda.journal.record.RevealDecoder;
import org.rueda.journal.record.ReviseDecoder;
import org.rueda.journal.schema.RecordText;
import org.rueda.journal.schema.Schema;

/**
 * An engine that takes a journal's commands as if another market folder had always been in force. It revises its
 * rules when the journal does, keeps its own timetable, and draws with the secret that the journal last revealed, so
 * that the same pools give the same writers.
 */
final class OtherMarket {
    private final Engine engine;
    private final Scheduler scheduler;
    private final TradeTwins twins;
    private final Map<String, Declaration> declarations = new HashMap<>();
    private final UnsafeBuffer command = new UnsafeBuffer(new byte[Frame.MAX_LENGTH]);
    private String secret = "0".repeat(64);

    OtherMarket(MarketDefinition market, long startNanos, TradeTwins twins) {
        this.twins = twins;
        market.declarations().forEach(each -> declarations.put(subject(new UnsafeBuffer(each.command())), each));
        List<Declaration> atStart = market.declarations().stream()
                .filter(each -> !waitsForItsTurn(new UnsafeBuffer(each.command())))
                .toList();
        engine = new MarketDefinition(market.rulebook(), market.overrides(), atStart).newEngine(startNanos, 0);
        scheduler = new Scheduler(engine, number -> secret);
        scheduler.commit();
    }

    Engine engine() {
        return engine;
    }

    /** Decides the command that {@code journal} is at. The engine's log then holds all that came of it. */
    void decide(Replay journal) {
        engine.log().clear();
        command.putBytes(0, journal.buffer(), journal.offset(), Frame.length(journal.buffer(), journal.offset()));
        int kind = Frame.templateId(command, 0);
        if (kind == RevealDecoder.TEMPLATE_ID) {
            secret = Frame.read(new RevealDecoder(), command, 0).secret();
            scheduler.commit();
            advance(journal.timeNanos(), true);
        } else if (kind == ClockDecoder.TEMPLATE_ID && Engine.login(command, 0) == Logins.OPERATOR) {
            advance(journal.timeNanos(), false);
        } else if (Engine.login(command, 0) != Logins.FOLDER) {
            renumber(kind, journal.engine());
            scheduler.decide(command, 0);
        } else if (kind == ReviseDecoder.TEMPLATE_ID) {
            engine.decide(command, 0);
        } else if (kind != ConfigureDecoder.TEMPLATE_ID && kind != CommitDecoder.TEMPLATE_ID) {
            declare(journal.timeNanos());
        }
    }

    /** A draw waits for its secret, which may come after another step of the same instant. */
    private void advance(long timeNanos, boolean revealed) {
        for (boolean stepped = true; stepped; ) {
            boolean waits =
                    !revealed && engine.rounds().isDue() && engine.timetable().nextDueNanos() == timeNanos;
            stepped = !waits && scheduler.stepBy(timeNanos);
        }
    }

    private void declare(long timeNanos) {
        Declaration instead = declarations.get(subject(command));
        if (instead != null) {
            command.putBytes(0, instead.command());
            Engine.timeNanos(command, 0, timeNanos);
            Engine.login(command, 0, Logins.FOLDER);
        }
        if (instead == null || waitsForItsTurn(command)) {
            engine.decide(command, 0);
        }
    }

    /** Orders and trades are numbered as they come, so the numbers part ways at the first outcome that differs. */
    private void renumber(int kind, Engine original) {
        if (kind == CancelDecoder.TEMPLATE_ID) {
            CancelEncoder cancel = new CancelEncoder().wrap(command, Frame.BODY_OFFSET);
            renumber(Frame.read(new CancelDecoder(), command, 0).order(), original, cancel::order);
        } else if (kind == ReplaceDecoder.TEMPLATE_ID) {
            ReplaceEncoder replace = new ReplaceEncoder().wrap(command, Frame.BODY_OFFSET);
            renumber(Frame.read(new ReplaceDecoder(), command, 0).order(), original, replace::order);
        } else if (kind == BustDecoder.TEMPLATE_ID) {
            renumberTrade(BustDecoder.tradeEncodingOffset(), original);
        } else if (kind == DistributeDecoder.TEMPLATE_ID) {
            renumberTrade(DistributeDecoder.tradeEncodingOffset(), original);
        } else if (kind == CorrectDecoder.TEMPLATE_ID) {
            renumberTrade(CorrectDecoder.tradeEncodingOffset(), original);
        }
    }

    private void renumberTrade(int field, Engine original) {
        int at = Frame.BODY_OFFSET + field;
        long trade = command.getLong(at, BustDecoder.BYTE_ORDER);
        command.putLong(at, twins.twin(trade, original.tape(), engine.tape()), BustDecoder.BYTE_ORDER);
    }

    private void renumber(long number, Engine original, LongConsumer field) {
        if (number != CancelDecoder.orderNullValue()) {
            Order meant = original.books().order(number);
            Order twin = meant == null ? null : twin(meant, original);
            field.accept(twin == null ? Long.MAX_VALUE : twin.number());
        }
    }

    private @Nullable Order twin(Order meant, Engine original) {
        if (!meant.isQuote()) {
            return engine.books().order(meant.login(), Texts.of(original.books().id(meant)));
        }
        Account account = engine.market().account(meant.account().name());
        Series series = engine.market().series(meant.series().symbol());
        return account == null || series == null
                ? null
                : engine.books().own().quote(engine.positions().of(account, series), meant.sideCode());
    }

    /** Series and accounts appear when the journal declared them, as a ticker may be listed again in a later year. */
    private static boolean waitsForItsTurn(DirectBuffer declaration) {
        int kind = Frame.templateId(declaration, 0);
        return kind == DeclareSeriesDecoder.TEMPLATE_ID || kind == DeclareAccountDecoder.TEMPLATE_ID;
    }

    private static String subject(DirectBuffer declaration) {
        RecordText text = Schema.get().read(declaration, 0);
        String name = Stream.of("symbol", "account", "agent", "date")
                .map(text::get)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse("");
        return Stream.of(text.name(), name, text.get("expiry"))
                .map(String::valueOf)
                .collect(Collectors.joining(" "));
    }
}
