package dev.tardy.solver.hica;

/** A new solution z, held as the few genes in which it differs from a country x. */
final class Candidate {
  /** The jobs whose genes differ are {@code jobs[0 .. size)}. */
  final int[] jobs;

  /** 1 for those jobs and 0 for the rest: a number, so that loops can add it without a branch. */
  final byte[] changed;

  /** The new genes of those jobs, by job. */
  final int[] machine;

  final int[] key;
  int size;

  Candidate(int jobCount) {
    jobs = new int[jobCount];
    changed = new byte[jobCount];
    machine = new int[jobCount];
    key = new int[jobCount];
  }

  /** Makes z equal to x. */
  void clear() {
    for (int i = 0; i < size; i++) {
      changed[jobs[i]] = 0;
    }
    size = 0;
  }

  void setMachine(Country x, int job, int newMachine) {
    if (newMachine != x.machine[job]) {
      touch(x, job);
      machine[job] = newMachine;
    }
  }

  void setKey(Country x, int job, int newKey) {
    if (newKey != x.key[job]) {
      touch(x, job);
      key[job] = newKey;
    }
  }

  /** Writes z's genes into a copy of x, or into x itself. */
  void writeGenes(Country target) {
    for (int i = 0; i < size; i++) {
      int job = jobs[i];
      target.machine[job] = machine[job];
      target.key[job] = key[job];
    }
  }

  private void touch(Country x, int job) {
    if (changed[job] == 0) {
      changed[job] = 1;
      jobs[size++] = job;
      machine[job] = x.machine[job];
      key[job] = x.key[job];
    }
  }
}
