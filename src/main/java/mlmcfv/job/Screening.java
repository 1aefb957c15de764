package mlmcfv.job;

import java.util.function.IntFunction;
import mlmcfv.formula.Spelling;

/**
 * One pass over TOML before the parser sees it. Outside strings and comments, it mends pasted signs
 * and spaces, names the mistakes that the parser would misread or explain badly, and refuses
 * nesting that would overflow the parser's stack.
 */
final class Screening {
  private static final String DECIMAL_ADVICE = "write decimals with a point, as in 0.5";

  /** An open bracket, and what has been seen directly inside it. */
  private static final class Bracket {
    final boolean list;
    boolean points;
    boolean spacedCommas;

    /** The last comma between two digits, if any. */
    int tightComma = -1;

    Bracket(boolean list) {
      this.list = list;
    }
  }

  private final char[] text;
  private final IntFunction<String> placeOfLine;
  private final Bracket[] open = new Bracket[Limits.NESTING];
  private int depth;

  private Screening(String text, IntFunction<String> placeOfLine) {
    this.text = text.toCharArray();
    this.placeOfLine = placeOfLine;
  }

  static String screen(String text, IntFunction<String> placeOfLine) {
    Screening screening = new Screening(text, placeOfLine);
    for (int at = 0; at < text.length(); ) {
      at = screening.pass(at);
    }
    return new String(screening.text);
  }

  /** Deals with what starts at a position, and returns where the next thing starts. */
  private int pass(int at) {
    char c = Spelling.plain(text[at]);
    text[at] = c;
    switch (c) {
      case '#' -> {
        return blankComment(at);
      }
      case '"', '\'' -> {
        return afterString(at);
      }
      case '[', '{' -> {
        if (depth == open.length) {
          throw fault(at, "brackets nest deeper than " + Limits.NESTING + " levels");
        }
        open[depth++] = new Bracket(c == '[');
      }
      case ']', '}' -> close();
      case ',' -> comma(at);
      case '.' -> {
        if (depth > 0) {
          open[depth - 1].points = true;
        }
      }
      default -> {
        if (c >= 0x80) {
          throw fault(at, foreign(c));
        }
      }
    }
    return at + 1;
  }

  private static String foreign(char c) {
    int type = Character.getType(c);
    if (type == Character.INITIAL_QUOTE_PUNCTUATION || type == Character.FINAL_QUOTE_PUNCTUATION) {
      return "a curly quote; TOML takes straight quotes (\")";
    }
    return Character.isLetter(c)
        ? "a name or text with the letter " + c + " must be in quotes"
        : String.format("the character U+%04X may stand only within quotes", (int) c);
  }

  private int blankComment(int start) {
    int at = start;
    while (at < text.length && text[at] != '\n') {
      text[at++] = ' ';
    }
    return at;
  }

  private int afterString(int start) {
    char quote = text[start];
    boolean multiline = charAt(start + 1) == quote && charAt(start + 2) == quote;
    int at = start + (multiline ? 3 : 1);
    while (at < text.length && (multiline || text[at] != '\n')) {
      int quotes = 0;
      while (charAt(at + quotes) == quote) {
        quotes++;
      }
      if (quotes >= (multiline ? 3 : 1)) {
        return at + (multiline ? Math.min(quotes, 5) : 1);
      }
      at += quote == '"' && text[at] == '\\' ? 2 : 1;
    }
    throw fault(start, "the closing quote is missing");
  }

  private void comma(int at) {
    boolean tight = Spelling.isDigit(charAt(at - 1)) && Spelling.isDigit(charAt(at + 1));
    if (depth > 0 && open[depth - 1].list) {
      Bracket list = open[depth - 1];
      list.tightComma = tight ? at : list.tightComma;
      list.spacedCommas |= charAt(at + 1) == ' ' && startsValue(charAt(at + 2));
    } else if (tight) {
      throw fault(at, "a decimal comma; " + DECIMAL_ADVICE);
    }
  }

  private static boolean startsValue(char c) {
    return Spelling.isDigit(c) || Spelling.plain(c) == '-' || c == '"';
  }

  /** [0,4, 0,8] is valid TOML, but hardly what its author meant. */
  private void close() {
    if (depth == 0) {
      return;
    }
    Bracket closed = open[--depth];
    if (closed.tightComma >= 0 && closed.spacedCommas && !closed.points) {
      throw fault(
          closed.tightComma,
          "this may be a decimal comma; " + DECIMAL_ADVICE + ", and a space after every comma");
    }
  }

  private char charAt(int at) {
    return at >= 0 && at < text.length ? text[at] : '\n';
  }

  private InvalidJob fault(int at, String cause) {
    String whole = new String(text);
    int line = 1;
    for (int k = 0; k < at; k++) {
      line += text[k] == '\n' ? 1 : 0;
    }
    return new InvalidJob(placeOfLine.apply(line), quoteLine(whole, line) + ": " + cause);
  }

  /** A line of the text, counted from 1, as a message shows it. */
  static String quoteLine(String text, int line) {
    String found = text.lines().skip(Math.max(0, line - 1)).findFirst().orElse("");
    return "in `" + InvalidJob.excerpt(found.strip()) + "`";
  }
}
