package dev.tardy.words;

/**
 * The meanings that are no column's role: words that qualify a heading, units, and words in cells.
 */
public enum Term implements Meaning {
  NEUTRAL,
  /** Those of rank 0 pin a job, and the others only assign it. */
  FIXED,
  HARD,
  RANK,
  REMAINING,
  TOTAL,
  MACHINE_KIND,
  PROCESS,
  /** Headings of steps, predecessors and tools that can mean nothing else. */
  OPERATION,
  PREDECESSOR,
  TOOLING,
  /** How many there are of a tool. */
  STOCK,
  /** The name of a sheet of routings. */
  ROUTING,
  SECOND,
  MINUTE,
  HOUR,
  DAY,
  PER,
  PER_HOUR,
  PER_MINUTE,
  HOURLY,
  /** A heading that is a machine's cost rate only if the objective has cost. */
  CHARGE,
  /** A unit of quantity. Those of one rank are the same unit, and rank 0 is pieces. */
  AMOUNT,
  YES,
  NO,
  ANY,
  OR,
  AND,
  NOT,
  CLOSED,
  HELD,
  OPEN,
  /** Those of rank 0 are on a machine, and the others have only begun. */
  RUNNING,
  LOW,
  NORMAL,
  HIGH,
  URGENT,
  UTMOST,
  ASAP,
  UNDATED,
  /** A changeover that may not be made. Those of rank 0 may also cross out a diagonal. */
  FORBIDDEN,
  DOWNTIME,
  BREAK,
  WORKDAYS,
  WEEKEND,
  DAILY,
  HOURS_A_DAY,
  DAYS_A_WEEK,
  SINCE,
  UNTIL,
  OFF,
  ALL_DAY,
  ALL,
  REPEAT,
  PERSON,
  START_SETTING,
  ZONE_SETTING,
  WAIT_SETTING,
  TRANSFER_SETTING,
  CREW_SETTING,
  UNIT_SETTING,
  OBJECTIVE_SETTING
}
