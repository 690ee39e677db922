package dev.tardy.solver.bound;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Strong branching: tries the few questions that promise most, and takes the one that raises the
 * bound most on both sides. A promise is what like questions have gained so far.
 */
final class Branching {
  private static final int TRIED = 6;
  private static final int ROUNDS = 30;

  private final Map<Branch.Topic, History> byTopic = new HashMap<>();
  private final Map<Branch.Subject, History> bySubject = new EnumMap<>(Branch.Subject.class);

  /** Shares of the gap that were closed, and the doubt of the questions that closed them. */
  private static final class History {
    double gain;
    double doubt;

    /** Leans toward the prior while the history is short. */
    double rate(double prior) {
      return (gain + 0.5 * prior) / (doubt + 0.5);
    }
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
      for (History history : List.of(ofTopic(branch), ofSubject(branch))) {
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
    return branch.doubt() * ofTopic(branch).rate(ofSubject(branch).rate(0.6));
  }

  private History ofTopic(Branch branch) {
    return byTopic.computeIfAbsent(branch.topic(), topic -> new History());
  }

  private History ofSubject(Branch branch) {
    return bySubject.computeIfAbsent(branch.subject(), subject -> new History());
  }
}
