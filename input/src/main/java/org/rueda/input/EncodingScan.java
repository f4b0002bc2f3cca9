package org.rueda.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;

/** Tells UTF-8 from Windows-1252 by all of a file's bytes, and refuses a file that is neither. */
final class EncodingScan {
    private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
    /** Western words have no more accented letters in a row than this. Other code pages show as longer runs. */
    private static final int MAX_ACCENTS_IN_A_ROW = 3;

    private final Path file;
    private long line = 1;
    private long firstUtf8Line;
    private long firstLegacyLine;
    private int continuationsDue;
    private int highRun;
    private boolean runIsLegacy;
    private byte previous;

    private EncodingScan(Path file) {
        this.file = file;
    }

    static Charset of(Path file, Path content) throws IOException {
        EncodingScan scan = new EncodingScan(file);
        try (InputStream in = Files.newInputStream(content)) {
            byte[] block = new byte[1 << 16];
            for (int read = in.read(block); read >= 0; read = in.read(block)) {
                for (int i = 0; i < read; i++) {
                    scan.take(block[i]);
                }
            }
        }
        scan.take((byte) '\n');
        return scan.firstLegacyLine == 0 ? UTF_8 : WINDOWS_1252;
    }

    private void take(byte b) {
        if (b < 0) {
            takeHigh(b & 0xFF);
        } else {
            if (highRun > 0) {
                endRun();
            }
            if (b < ' ') {
                takeControl(b);
            }
        }
        previous = b;
    }

    private void takeControl(byte b) {
        if (b == 0) {
            throw new InputException(file, line, "a zero byte, which text never has; save the file again as UTF-8");
        }
        if (b == '\r' || (b == '\n' && previous != '\r')) {
            line++;
        }
    }

    private void takeHigh(int b) {
        highRun++;
        if (continuationsDue > 0 && b < 0xC0) {
            continuationsDue--;
        } else {
            runIsLegacy |= continuationsDue > 0 || b < 0xC2 || b > 0xF4;
            continuationsDue = b < 0xE0 ? 1 : b < 0xF0 ? 2 : 3;
        }
    }

    private void endRun() {
        boolean legacy = runIsLegacy || continuationsDue > 0;
        if (legacy && highRun > MAX_ACCENTS_IN_A_ROW) {
            throw new InputException(
                    file, line, "the encoding is neither UTF-8 nor Windows-1252; save the file as UTF-8");
        }
        if (legacy && firstLegacyLine == 0) {
            firstLegacyLine = line;
        } else if (!legacy && firstUtf8Line == 0) {
            firstUtf8Line = line;
        }
        if (firstLegacyLine > 0 && firstUtf8Line > 0) {
            throw new InputException(
                    file,
                    firstLegacyLine,
                    "a letter is not in UTF-8, the encoding of line " + firstUtf8Line
                            + "; type it again and save the file as UTF-8");
        }
        highRun = 0;
        continuationsDue = 0;
        runIsLegacy = false;
    }
}
