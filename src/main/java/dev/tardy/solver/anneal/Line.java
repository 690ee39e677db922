package dev.tardy.solver.anneal;

import dev.tardy.model.Instance;
import dev.tardy.model.Schedule;
import java.util.Arrays;

/**
 * One machine's jobs, at positions 1 to {@code size}, with running totals from which an edit is
 * priced. Position 0 stands for the machine before its first job. This class pays weighted
 * tardiness and knows no rules; {@link EnergyLine} does the rest.
 *
 * <p>An edit keeps a head of the list, and then has: some jobs from anywhere, a stretch of this
 * list, some more jobs from anywhere, and a tail of this list. Any part may be empty, so every
 * insertion, removal and exchange of blocks has this form.
 */
sealed class Line permits EnergyLine {
  final int machine;
  final Instance instance;
  private final boolean releases;
  private final boolean plain;

  int size;
  int[] job = {Instance.NONE};
  long[] start = new long[1];
  long[] end = new long[1];

  /** The end less the due date. */
  long[] lateness = new long[1];

  long[] weight = new long[1];

  // Totals over positions 1 to k: cost, the weight of late jobs, and setup and processing time.
  private long[] cost = new long[1];
  private long[] lateWeight = new long[1];
  long[] work = new long[1];

  /** The last position before the machine next waits for a release. */
  int[] busyUntil = new int[1];

  // The edit: positions [1, head), guests, [middleFrom, middleTo), guests, [tail, size].
  final Guests first = new Guests();
  final Guests second = new Guests();
  int head;
  int middleFrom;
  int middleTo;
  int tail;

  // The state of a walk along the edited list.
  long clock;
  int previous;
  long sum;
  private long busy;

  private int[] staged = new int[0];
  private int stagedSize;

  static final class Guests {
    int[] source = new int[0];
    int from;
    int count;

    void set(Line line, int position, int length) {
      source = line.job;
      from = position;
      count = length;
    }
  }

  Line(Instance instance, int machine) {
    this.instance = instance;
    this.machine = machine;
    releases = instance.hasReleases() || instance.hasRules();
    plain = !releases && !instance.hasSetups();
    end[0] = instance.ready(machine);
    reserve(Math.min(instance.jobs(), 4 * instance.jobs() / instance.machines() + 64));
  }

  long cost() {
    return cost[size];
  }

  static Schedule schedule(Line[] lines) {
    return new Schedule(Arrays.stream(lines).map(Line::jobs).toArray(int[][]::new));
  }

  int[] jobs() {
    return Arrays.copyOfRange(job, 1, size + 1);
  }

  /** Counts again, after the energy's prices have changed. */
  void reprice() {
    recount(1);
  }

  /** Of the hard rules. */
  long breach() {
    return 0;
  }

  /** The jobs that an earlier plan has elsewhere, if that matters. */
  int moved() {
    return 0;
  }

  /** For the drafted edit. */
  int movedChange() {
    return 0;
  }

  long cost(int from, int to) {
    return cost[to - 1] - cost[from - 1];
  }

  /** The weight of the late jobs in [from, to): what each tick of delay to them costs at least. */
  long lateWeight(int from, int to) {
    return lateWeight[to - 1] - lateWeight[from - 1];
  }

  /** The late weight that a delay at the position is sure to reach. */
  long drag(int position) {
    return position > size ? 0 : lateWeight(position, Math.min(size, busyUntil[position]) + 1);
  }

  /** All ones if the job at the position starts as soon as the one before it lets it, else 0. */
  long joined(int position) {
    return (position - 1L - busyUntil[position - 1]) >> 63;
  }

  boolean hasSetups() {
    return instance.hasSetups();
  }

  long setup(int previous, int next) {
    return instance.setup(machine, previous, next);
  }

  /** By how much the job at the position moves if it follows one that ends then. 0 past the end. */
  long shiftAfter(int previous, long free, int position) {
    return position > size ? 0 : free + setup(previous, job[position]) - start[position];
  }

