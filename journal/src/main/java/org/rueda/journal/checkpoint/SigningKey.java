package org.rueda.journal.checkpoint;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.security.Signature;
import java.security.interfaces.EdECPrivateKey;
import java.security.spec.NamedParameterSpec;
import java.security.spec.PKCS8EncodedKeySpec;
import java.security.spec.X509EncodedKeySpec;
import java.util.Arrays;
import java.util.Base64;
import java.util.regex.Pattern;

/** An Ed25519 key pair. Keys are written in base 64, as the body of the PEM that OpenSSL reads and writes. */
public final class SigningKey {
    private static final String ALGORITHM = "Ed25519";

    /** X.509's SubjectPublicKeyInfo, whose first twelve bytes are the same for every such key. */
    private static final Pattern PUBLIC_KEY = Pattern.compile("MCowBQYDK2VwAyEA[A-Za-z0-9+/]{42}[AEIMQUYcgkosw048]=");

    private final KeyPair pair;

    private SigningKey(KeyPair pair) {
        this.pair = pair;
    }

    public static SigningKey generate() {
        return new SigningKey(generate(new SecureRandom()));
    }

    /** Reads what {@link #privateKey} writes. Throws an {@link IllegalArgumentException} at anything else. */
    public static SigningKey of(String privateKey) {
        try {
            EdECPrivateKey key = (EdECPrivateKey) KeyFactory.getInstance(ALGORITHM)
                    .generatePrivate(new PKCS8EncodedKeySpec(Base64.getDecoder().decode(privateKey)));
            // The JDK works out a public key only as it makes a pair, from 32 random bytes that are the private key.
            KeyPair pair = generate(new Given(key.getBytes().orElseThrow()));
            if (!Arrays.equals(pair.getPrivate().getEncoded(), key.getEncoded())) {
                throw new IllegalStateException("this JVM makes Ed25519 keys in an unknown way");
            }
            return new SigningKey(pair);
        } catch (GeneralSecurityException e) {
            throw new IllegalArgumentException("it is no private key of Ed25519", e);
        }
    }

    public static boolean isPublicKey(String text) {
        return PUBLIC_KEY.matcher(text).matches();
    }

    public String publicKey() {
        return Base64.getEncoder().encodeToString(pair.getPublic().getEncoded());
    }

    /** In PKCS #8. */
    public String privateKey() {
        return Base64.getEncoder().encodeToString(pair.getPrivate().getEncoded());
    }

    String sign(String statement) {
        try {
            Signature signature = Signature.getInstance(ALGORITHM);
            signature.initSign(pair.getPrivate());
            signature.update(statement.getBytes(US_ASCII));
            return Base64.getEncoder().encodeToString(signature.sign());
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("this JVM cannot sign with Ed25519", e);
        }
    }

    static boolean verifies(String publicKey, String statement, String signed) {
        try {
            Signature signature = Signature.getInstance(ALGORITHM);
            signature.initVerify(KeyFactory.getInstance(ALGORITHM)
                    .generatePublic(new X509EncodedKeySpec(Base64.getDecoder().decode(publicKey))));
            signature.update(statement.getBytes(US_ASCII));
            return signature.verify(Base64.getDecoder().decode(signed));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("this JVM cannot check Ed25519", e);
        } catch (GeneralSecurityException notOnTheCurve) {
            return false;
        }
    }

    private static KeyPair generate(SecureRandom random) {
        try {
            KeyPairGenerator generator = KeyPairGenerator.getInstance(ALGORITHM);
            generator.initialize(NamedParameterSpec.ED25519, random);
            return generator.generateKeyPair();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("this JVM has no Ed25519", e);
        }
    }

    private static final class Given extends SecureRandom {
        private static final long serialVersionUID = 1;

        private final byte[] bytes;

        Given(byte[] bytes) {
            this.bytes = bytes;
        }

        @Override
        public void nextBytes(byte[] into) {
            System.arraycopy(bytes, 0, into, 0, into.length);
        }
    }
}
