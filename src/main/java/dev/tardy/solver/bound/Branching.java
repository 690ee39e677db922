package dev.tardy.solver.bound;

import dev.tardy.model.Instance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Strong branching: tries the few questions that promise most, and takes the one that raises the
 * bound most on both sides. A promise is what like questions have gained so far.
 */
final class Branching {
  private static final int TRIED = 6;
  private static final int ROUNDS = 20;

  private final int jobs;
  private final History[] byTopic;
  private final History[] bySubject = histories(Branch.Subject.values().length);

  /** Shares of the gap that were closed, and the doubt of the questions that closed them. */
  private static final class History {
    double gain;
    double doubt;

    /** Leans toward the prior while the history is short. */
    double rate(double prior) {
      return (gain + 0.5 * prior) / (doubt + 0.5);
    }
  }

  Branching(Instance instance) {
    jobs = instance.jobs();
    byTopic = histories(2 * jobs + instance.machines());
  }

  /** The parts that may hold a schedule up to the cutoff, the likelier one last. */
  List<Subproblem> split(Subproblem problem, List<Branch> branches, long cutoff) {
    List<Subproblem> chosen = List.of();
    double most = -1;
    for (Branch branch :
        branches.stream()
            .sorted(Comparator.comparingDouble(this::promise).reversed())
            .limit(TRIED)
            .toList()) {
      List<Subproblem> parts = new ArrayList<>();
      double gain = 1;
      for (boolean answer : new boolean[] {branch.share() < 0.5, branch.share() >= 0.5}) {
        Subproblem part =
            problem
                .part(cutoff, branch, answer)
                .filter(side -> side.climb(cutoff, Proof.TOLERANCE, ROUNDS))
                .orElse(null);
        if (part != null) {
          parts.add(part);
          gain *= Math.sqrt(Math.max(0.002, 1 - part.gap(cutoff) / problem.gap(cutoff)));
        }
      }
      for (History history :
          List.of(byTopic[branch.topic(jobs)], bySubject[branch.subject().ordinal()])) {
        history.gain += gain;
        history.doubt += branch.doubt();
      }
      if (parts.size() < 2) {
        return parts;
      }
      if (gain > most) {
        most = gain;
        chosen = parts;
      }
    }
    return chosen;
  }

  private double promise(Branch branch) {
    return branch.doubt()
        * byTopic[branch.topic(jobs)].rate(bySubject[branch.subject().ordinal()].rate(0.6));
  }

  private static History[] histories(int count) {
    History[] histories = new History[count];
    Arrays.setAll(histories, i -> new History());
    return histories;
  }
}
