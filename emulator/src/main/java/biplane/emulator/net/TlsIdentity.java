package biplane.emulator.net;

import biplane.emulator.RunException;
import biplane.formats.InputException;
import io.grpc.ChannelCredentials;
import io.grpc.ServerCredentials;
import io.grpc.TlsChannelCredentials;
import io.grpc.TlsServerCredentials;
import io.grpc.util.AdvancedTlsX509KeyManager;
import io.grpc.util.AdvancedTlsX509TrustManager;
import io.grpc.util.CertificateUtils;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.cert.X509Certificate;
import java.time.Instant;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import javax.net.ssl.TrustManager;

/**
 * A cluster member's TLS certificate and key, and the certificate authority that the member trusts.
 *
 * <p>Any certificate signed by that authority grants membership of the cluster. Names in certificates are not compared
 * with host names, so the authority must not sign certificates for any other purpose.
 */
public final class TlsIdentity {
    private static final String AUTHORITY = "ca.pem";
    private static final String CERTIFICATE = "cert.pem";
    private static final String KEY = "key.pem";

    private interface PemParser<T> {
        T parse(InputStream pem) throws IOException, GeneralSecurityException;
    }

    private final AdvancedTlsX509KeyManager keyManager = new AdvancedTlsX509KeyManager();
    private final TrustManager trust;

    /** Reads {@code ca.pem}, {@code cert.pem} and {@code key.pem} from a folder. */
    public TlsIdentity(Path folder) {
        trust = loadTrustManager(folder);
        X509Certificate[] chain = certificates(folder.resolve(CERTIFICATE));
        PrivateKey key = read(folder.resolve(KEY), "an unencrypted PKCS #8 key", CertificateUtils::getPrivateKey);
        if (!isKeyPair(chain[0], key)) {
            throw new InputException(folder.resolve(KEY) + ": it is not the key of " + CERTIFICATE
                    + "; use a key and a certificate that were made together");
        }
        keyManager.updateIdentityCredentials(chain, key);
    }

    /**
     * Returns credentials for a client that is not a cluster member, and so needs only the authority's certificate from
     * the folder.
     */
    public static ChannelCredentials clientCredentials(Path folder) {
        return TlsChannelCredentials.newBuilder()
                .trustManager(loadTrustManager(folder))
                .build();
    }

    ChannelCredentials memberCredentials() {
        return TlsChannelCredentials.newBuilder()
                .keyManager(keyManager)
                .trustManager(trust)
                .build();
    }

    ServerCredentials serverCredentials(boolean membersOnly) {
        return TlsServerCredentials.newBuilder()
                .keyManager(keyManager)
                .trustManager(trust)
                .clientAuth(
                        membersOnly ? TlsServerCredentials.ClientAuth.REQUIRE : TlsServerCredentials.ClientAuth.NONE)
                .build();
    }

    /** Returns the TLS context of an HTTPS server, which asks clients for no certificate. */
    public SslContext httpsContext() {
        try {
            return SslContextBuilder.forServer(keyManager).build();
        } catch (SSLException e) {
            throw new RunException("cannot set up TLS: " + e.getMessage(), e);
        }
    }

    /** Returns a JDK TLS context for a library, such as Akka, that makes its own connections between members. */
    public SSLContext sslContext() {
        try {
            SSLContext context = SSLContext.getInstance("TLSv1.3");
            context.init(new KeyManager[] {keyManager}, new TrustManager[] {trust}, null);
            return context;
        } catch (GeneralSecurityException e) {
            throw new RunException("cannot set up TLS: " + e.getMessage(), e);
        }
    }

    private static TrustManager loadTrustManager(Path folder) {
        X509Certificate[] authorities = certificates(folder.resolve(AUTHORITY));
        try {
            var trust = AdvancedTlsX509TrustManager.newBuilder()
                    .setVerification(AdvancedTlsX509TrustManager.Verification.CERTIFICATE_ONLY_VERIFICATION)
                    .build();
            trust.updateTrustCredentials(authorities);
            return trust;
        } catch (IOException | GeneralSecurityException e) {
            throw new InputException(folder.resolve(AUTHORITY) + ": " + e.getMessage());
        }
    }

    private static X509Certificate[] certificates(Path file) {
        X509Certificate[] chain = read(file, "a certificate", CertificateUtils::getX509Certificates);
        if (chain.length == 0) {
            throw new InputException(file + ": it is empty; it must hold a certificate in PEM form");
        }
        if (chain[0].getNotAfter().toInstant().isBefore(Instant.now())) {
            throw new InputException(file + ": the certificate expired at "
                    + chain[0].getNotAfter().toInstant() + "; make a new one");
        }
        return chain;
    }

    private static <T> T read(Path file, String what, PemParser<T> parser) {
        try (InputStream pem = Files.newInputStream(file)) {
            return parser.parse(pem);
        } catch (NoSuchFileException e) {
            throw new InputException(file + ": no such file; docs/cluster.md says how to make it");
        } catch (IOException | GeneralSecurityException | IllegalArgumentException e) {
            throw new InputException(file + ": it cannot be read as " + what + " in PEM form");
        }
    }

    private static boolean isKeyPair(X509Certificate certificate, PrivateKey key) {
        try {
            var signature =
                    Signature.getInstance(key.getAlgorithm().equals("EC") ? "SHA256withECDSA" : "SHA256withRSA");
            signature.initSign(key);
            byte[] signed = signature.sign();
            signature.initVerify(certificate.getPublicKey());
            return signature.verify(signed);
        } catch (GeneralSecurityException e) {
            return false;
        }
    }
}
