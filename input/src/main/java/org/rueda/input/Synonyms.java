package org.rueda.input;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.Properties;

/** Other words, most of them Spanish, for the names of columns and for their values. */
public final class Synonyms {
    static final Synonyms COLUMNS = new Synonyms("columns.properties");
    public static final Synonyms VALUES = new Synonyms("values.properties");

    private final Properties meanings = new Properties();

    private Synonyms(String resource) {
        try (InputStream in = Objects.requireNonNull(Synonyms.class.getResourceAsStream(resource))) {
            meanings.load(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** What a word that {@link Spelling#fold} gave may stand for, the likeliest first. */
    public List<String> meanings(String folded) {
        String words = meanings.getProperty(folded);
        return words == null ? List.of() : List.of(words.split(" "));
    }
}
