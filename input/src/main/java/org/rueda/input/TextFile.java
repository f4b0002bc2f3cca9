package org.rueda.input;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** A user's file of text, whose encoding is known. */
public final class TextFile extends TableFile {
    private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');

    private final Path content;
    private final Charset charset;
    private final int markBytes;

    private TextFile(Path name, Path content, Charset charset, int markBytes) {
        super(name);
        this.content = content;
        this.charset = charset;
        this.markBytes = markBytes;
    }

    /** Takes UTF-8 and UTF-16, with a byte-order mark or without, and Windows-1252. */
    public static TextFile open(Path file, long maxBytes, Consumer<String> notes) {
        return open(Saved.open(file, maxBytes), notes);
    }

    static TextFile open(Saved saved, Consumer<String> notes) {
        try {
            return detect(saved.name(), saved.content(), saved.head(), notes);
        } catch (IOException e) {
            throw new InputException(InputException.describe(e));
        }
    }

    public String readAll() {
        try (Reader reader = reader()) {
            StringWriter text = new StringWriter();
            reader.transferTo(text);
            return text.toString();
        } catch (IOException e) {
            throw failure(e);
        }
    }

    @Override
    Header header(Layout layout, Consumer<String> notes) {
        List<String> lines = firstLines();
        Header.Search search = new Header.Search(layout);
        for (int i = 0; i < lines.size() && !search.isComplete(); i++) {
            if (lines.get(i).isBlank() || Cells.isComment(lines.get(i))) {
                continue;
            }
            for (char separator : SEPARATORS) {
                search.offer(i + 1, separator, headings(lines.get(i), separator));
            }
        }
        return search.best(name());
    }

    @Override
    Lines below(Header header) {
        return new CsvLines(this, header);
    }

    Reader reader() throws IOException {
        InputStream bytes = Files.newInputStream(content);
        bytes.skipNBytes(markBytes);
        return new InputStreamReader(bytes, charset.newDecoder());
    }

    RuntimeException failure(IOException e) {
        return e instanceof CharacterCodingException
                ? new InputException(name(), "the file is not valid " + charset + "; save it again as UTF-8")
                : new UncheckedIOException(e);
    }

    /** Not the CSV reader's job, since the line may be a title with any quotes in it. */
    private static List<String> headings(String line, char separator) {
        List<String> headings = new ArrayList<>();
        boolean quoted = false;
        int start = 0;
        for (int i = 0; i <= line.length(); i++) {
            if (i == line.length() || (line.charAt(i) == separator && !quoted)) {
                headings.add(line.substring(start, i).replace("\"", ""));
                start = i + 1;
            } else if (line.charAt(i) == '"') {
                quoted = !quoted && line.indexOf('"', i + 1) > 0;
            }
        }
        return headings;
    }

    private List<String> firstLines() {
        CharBuffer start = CharBuffer.allocate(4 * CsvLines.MAX_LINE_CHARACTERS);
        try (Reader reader = reader()) {
            int read = 0;
            while (read >= 0 && start.hasRemaining()) {
                read = reader.read(start);
            }
        } catch (IOException e) {
            throw failure(e);
        }
        List<String> lines = new BufferedReader(new StringReader(start.flip().toString()))
                .lines()
                .limit(Header.MAX_LINES_ABOVE + 1)
                .toList();
        for (int i = 0; i < lines.size(); i++) {
            if (lines.get(i).length() > CsvLines.MAX_LINE_CHARACTERS) {
                throw new InputException(name(), i + 1, CsvLines.TOO_LONG);
            }
        }
        return lines;
    }

    private static TextFile detect(Path file, Path content, String head, Consumer<String> notes) throws IOException {
        if (head.equals("\u00D0\u00CF\21\u00E0")) {
            throw new InputException(
                    file, "this is an old .xls workbook, or one with a password; save it as .xlsx or CSV, with none");
        }
        if (head.equals("PK\3\4") || head.startsWith("\37\u008B")) {
            throw new InputException(file, "this is a compressed file, not text; unpack it, or save it as plain text");
        }
        if (head.equals("\u00FF\u00FE\0\0") || head.startsWith("\0\0")) {
            throw new InputException(file, "this is not text in UTF-8, UTF-16 or Windows-1252; save it as UTF-8");
        }
        if (head.startsWith("\u00FF\u00FE") || head.startsWith("\u00FE\u00FF")) {
            return new TextFile(file, content, head.charAt(0) == 0xFF ? UTF_16LE : UTF_16BE, 2);
        }
        if (head.matches("(?s).\0.\0|\0.\0.")) {
            return new TextFile(file, content, head.charAt(0) == 0 ? UTF_16BE : UTF_16LE, 0);
        }
        Charset charset = EncodingScan.of(file, content);
        if (!charset.equals(UTF_8)) {
            notes.accept(file + " is not UTF-8, so it is read as Windows-1252");
        }
        return new TextFile(file, content, charset, head.startsWith("\u00EF\u00BB\u00BF") ? 3 : 0);
    }
}
