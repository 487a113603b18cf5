package org.recourse.text;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** Reads a file or a pipe whole, unpacking gzip, and never holds more than the limit. */
final class FileBytes {
  private static final int MEGABYTE = 1 << 20;
  private static final int LIMIT_IN_MEGABYTES = 256;

  /** The heap that a byte of input may need once it is decoded and parsed. */
  private static final int EXPANSION = 12;

  private FileBytes() {}

  static byte[] read(Path file) {
    long room = Runtime.getRuntime().maxMemory() / EXPANSION / MEGABYTE;
    return read(file, (int) Math.max(1, Math.min(LIMIT_IN_MEGABYTES, room)));
  }

  static byte[] read(Path file, int megabytes) {
    if (Files.isDirectory(file)) {
      throw new InputException(file + ": this is a folder, not a file");
    }
    int limit = megabytes * MEGABYTE;
    try (InputStream raw = Files.newInputStream(file);
        InputStream in = unpacked(raw)) {
      if (Files.size(file) <= limit) {
        byte[] bytes = in.readNBytes(limit);
        if (in.read() < 0) {
          return bytes;
        }
      }
    } catch (EOFException | ZipException e) {
      throw new InputException(file + ": the gzip data are damaged or cut short", e);
    } catch (IOException e) {
      boolean missing = e instanceof NoSuchFileException;
      throw new InputException(
          file + (missing ? ": no such file" : ": cannot be read: " + reason(e)), e);
    }
    String cure = megabytes < LIMIT_IN_MEGABYTES ? "; a larger Java heap (-Xmx) raises it" : "";
    throw new InputException(file + ": its text passes the limit of " + megabytes + " MB" + cure);
  }

  private static InputStream unpacked(InputStream raw) throws IOException {
    byte[] head = raw.readNBytes(2);
    PushbackInputStream in =
        new PushbackInputStream(raw, 2) {
          /** Gzip asks this to learn if another member may follow, and a pipe cannot tell. */
          @Override
          public int available() {
            return 1;
          }
        };
    in.unread(head);
    boolean gzip = head.length == 2 && head[0] == 0x1F && head[1] == (byte) 0x8B;
    return gzip ? new GZIPInputStream(in, 1 << 16) : in;
  }

  /** Why the system refused, without the file's name. */
  static String reason(IOException e) {
    if (e instanceof AccessDeniedException) {
      return "permission denied";
    }
    return String.valueOf(
        e instanceof FileSystemException refusal && refusal.getReason() != null
            ? refusal.getReason()
            : e.getMessage());
  }
}
