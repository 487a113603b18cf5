package org.recourse.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.recourse.network.Network;
import org.recourse.network.format.NetworkFiles;
import org.recourse.network.format.UaiOrder;
import org.recourse.text.FileNames;
import org.recourse.text.InputException;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments that name a network and say how to read and compile it. */
final class NetworkOptions {
  enum TableOrder {
    STANDARD,
    AGRUM
  }

  @Parameters(
      index = "0",
      paramLabel = "NETWORK",
      description = "A Hugin, UAI, BIF, XMLBIF or XDSL file, or a compiled circuit (.ac).")
  Path file = Path.of("");

  @Option(
      names = "--uai-order",
      paramLabel = "ORDER",
      description = "The order of the tables in a UAI file: standard or agrum.")
  @Nullable TableOrder order;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Seeds the search for an elimination order (default: 0).")
  long seed;

  /** Reads the network. Warnings go to the terminal. */
  Network read(Terminal terminal) {
    if (order == null) {
      return NetworkFiles.read(file, terminal::warn);
    }
    if (!FileNames.extension(file).equals("uai")) {
      throw new InputException(file + ": --uai-order is for a file whose name ends in .uai");
    }
    UaiOrder stated = order == TableOrder.AGRUM ? UaiOrder.AGRUM : UaiOrder.STANDARD;
    return NetworkFiles.read(file, stated, terminal::warn);
  }
}
