package mlmcfv.cli;

/** How the program ends. */
enum Status {
  DONE(0),
  FAILED(1),
  /** The job or the command line is wrong. */
  REFUSED(2),
  /** Early, with a checkpoint. The code is EX_TEMPFAIL of sysexits.h. */
  STOPPED(75);

  final int code;

  Status(int code) {
    this.code = code;
  }

  static Status of(int code) {
    for (Status status : values()) {
      if (status.code == code) {
        return status;
      }
    }
    return FAILED;
  }
}
