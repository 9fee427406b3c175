package dev.tendril.web.internal.once;

import dev.tendril.web.once.Attempt;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.Base64;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/** A reply may hold a new session's cookie or token, so it leaves the node sealed with a key that only its request gives. */
final class ReplyCipher {

    private static final int NONCE_BYTES = 12;
    private static final int TAG_BITS = 128;

    private final SecureRandom random = new SecureRandom();

    String seal(Attempt attempt, StoredReply reply) throws GeneralSecurityException, IOException {
        byte[] nonce = new byte[NONCE_BYTES];
        random.nextBytes(nonce);
        byte[] sealed = cipher(Cipher.ENCRYPT_MODE, attempt, nonce).doFinal(reply.toBytes());
        return Base64.getEncoder()
                .encodeToString(ByteBuffer.allocate(NONCE_BYTES + sealed.length)
                        .put(nonce)
                        .put(sealed)
                        .array());
    }

    StoredReply open(Attempt attempt, String text) throws GeneralSecurityException, IOException {
        byte[] sealed = Base64.getDecoder().decode(text);
        return StoredReply.fromBytes(
                cipher(Cipher.DECRYPT_MODE, attempt, sealed).doFinal(sealed, NONCE_BYTES, sealed.length - NONCE_BYTES));
    }

    private static Cipher cipher(int mode, Attempt attempt, byte[] nonce) throws GeneralSecurityException {
        byte[] key = Digests.add(Digests.sha256(), "reply", attempt.key(), attempt.owner(), attempt.content())
                .digest();
        Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
        cipher.init(mode, new SecretKeySpec(key, "AES"), new GCMParameterSpec(TAG_BITS, nonce, 0, NONCE_BYTES));
        return cipher;
    }
}
