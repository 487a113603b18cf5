package org.recourse.cluster;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import org.recourse.thread.DeepThread;

/** A serialized value. Each task unpacks a copy of its own, whatever serializer Spark uses. */
public final class Parcel implements Serializable {
  private static final long serialVersionUID = 1L;

  private final byte[] bytes;

  private Parcel(byte[] bytes) {
    this.bytes = bytes;
  }

  /** Serialization recurses down a model's expressions, so it gets a deep stack. */
  static Parcel of(Object value) {
    return DeepThread.call("recourse-packer", () -> write(value));
  }

  Object unpack() {
    return DeepThread.call("recourse-packer", this::read);
  }

  private static Parcel write(Object value) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
    } catch (IOException e) {
      throw new IllegalStateException(e);
    }
    return new Parcel(bytes.toByteArray());
  }

  private Object read() {
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
      return in.readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException(e);
    }
  }
}
