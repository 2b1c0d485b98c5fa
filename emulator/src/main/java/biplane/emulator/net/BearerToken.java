package biplane.emulator.net;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The bearer token (RFC 6750) that lets a client see and steer a run. {@code toString} does not reveal the secret, so
 * it cannot be logged by accident.
 */
public final class BearerToken {
    private static final String SCHEME = "Bearer ";

    /** The characters that RFC 6750 §2.1 allows, with a minimum length that makes guessing impractical. */
    private static final Pattern FORM = Pattern.compile("[A-Za-z0-9._~+/-]{16,512}=*");

    private final String secret;

    /**
     * Creates a token. Throws {@link IllegalArgumentException}, with a message on how to make a valid token, if the
     * secret is malformed.
     */
    public BearerToken(String secret) {
        if (!FORM.matcher(secret).matches()) {
            throw new IllegalArgumentException(
                    "a token is 16 to 512 letters, digits or . _ ~ + / -; make one with: openssl rand -hex 16");
        }
        this.secret = secret;
    }

    public String secret() {
        return secret;
    }

    /** Returns the value of the {@code Authorization} header that presents this token. */
    public String header() {
        return SCHEME + secret;
    }

    /**
     * Returns whether an {@code Authorization} header presents this token. The comparison takes constant time, so its
     * timing reveals nothing about the secret.
     */
    public boolean matchesHeader(@Nullable String header) {
        return header != null && MessageDigest.isEqual(header().getBytes(UTF_8), header.getBytes(UTF_8));
    }
}
