package mlmcfv.formula;

import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** How names and signs are written, and advice for a misspelt name. */
public final class Spelling {
  private static final int LONGEST_COMPARED = 60;
  private static final int MOST_LISTED = 16;

  private Spelling() {}

  /** Undoes what a word processor or a PDF puts on the clipboard in place of - * and a space. */
  public static char plain(char c) {
    return switch (c) {
      case 0x2212, 0x2010, 0x2011, 0x2012, 0x2013 -> '-';
      case 0xd7, 0xb7, 0x22c5, 0x2217 -> '*';
      default -> Character.getType(c) == Character.SPACE_SEPARATOR ? ' ' : c;
    };
  }

  public static String plain(String text) {
    char[] characters = text.toCharArray();
    for (int k = 0; k < characters.length; k++) {
      characters[k] = plain(characters[k]);
    }
    return new String(characters);
  }

  public static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  /**
   * Where the name that begins at {@code start} ends: letters, digits and _, but no digit first.
   */
  public static int endOfName(String text, int start) {
    int end = start;
    while (end < text.length()) {
      int c = text.codePointAt(end);
      if (!Character.isLetter(c) && c != '_' && !(end > start && isDigit(text.charAt(end)))) {
        break;
      }
      end += Character.charCount(c);
    }
    return end;
  }

  /** The valid name that a slip of the fingers could have turned into the wrong one. */
  public static Optional<String> nearest(String wrong, Collection<String> valid) {
    String nearest = null;
    int least = Math.max(1, (comparable(wrong).length() + 1) / 3) + 1;
    for (String name : valid) {
      int distance = distance(comparable(wrong), comparable(name));
      if (distance < least && distance < Math.max(wrong.length(), name.length())) {
        least = distance;
        nearest = name;
      }
    }
    return Optional.ofNullable(nearest);
  }

  /** "did you mean ...?" where a valid name is near, else a list of the valid names. */
  public static String advice(String wrong, Collection<String> valid) {
    Optional<String> nearest = nearest(wrong, valid);
    if (nearest.isPresent()) {
      return "did you mean \"" + nearest.get() + "\"?";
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
