package org.rueda.fix.net;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Collections;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;

/** The server's side of TLS 1.2 and 1.3. */
public final class Tls implements AutoCloseable {
    private final SSLContext context;
    private final ExecutorService handshakes = Executors.newSingleThreadExecutor(task -> {
        Thread thread = new Thread(task, "rueda-tls");
        thread.setDaemon(true);
        return thread;
    });

    public Tls(SSLContext context) {
        this.context = context;
    }

    /** Reads a PKCS #12 file that holds the server's key and certificate chain. */
    public static SSLContext context(Path keyStore, String password) throws IOException, GeneralSecurityException {
        KeyStore store = KeyStore.getInstance("PKCS12");
        try (InputStream in = Files.newInputStream(keyStore)) {
            store.load(in, password.toCharArray());
        }
        boolean hasKey = false;
        for (String alias : Collections.list(store.aliases())) {
            hasKey |= store.isKeyEntry(alias);
        }
        if (!hasKey) {
            throw new GeneralSecurityException("it holds no private key");
        }
        KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        keys.init(store, password.toCharArray());
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(keys.getKeyManagers(), null, null);
        return context;
    }

    /** {@code wake} is called, on any thread, when the transport stops being {@link Transport#busy}. */
    public Transport over(SocketChannel channel, Runnable wake) {
        SSLEngine engine = context.createSSLEngine();
        engine.setUseClientMode(false);
        engine.setEnabledProtocols(new String[] {"TLSv1.3", "TLSv1.2"});
        return new TlsTransport(channel, engine, handshakes, wake);
    }

    @Override
    public void close() {
        handshakes.shutdownNow();
    }
}
