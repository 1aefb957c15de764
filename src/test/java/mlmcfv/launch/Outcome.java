package mlmcfv.launch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import mlmcfv.rig.Child;

/** How a command ended. */
record Outcome(int status, String out, String err) {
  static Outcome of(Child child) throws Exception {
    return new Outcome(child.status(), child.out(), child.err());
  }

  /** It ended with that status and no stack trace, and said each of these things once. */
  Outcome assertStatus(int expected, String... said) {
    assertEquals(expected, status, out + err);
    assertFalse(err.contains("\tat "), err);
    for (String words : said) {
      assertTrue(err.contains(words), "no \"" + words + "\" in: " + err);
      assertEquals(err.indexOf(words), err.lastIndexOf(words), err);
    }
    return this;
  }

  Outcome assertRefused(String... said) {
    assertStatus(2, said);
    assertEquals("", out);
    assertFalse(err.contains("Exception"), err);
    return this;
  }

  /** It succeeded, with nothing on stderr but its progress. */
  Outcome assertClean() {
    assertStatus(0);
    assertEquals("", err.replaceAll("(?m)^mlmcfv: \\d+ %.*\n", ""));
    return this;
  }
}
