package org.archivar.core.plant;

import java.nio.file.Path;

/** Where the server keeps its files. */
public record DataFolder(Path root) {
  public Path archives() {
    return root.resolve("archives");
  }

  public Path readBack() {
    return root.resolve("read-back");
  }

  /** What a node of a pair records while it does not lead. */
  public Path reserve() {
    return root.resolve("reserve");
  }

  public Path certificates() {
    return root.resolve("certificates");
  }

  public Path exports() {
    return root.resolve("exports");
  }

  public Path imports() {
    return root.resolve("imports");
  }

  public Path rejectedBlocks() {
    return root.resolve("rejected-blocks");
  }
}
