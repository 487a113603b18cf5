package org.recourse.cluster.split;

/**
 * How a search is split.
 *
 * @param headStart the seconds for which this machine searches alone
 * @param leavesPerSlot the least subproblems for each task that can run at once
 * @param probe the seconds that the first round gives each subproblem
 */
record Plan(double headStart, int leavesPerSlot, double probe) {
  static final Plan USUAL = new Plan(0.5, 16, 0.02);
}
