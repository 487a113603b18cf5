package org.recourse.text;

/** How many of something an input may hold. A small heap lowers it, to refuse before it is full. */
public final class Limit {
  private final int stated;
  private final int most;
  private final String unit;

  /** Takes the limit under a large heap, and the memory that each of the {@code unit} needs. */
  public Limit(int stated, int bytesEach, String unit) {
    this.stated = stated;
    this.unit = unit;
    most = (int) Math.min(stated, Runtime.getRuntime().maxMemory() / bytesEach);
  }

  public int most() {
    return most;
  }

  public boolean isPassedBy(double count) {
    return count > most;
  }

  /** Says that {@code what} passes it, and gives the cure if there is one. */
  public String passed(String what) {
    return what
        + " passes the limit of "
        + Figures.count(most)
        + " "
        + unit
        + (most < stated ? "; more memory raises it, as with JAVA_OPTS=-Xmx8g" : "");
  }
}
