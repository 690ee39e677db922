package dev.tardy.solver;

import dev.tardy.model.Instance;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** The jobs by the family that decides their setups. Without setups, all are of one. */
public final class Families {
  /** By job. Families are numbered from 0, as they first appear. */
  public final int[] familyOf;

  /** Each family's jobs, in order. */
  public final int[][] members;

  public Families(Instance instance) {
    familyOf = new int[instance.jobs()];
    int[] sizes = new int[instance.jobs()];
    Map<String, Integer> numbers = new HashMap<>();
    for (int j = 0; j < familyOf.length; j++) {
      String name = instance.hasSetups() ? instance.family(j) : "";
      familyOf[j] = numbers.computeIfAbsent(name, unused -> numbers.size());
      sizes[familyOf[j]]++;
    }
    members = new int[numbers.size()][];
    Arrays.setAll(members, family -> new int[sizes[family]]);
    for (int j = familyOf.length - 1; j >= 0; j--) {
      members[familyOf[j]][--sizes[familyOf[j]]] = j;
    }
  }
}
