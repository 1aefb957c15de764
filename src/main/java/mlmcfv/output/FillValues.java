package mlmcfv.output;

import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import io.jhdf.checksum.ChecksumUtils;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/**
 * Gives the datasets of a file that jhdf has just written the fill settings that are HDF5's
 * default.
 *
 * <p>jhdf 0.13 always says "fill on allocation, with an undefined value". HDF5 reads that, but
 * refuses to create a chunked dataset so, and {@code h5repack -f GZIP=4} copies the settings. The
 * correction is one byte in each dataset's header, and the header's checksum. It knows only what
 * jhdf writes: 8-byte addresses, version 2 headers in one piece, and hard links within them.
 */
final class FillValues {
  /** Where the superblock holds the address of the root group. */
  private static final int ROOT_ADDRESS = 36;

  /** "OHDR", version 2, and the flags for a 4-byte size of the messages, which follows. */
  private static final byte[] HEADER_START = {'O', 'H', 'D', 'R', 2, 2};

  private static final int FIRST_MESSAGE = HEADER_START.length + Integer.BYTES;

  /** A message begins with a byte for its type, two for its size and one of flags. */
  private static final int MESSAGE_PREFIX = 4;

  private static final int FILL_VALUE_MESSAGE = 5;
  private static final int LINK_MESSAGE = 6;

  /** Allocate late (bits 0 and 1), and fill only if the user sets a value (bits 2 and 3). */
  private static final byte DEFAULT_FILL = 0b1010;

  private FillValues() {}

  static void correct(Path file) throws IOException {
    try (FileChannel channel = FileChannel.open(file, READ, WRITE)) {
      correctObject(channel, read(channel, ROOT_ADDRESS, Long.BYTES).getLong(0));
    }
  }

  private static void correctObject(FileChannel channel, long address) throws IOException {
    ByteBuffer start = read(channel, address, FIRST_MESSAGE);
    if (!start.slice(0, HEADER_START.length).equals(ByteBuffer.wrap(HEADER_START))) {
      throw new IOException("jhdf has written a header of an unknown kind");
    }
    int end = FIRST_MESSAGE + start.getInt(HEADER_START.length);
    ByteBuffer header = read(channel, address, end + Integer.BYTES);
    for (int message = FIRST_MESSAGE, next; message < end; message = next) {
      next = message + MESSAGE_PREFIX + Short.toUnsignedInt(header.getShort(message + 1));
      if (header.get(message) == LINK_MESSAGE) {
        correctObject(channel, header.getLong(next - Long.BYTES));
      } else if (header.get(message) == FILL_VALUE_MESSAGE) {
        // The message is its version and this byte.
        header.put(next - 1, DEFAULT_FILL);
        header.putInt(end, ChecksumUtils.checksum(header.slice(0, end)));
        while (header.hasRemaining()) {
          channel.write(header, address + header.position());
        }
      }
    }
  }

  private static ByteBuffer read(FileChannel channel, long address, int size) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
    while (bytes.hasRemaining()) {
      if (channel.read(bytes, address + bytes.position()) < 0) {
        throw new EOFException("the disk has taken only a part of it");
      }
    }
    return bytes.flip();
  }
}
