package dev.tardy.instances;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.tardy.model.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Locale;
import java.util.UUID;

/** A file's name, as the user wrote it, and its decoded text. All input is decoded here. */
public record TextFile(String name, String text) {
  /** The largest file that is read. */
  public static final int MAX_BYTES = 128 << 20;

  public static TextFile read(Path file) {
    if (Files.isDirectory(file)) {
      throw new InputException(file + ": this is a folder. Name a file in it.");
    }
    try (InputStream in = Files.newInputStream(file)) {
      return read(file.toString(), Files.size(file), in);
    } catch (NoSuchFileException e) {
      throw new InputException(file + ": no such file. Check the path.");
    } catch (IOException e) {
      throw new InputException(file + ": cannot be read (" + e + "). Check its permissions.");
    }
  }

  /** Reads UTF-8 or UTF-16, with or without a byte-order mark. A pipe may give a size of 0. */
  public static TextFile read(String name, long size, InputStream in) throws IOException {
    byte[] bytes = size > MAX_BYTES ? new byte[0] : in.readNBytes(MAX_BYTES + 1);
    if (Math.max(size, bytes.length) > MAX_BYTES) {
      throw new InputException(
          name + ": the file is larger than the limit of " + (MAX_BYTES >> 20) + " MB. Split it.");
    }
    CharsetDecoder decoder = charset(bytes).newDecoder();
    ByteBuffer input = ByteBuffer.wrap(bytes);
    CharBuffer output = CharBuffer.allocate(bytes.length);
    CoderResult result = decoder.decode(input, output, true);
    String text = output.flip().toString();
    if (text.indexOf(0) >= 0) {
      throw new InputException(name + ": this is not a text file. Save it as CSV UTF-8.");
    }
    if (result.isError()) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "%s, line %d: byte 0x%02X is not %s text. Save the file as UTF-8 (in Excel, 'CSV UTF-8').",
              name,
              (text + " ").lines().count(),
              bytes[input.position()],
              decoder.charset()));
    }
    text = text.startsWith("\uFEFF") ? text.substring(1) : text;
    if (text.isBlank()) {
      throw new InputException(name + ": the file is empty. Check that it was saved.");
    }
    return new TextFile(name, text);
  }

  /** Writes UTF-8 so that the file is either whole or as it was before. */
  public static void write(Path file, String text) {
    Path target = file.toAbsolutePath();
    if (Files.isDirectory(target)) {
      throw new InputException(file + ": this is a folder. Name a file to write.");
    }
    try {
      if (Files.exists(target)) {
        if (!Files.isRegularFile(target)) { // a device or a pipe, which must not be replaced
          Files.writeString(target, text);
          return;
        }
        target = target.toRealPath();
      }
      Path folder = requireNonNull(target.getParent());
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      Path draft = folder.resolve(".tardy-" + UUID.randomUUID());
      try {
        Files.move(Files.writeString(draft, text), target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      throw new InputException(file + ": cannot be written (" + e + "). Choose another path.");
    }
  }

  /** The name without its folders and its extension. */
  public String stem() {
    return name.replaceFirst("(?s).*[/\\\\]", "").replaceFirst("(?<=.)\\.[^.]*$", "");
  }

  private static Charset charset(byte[] bytes) {
    if (bytes.length < 2) {
      return UTF_8;
    }
    if ((bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE) || bytes[1] == 0) {
      return StandardCharsets.UTF_16LE;
    }
    if ((bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF) || bytes[0] == 0) {
      return StandardCharsets.UTF_16BE;
    }
    return UTF_8;
  }
}
