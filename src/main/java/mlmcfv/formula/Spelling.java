package mlmcfv.formula;

import java.util.Collection;
import java.util.Locale;
import java.util.stream.Collectors;

/** Advice for a misspelt name. */
public final class Spelling {
  private static final int LONGEST_COMPARED = 60;
  private static final int MOST_LISTED = 16;

  private Spelling() {}

  /** "did you mean ...?" where a valid name is near, else a list of the valid names. */
  public static String advice(String wrong, Collection<String> valid) {
    String nearest = null;
    int least = Math.max(1, (wrong.length() + 1) / 3) + 1;
    for (String name : valid) {
      int distance = distance(comparable(wrong), comparable(name));
      if (distance < least && distance < Math.max(wrong.length(), name.length())) {
        least = distance;
        nearest = name;
      }
    }
    if (nearest != null) {
      return "did you mean \"" + nearest + "\"?";
    }
    return "valid here: "
        + valid.stream().limit(MOST_LISTED).collect(Collectors.joining(", "))
        + (valid.size() > MOST_LISTED ? ", ..." : "");
  }

  private static String comparable(String name) {
    return name.substring(0, Math.min(name.length(), LONGEST_COMPARED)).toLowerCase(Locale.ROOT);
  }

  /** The fewest insertions, deletions, replacements and swaps of neighbours from a to b. */
  private static int distance(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(replace, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
