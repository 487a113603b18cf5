package org.recourse.network.format;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.recourse.network.Network;
import org.recourse.text.Source;

/** Reads networks. */
public final class NetworkFiles {
  private NetworkFiles() {}

  /** Reads a network in any of the formats. Only a UAI file can give a Markov network. */
  public static Network read(Path file, Consumer<String> warnings) {
    return read(file, UaiOrder.UNSTATED, warnings);
  }

  /** As {@link #read(Path, Consumer)}, with the order of a UAI file's tables stated. */
  public static Network read(Path file, UaiOrder order, Consumer<String> warnings) {
    Source source = Source.read(file);
    if (source.name().endsWith(".uai")) {
      return new UaiReader(source).read(order, warnings);
    }
    Draft draft = new Draft(source, warnings);
    new NetReader(source, draft).read();
    return draft.finish().network();
  }
}
