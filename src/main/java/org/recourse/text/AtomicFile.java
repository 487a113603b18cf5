package org.recourse.text;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.zip.GZIPOutputStream;

/**
 * Writes a file whole or not at all: a draft beside it reaches the disk, then takes its name. A
 * process that is killed meanwhile leaves the old file, and a draft named {@code .recourse-*.tmp}.
 *
 * <p>A symbolic link stays, and its target is replaced. A device or a pipe cannot be replaced, so
 * it is written to directly. A name that ends in {@code .gz} is gzipped.
 */
public final class AtomicFile {
  /** Produces the bytes of a file. It flushes what it wraps around the stream. */
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private static final int MOST_LINKS = 40;

  private AtomicFile() {}

  public static void write(Path file, Content content) {
    try {
      Path target = follow(file);
      if (Files.isDirectory(target)) {
        throw new InputException(file + ": cannot be written: it is a folder");
      }
      Content bytes = FileNames.isGzip(file) ? out -> gzip(content, out) : content;
      if (isDescriptor(target) || (Files.exists(target) && !Files.isRegularFile(target))) {
        stream(target, bytes);
      } else {
        replace(target, bytes);
      }
    } catch (IOException e) {
      throw refusal(file, e);
    } catch (UncheckedIOException e) {
      throw refusal(file, Objects.requireNonNull(e.getCause()));
    }
  }

  private static InputException refusal(Path file, IOException e) {
    String reason =
        e instanceof NoSuchFileException ? "its folder does not exist" : FileBytes.reason(e);
    return new InputException(file + ": cannot be written: " + reason, e);
  }

  /** The end of a chain of links, which need not exist yet. */
  private static Path follow(Path file) throws IOException {
    Path target = file.toAbsolutePath();
    for (int links = 0; Files.isSymbolicLink(target) && !isDescriptor(target); links++) {
      if (links == MOST_LINKS) {
        throw new FileSystemException(file.toString(), null, "its links form a loop");
      }
      target = target.resolveSibling(Files.readSymbolicLink(target));
    }
    return target;
  }

  /** Whether the path stands for a file that this process has open, as /dev/stdout does. */
  private static boolean isDescriptor(Path path) {
    return path.startsWith("/dev/fd") || path.startsWith("/proc/self/fd");
  }

  private static void stream(Path target, Content content) throws IOException {
    // Opening a standard stream anew would write over what the process prints to it.
    if (isDescriptor(target) && (target.endsWith("1") || target.endsWith("2"))) {
      FileDescriptor standard = target.endsWith("1") ? FileDescriptor.out : FileDescriptor.err;
      fill(new FileOutputStream(standard), content);
    } else {
      try (OutputStream out = Files.newOutputStream(target, StandardOpenOption.APPEND)) {
        fill(out, content);
      }
    }
  }

  private static void replace(Path target, Content content) throws IOException {
    boolean exists = Files.exists(target);
    if (exists && !Files.isWritable(target)) {
      throw new AccessDeniedException(target.toString());
    }
    String mark = Long.toHexString(ThreadLocalRandom.current().nextLong());
    Path draft = target.resolveSibling(".recourse-" + mark + ".tmp");
    FileChannel channel =
        FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    try {
      try (channel) {
        draft.toFile().deleteOnExit(); // Ctrl-C does not wait for the write.
        if (exists) {
          copyPermissions(target, draft);
        }
        fill(Channels.newOutputStream(channel), content);
        channel.force(false);
      }
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static void copyPermissions(Path from, Path to) throws IOException {
    if (Files.getFileAttributeView(from, PosixFileAttributeView.class) != null
        && !Files.getPosixFilePermissions(from).equals(Files.getPosixFilePermissions(to))) {
      Files.setPosixFilePermissions(to, Files.getPosixFilePermissions(from));
    }
  }

  private static void gzip(Content content, OutputStream out) throws IOException {
    try (OutputStream packed = new GZIPOutputStream(out)) {
      fill(packed, content);
    }
  }

  /** Leaves the stream open, even if the content closes what it is given. */
  private static void fill(OutputStream target, Content content) throws IOException {
    try (OutputStream out =
        new BufferedOutputStream(target, 1 << 16) {
          @Override
          public void close() throws IOException {
            flush();
          }
        }) {
      content.writeTo(out);
    }
  }
}
