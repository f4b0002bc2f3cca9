package org.rueda.engine.log;

import java.util.HashMap;
import java.util.Map;
import org.agrona.DirectBuffer;
import org.rueda.journal.Frame;
import org.rueda.journal.record.EntryRefusedEncoder;
import org.rueda.journal.record.Reason;
import org.rueda.journal.record.RefusedDecoder;
import org.rueda.journal.record.RefusedEncoder;

/** Writes refusals. Each method returns false, so that a check can end in {@code passes || refuse(...)}. */
public final class Refusals {
    /** Stands for a figure that a reason doesn't have. */
    public static final long NONE = Long.MIN_VALUE;

    private static final int MAX_SUBJECT_CHARS = 1000;

    private final EventLog log;
    private final RefusedEncoder refused = new RefusedEncoder();
    private final RefusedDecoder written = new RefusedDecoder();
    private final EntryRefusedEncoder entryRefused = new EntryRefusedEncoder();
    private final byte[] subjectBytes = new byte[4 * MAX_SUBJECT_CHARS];
    private final DirectBuffer nothing = Texts.of("");

    private final Map<String, DirectBuffer> fixedTexts = new HashMap<>();

    public Refusals(EventLog log) {
        this.log = log;
    }

    public boolean refuse(Reason reason) {
        return refuse(reason, nothing);
    }

    public boolean refuse(Reason reason, DirectBuffer subject) {
        return refuse(reason, NONE, NONE, NONE, subject);
    }

    /** For one of a few fixed texts, whose bytes are kept. */
    public boolean refuse(Reason reason, String subject) {
        return refuse(reason, bytes(subject));
    }

    public DirectBuffer bytes(String fixedText) {
        return fixedTexts.computeIfAbsent(fixedText, Texts::of);
    }

    public boolean refuse(Reason reason, long allowed, long asked) {
        return refuse(reason, allowed, NONE, asked, nothing);
    }

    public boolean refuse(Reason reason, long allowed, long used, long asked, DirectBuffer subject) {
        log.begin(refused).reason(reason).allowed(allowed).used(used).asked(asked);
        log.end(refused.putSubject(subject, 0, subject.capacity()));
        return false;
    }

    /** Turns the refusal that was just written at that offset into that of one entry of the command. */
    public void narrowTo(int entry, int offset) {
        Frame.read(written, log.buffer(), offset);
        Reason reason = written.reason();
        long allowed = written.allowed();
        long used = written.used();
        long asked = written.asked();
        int length = written.getSubject(subjectBytes, 0, subjectBytes.length);
        log.dropFrom(offset);
        log.begin(entryRefused)
                .entry(entry)
                .reason(reason)
                .allowed(allowed)
                .used(used)
                .asked(asked);
        log.end(entryRefused.putSubject(subjectBytes, 0, length));
    }

    public boolean refuse(Refusal refusal) {
        String subject = refusal.subject();
        return refuse(refusal.reason(), Texts.of(subject.substring(0, Math.min(subject.length(), MAX_SUBJECT_CHARS))));
    }
}