  /** The change in the cost of the job at the position, if it moves by that much. */
  long change(int position, long shift) {
    return weight[position] * (positive(lateness[position] + shift) - positive(lateness[position]));
  }

  /** The weight of the job at the position if it is late after moving by that much, else 0. */
  long slope(int position, long shift) {
    return weight[position] & (-(lateness[position] + shift) >> 63);
  }

  /** max(0, value), without a branch to mispredict. */
  static long positive(long value) {
    return value & ~(value >> 63);
  }

  /** Takes jobs[1] to jobs[count] as its list, and returns the first position that changed. */
  int load(int[] jobs, int count) {
    reserve(count);
    int from = 1 + Math.max(0, Arrays.mismatch(job, 1, size + 1, jobs, 1, count + 1));
    System.arraycopy(jobs, 1, job, 1, count);
    size = count;
    recount(from);
    return from;
  }

  /** The first position whose job ends at or after the time, or size + 1. */
  int positionAt(long time) {
    int low = 0;
    for (int left = size + 1; left > 1; ) {
      int half = left >>> 1;
      low += half & (int) ((end[low + half] - time) >> 63);
      left -= half;
    }
    return low + 1;
  }

  /**
   * Drafts this edit: [at, at + length) leaves, and a block of a line enters before {@code before}.
   */
  void replace(int at, int length, Line source, int from, int count, int before) {
    if (before <= at) {
      first.set(source, from, count);
      second.count = 0;
      draft(before, before, at, at + length);
    } else {
      first.count = 0;
      second.set(source, from, count);
      int stop = Math.max(before, at + length);
      draft(at, at + length, stop, stop);
    }
  }

  /** Drafts this edit: a job that is on no line, jobs[index], enters before {@code before}. */
  void insert(int[] jobs, int index, int before) {
    first.source = jobs;
    first.from = index;
    first.count = 1;
    second.count = 0;
    draft(before, before, before, before);
  }

  /**
   * Drafts this edit: two blocks of this line, the first wholly before the second, change places.
   */
  void swap(int at, int length, int later, int laterLength) {
    first.set(this, later, laterLength);
    second.set(this, at, length);
    draft(at, at + length, later, later + laterLength);
  }

  /**
   * At most the change in cost, in time that does not grow with the list. Tardiness is convex, so a
   * shift by d changes a stretch's cost by at least d times the weight of its late jobs.
   */
  long estimate() {
    begin();
    busy = work[head - 1];
    placeBusily(first);
    shiftBusily(middleFrom, middleTo);
    placeBusily(second);
    shiftBusily(tail, size + 1);
    return total() - cost();
  }

  /** The change in how long the machine is busy, for the edit that was estimated last. */
  long workChange() {
    return busy - work[size];
  }

  /** How long the machine is busy, with its setups. */
  long work() {
    return work[size];
  }

  /** The change in cost. */
  long price() {
    begin();
    place(first);
    shift(middleFrom, middleTo);
    place(second);
    shift(tail, size + 1);
    return total() - cost();
  }

  /**
   * Copies out the edited part. Two lines that trade jobs must both do so before either commits.
   */
  void stage() {
    stagedSize = 0;
    append(first.source, first.from, first.count);
    append(job, middleFrom, middleTo - middleFrom);
    append(second.source, second.from, second.count);
    append(job, tail, size + 1 - tail);
  }

  /** Makes the staged edit, and returns the first position that it changed. */
  int commit() {
    size = head - 1 + stagedSize;
    reserve(size);
    System.arraycopy(staged, 0, job, head, stagedSize);
    recount(head);
    return head;
  }

  /** Whether this machine may run a block of another line. */
  boolean allows(Line source, int from, int count) {
    for (int k = from; k < from + count; k++) {
      if (!instance.allows(machine, source.job[k])) {
        return false;
      }
    }
    return true;
  }

  /** For 0 to 3: the first position of each part of the edit just made. */
  int seam(int part) {
    return head
        + (part > 0 ? first.count : 0)
        + (part > 1 ? middleTo - middleFrom : 0)
        + (part > 2 ? second.count : 0);
  }

