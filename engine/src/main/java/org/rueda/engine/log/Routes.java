package org.rueda.engine.log;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.sbe.MessageDecoderFlyweight;
import org.jspecify.annotations.Nullable;
import org.rueda.journal.Frame;
import org.rueda.journal.record.AcceptedEncoder;

/** Which code decides each command and applies each event. Every package enters its own. */
public final class Routes {
    private static final int TEMPLATES = 512;

    /** Who may send a command. */
    public enum Access {
        OPERATOR,
        AGENT
    }

    /** Takes the record at an offset. */
    @FunctionalInterface
    public interface Handler {
        void on(DirectBuffer buffer, int offset);
    }

    private final @Nullable Handler[] deciders = new Handler[TEMPLATES];
    private final @Nullable Handler[] appliers = new Handler[TEMPLATES];
    private final boolean[] openToAgents = new boolean[TEMPLATES];
    private final boolean[] retained = new boolean[TEMPLATES];
    private final UnsafeBuffer declaration = new UnsafeBuffer(new byte[Frame.MAX_LENGTH]);
    private final List<byte[]> retainedRecords = new ArrayList<>();
    private final AcceptedEncoder accepted = new AcceptedEncoder();
    private final EventLog log = new EventLog(this);

    public Routes() {
        appliers[AcceptedEncoder.TEMPLATE_ID] = (buffer, offset) -> apply(declaration, 0);
    }

    public EventLog log() {
        return log;
    }

    public void command(int templateId, Access access, Handler decider) {
        if (deciders[templateId] != null) {
            throw new IllegalStateException("command " + templateId + " already has a decider");
        }
        deciders[templateId] = decider;
        openToAgents[templateId] = access == Access.AGENT;
    }

    /** Enters a command's decider, which emits events or throws a {@link Refusal}. */
    public <D extends MessageDecoderFlyweight> void command(D decoder, Access access, Consumer<D> decider) {
        command(decoder.sbeTemplateId(), access, decoding(decoder, decider));
    }

    /** Enters a command that takes effect as given unless {@code check} throws a {@link Refusal}. */
    public <D extends MessageDecoderFlyweight> void declaration(
            D decoder, Access access, Consumer<D> check, Consumer<D> applier) {
        command(decoder, access, check.andThen(command -> accept()));
        event(decoder, applier);
    }

    /** Enters an applier. An event may have several, which run in the order entered. */
    public <D extends MessageDecoderFlyweight> void event(D decoder, Consumer<D> applier) {
        Handler earlier = appliers[decoder.sbeTemplateId()];
        Handler added = decoding(decoder, applier);
        appliers[decoder.sbeTemplateId()] = earlier == null
                ? added
                : (buffer, offset) -> {
                    earlier.on(buffer, offset);
                    added.on(buffer, offset);
                };
    }

    /** Keeps the applied records of these kinds, so that a snapshot can restore reference data by applying them. */
    public void retain(int... templateIds) {
        for (int templateId : templateIds) {
            retained[templateId] = true;
        }
    }

    public List<byte[]> retainedRecords() {
        return Collections.unmodifiableList(retainedRecords);
    }

    /** Emits the event by which the command being decided takes effect as given. */
    public void accept() {
        log.emit(log.begin(accepted));
    }

    public @Nullable Handler decider(int templateId) {
        return deciders[templateId];
    }

    public boolean isOpenToAgents(int templateId) {
        return openToAgents[templateId];
    }

    /** Notes the command whose events come next, if its acceptance would apply it. */
    public void beginTransaction(DirectBuffer buffer, int offset) {
        if (appliers[Frame.templateId(buffer, offset)] != null) {
            declaration.putBytes(0, buffer, offset, Frame.length(buffer, offset));
        }
    }

    /** Applies an event. Some only inform, and change nothing. */
    public void apply(DirectBuffer buffer, int offset) {
        int templateId = Frame.templateId(buffer, offset);
        if (retained[templateId]) {
            byte[] copy = new byte[Frame.length(buffer, offset)];
            buffer.getBytes(offset, copy);
            retainedRecords.add(copy);
        }
        Handler applier = appliers[templateId];
        if (applier != null) {
            applier.on(buffer, offset);
        }
    }

    private static <D extends MessageDecoderFlyweight> Handler decoding(D decoder, Consumer<D> consumer) {
        return (buffer, offset) -> consumer.accept(Frame.read(decoder, buffer, offset));
    }
}
