package dev.tardy.solver.bound;

import java.util.function.IntPredicate;

/**
 * A question that splits a network's schedules in two: whether a job runs on a kind of machine,
 * whether it ends by some time, or whether a machine ends by some time.
 *
 * @param share of the flow that says yes
 * @param stake how much the answer matters; 1 is ordinary
 */
record Branch(Branch.Subject subject, int job, int kind, long time, double share, double stake) {
  enum Subject {
    PLACE,
    JOB_END,
    MACHINE_END
  }

  /** The same for all questions of this subject about this job or machine. */
  record Topic(Subject subject, int about) {}

  Topic topic() {
    return new Topic(subject, subject == Subject.MACHINE_END ? kind : job);
  }

  /** Greatest when the flow is evenly split. */
  double doubt() {
    return Math.sqrt(share * (1 - share)) * stake;
  }

  IntPredicate keep(Network network, boolean answer) {
    return switch (subject) {
      case PLACE -> v -> network.job[v] != job || within(network, v) == answer;
      case JOB_END -> v -> network.job[v] != job || (network.end[v] <= time) == answer;
      case MACHINE_END -> v -> true;
    };
  }

  IntPredicate keepStop(Network network, boolean answer) {
    return v ->
        subject != Subject.MACHINE_END || !within(network, v) || (network.end[v] <= time) == answer;
  }

  private boolean within(Network network, int node) {
    return node >= network.source[kind] && node < network.source[kind + 1];
  }
}
