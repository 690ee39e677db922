package dev.tardy.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** A 128-bit SHA-256 prefix of a sequence of numbers and texts, the same on every machine. */
public final class Fingerprint {
  private final MessageDigest digest;

  public Fingerprint() {
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JDK has SHA-256", e);
    }
  }

  public Fingerprint add(long... numbers) {
    ByteBuffer buffer = ByteBuffer.allocate(Long.BYTES * (numbers.length + 1));
    buffer.asLongBuffer().put(numbers.length).put(numbers);
    digest.update(buffer);
    return this;
  }

  public Fingerprint add(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    add(bytes.length);
    digest.update(bytes);
    return this;
  }

  public String hex() {
    return HexFormat.of().formatHex(digest.digest(), 0, 16);
  }
}