  private void draft(int newHead, int from, int to, int newTail) {
    head = newHead;
    middleFrom = from;
    middleTo = to;
    tail = newTail;
  }

  void begin() {
    clock = end[head - 1];
    previous = job[head - 1];
    sum = cost[head - 1];
  }

  /** What the line costs at the end of a walk along it. */
  long total() {
    return sum;
  }

  /**
   * Notes more of the job that was just placed there, and returns what a tick of delay costs it.
   */
  long count(int position) {
    return slope(position, 0);
  }

  /** Whether the job at the position starts later than the one before it lets it. */
  boolean waits(int position) {
    return shiftAfter(job[position - 1], end[position - 1], position) < 0;
  }

  private long endOf(int next) {
    return plain
        ? clock + instance.time(machine, next)
        : instance.end(machine, previous, clock, next);
  }

  private void place(Guests guests) {
    for (int i = 0; i < guests.count; i++) {
      step(guests.source[guests.from + i]);
    }
  }

  void step(int next) {
    clock = endOf(next);
    previous = next;
    sum += instance.cost(next, clock);
  }

  private void placeBusily(Guests guests) {
    for (int i = 0; i < guests.count; i++) {
      int next = guests.source[guests.from + i];
      busy += setup(previous, next) + instance.time(machine, next);
      step(next);
    }
  }

  private void shiftBusily(int from, int to) {
    if (from < to) {
      busy += setup(previous, job[from]) + end[from] - start[from] + work[to - 1] - work[from];
      shiftAtOnce(from, to);
    }
  }

  void shiftAtOnce(int from, int to) {
    long by = plain ? clock - end[from - 1] : endOf(job[from]) - end[from];
    int reached = Math.min(to - 1, busyUntil[from]) + 1;
    sum += cost(from, to) + by * lateWeight(from, reached);
    clock = end[to - 1] + (reached == to ? by : 0);
    previous = job[to - 1];
  }

  void shift(int from, int to) {
    for (int k = from; k < to; k++) {
      step(job[k]);
      if (clock == end[k]) { // the rest of the stretch runs as it did
        sum += cost[to - 1] - cost[k];
        clock = end[to - 1];
        previous = job[to - 1];
        return;
      }
    }
  }

  private void recount(int from) {
    head = from;
    begin();
    for (int k = from; k <= size; k++) {
      int next = job[k];
      step(next);
      start[k] = clock - instance.time(machine, next);
      end[k] = clock;
      lateness[k] = clock - instance.due(next);
      weight[k] = instance.weight(next);
      cost[k] = sum;
      work[k] = work[k - 1] + setup(job[k - 1], next) + clock - start[k];
      lateWeight[k] = lateWeight[k - 1] + count(k);
    }
    for (int k = releases ? size : 0; k > 0; k--) {
      busyUntil[k] = k == size || waits(k + 1) ? k : busyUntil[k + 1];
    }
  }

  private void append(int[] source, int from, int count) {
    if (count > 0) {
      if (staged.length < stagedSize + count) {
        staged = Arrays.copyOf(staged, 2 * (stagedSize + count));
      }
      System.arraycopy(source, from, staged, stagedSize, count);
      stagedSize += count;
    }
  }

  /** Room for four times an even share is made at the start, so this seldom allocates again. */
  private void reserve(int jobs) {
    if (job.length <= jobs) {
      int capacity = Math.min(instance.jobs(), Math.max(jobs, 2 * job.length)) + 1;
      job = Arrays.copyOf(job, capacity);
      end = Arrays.copyOf(end, capacity);
      cost = Arrays.copyOf(cost, capacity);
      lateWeight = Arrays.copyOf(lateWeight, capacity);
      work = Arrays.copyOf(work, capacity);
      start = Arrays.copyOf(start, capacity);
      lateness = Arrays.copyOf(lateness, capacity);
      weight = Arrays.copyOf(weight, capacity);
      busyUntil = new int[capacity];
      Arrays.fill(busyUntil, Integer.MAX_VALUE);
      staged = Arrays.copyOf(staged, Math.max(staged.length, capacity));
    }
  }
}
