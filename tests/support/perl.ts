// Shell lines for the tests of the standard streams. They need bash and Perl.

/** Starts the command that follows, with a stream left non-blocking. `first` is more Perl. */
export const nonBlocking = (stream: string, first = "") =>
  `perl -MFcntl -e 'fcntl(${stream}, F_SETFL, O_NONBLOCK); ${first} exec @ARGV'`;

/** Writes four bytes a number to `data`, and Perl's wrapped base64 of them to `text`. */
export const writingDataAndText = (numbers: number) =>
  `set -eo pipefail; perl -e 'print pack "N", $_ for 1..${numbers}' > data
  perl -MMIME::Base64 -0777 -ne 'print encode_base64 $_' data > text`;
