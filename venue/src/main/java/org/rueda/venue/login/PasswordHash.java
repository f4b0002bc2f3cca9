package org.rueda.venue.login;

import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;

/** A salted slow hash. It carries its scheme and its cost, so that either can rise without ending older logins. */
public final class PasswordHash {
    /** OWASP's figure for PBKDF2 with SHA-512. */
    public static final int ITERATIONS = 210_000;

    private static final int MAX_ITERATIONS = 10_000_000;
    private static final int MIN_LENGTH = 8;
    private static final int MAX_LENGTH = 128;
    private static final String SCHEME = "pbkdf2-sha512";
    private static final Pattern FORM = Pattern.compile(SCHEME + ":(\\d{1,8}):([\\w+/]{22}):([\\w+/]{43})");

    private final int iterations;
    private final byte[] salt;
    private final byte[] hash;

    private PasswordHash(int iterations, byte[] salt, byte[] hash) {
        this.iterations = iterations;
        this.salt = salt;
        this.hash = hash;
    }

    public static PasswordHash of(String password) {
        return of(password, ITERATIONS);
    }

    /** Few iterations are safe only for a password that is long and random, such as {@link #randomPassword}'s. */
    public static PasswordHash of(String password, int iterations) {
        // FIX text is ISO-8859-1 to some clients and UTF-8 to others; only ASCII is the same to all.
        if (password.length() < MIN_LENGTH
                || password.length() > MAX_LENGTH
                || password.chars().anyMatch(c -> c < ' ' || c > '~')) {
            throw new LoginException(
                    "a password is " + MIN_LENGTH + " to " + MAX_LENGTH + " printable ASCII characters");
        }
        byte[] salt = randomBytes(16);
        return new PasswordHash(iterations, salt, derive(password, salt, iterations));
    }

    /** 120 random bits as 20 characters. */
    public static String randomPassword() {
        return Base64.getUrlEncoder().encodeToString(randomBytes(15));
    }

    /** A hash that nothing matches and that takes as long to check as a real one. */
    static PasswordHash decoy() {
        return new PasswordHash(ITERATIONS, randomBytes(16), randomBytes(32));
    }

    static PasswordHash parse(String text) {
        Matcher parts = FORM.matcher(text);
        int iterations = parts.matches() && !text.contains("_") ? Integer.parseInt(parts.group(1)) : 0;
        if (iterations < 1 || iterations > MAX_ITERATIONS) {
            throw new LoginException("the password's hash is not " + SCHEME + ":iterations:salt:hash");
        }
        Base64.Decoder base64 = Base64.getDecoder();
        return new PasswordHash(iterations, base64.decode(parts.group(2)), base64.decode(parts.group(3)));
    }

    boolean matches(String password) {
        return MessageDigest.isEqual(hash, derive(password, salt, iterations));
    }

    String text() {
        Base64.Encoder base64 = Base64.getEncoder().withoutPadding();
        return SCHEME + ":" + iterations + ":" + base64.encodeToString(salt) + ":" + base64.encodeToString(hash);
    }

    static byte[] randomBytes(int count) {
        byte[] bytes = new byte[count];
        Entropy.SOURCE.nextBytes(bytes);
        return bytes;
    }

    private static byte[] derive(String password, byte[] salt, int iterations) {
        try {
            return SecretKeyFactory.getInstance("PBKDF2WithHmacSHA512")
                    .generateSecret(new PBEKeySpec(password.toCharArray(), salt, iterations, 256))
                    .getEncoded();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("this JDK lacks PBKDF2 with SHA-512", e);
        }
    }

    private static final class Entropy {
        static final SecureRandom SOURCE = new SecureRandom();
    }
}
