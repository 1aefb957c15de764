# shellcheck shell=bash
# Ends the script that sourced this file with a one-line message.
fail() {
  echo "mlmcfv: $1" >&2
  exit 1
}
