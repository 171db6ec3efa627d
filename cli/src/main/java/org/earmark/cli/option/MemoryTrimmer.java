package org.earmark.cli.option;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import javax.management.JMException;
import javax.management.JMRuntimeException;
import javax.management.ObjectName;
import org.earmark.acoustics.recogniser.SecondPass;
import org.earmark.indexer.transcription.Engine;
import org.earmark.spotter.SpotterModel;

/**
 * Gives unused memory back to the system while the second pass runs.
 *
 * <p>That pass keeps little on the heap, but Java lets the heap grow with the machine's memory, and
 * glibc holds on to freed tensors. Flags at start-up would cure both, but they slow other work, and
 * only the index knows whether a command will transcribe. This changes the whole JVM, so it belongs
 * to the command and not to the library.
 */
final class MemoryTrimmer implements Engine {
  private static final Logger LOG = Logger.getLogger(MemoryTrimmer.class.getName());
  private static final long MIN_HEAP_CEILING_BYTES = 384L << 20;
  private static final long POLL_MILLIS = 250;

  /** A run that finds no work ends before this. */
  private static final long FIRST_POLL_MILLIS = 1000;

  /** A collection stops all searches, so it may take only one part in so many of the time. */
  private static final int PAUSES_PER_TRIM_TIME = 25;

  private final Engine engine;

  MemoryTrimmer(Engine engine) {
    this.engine = engine;
  }

  @Override
  public void run(SecondPass.Source source, SecondPass.Sink sink) throws IOException {
    var trimmer = new Thread(MemoryTrimmer::trimUntilInterrupted, "memory-trimmer");
    trimmer.setDaemon(true);
    trimmer.start();
    try {
      engine.run(source, sink);
    } finally {
      trimmer.interrupt();
    }
  }

  @Override
  public void prepare() throws IOException {
    engine.prepare();
  }

  @Override
  public String label() {
    return engine.label();
  }

  @Override
  public String networkId() {
    return engine.networkId();
  }

  @Override
  public Optional<SpotterModel> spotter() {
    return engine.spotter();
  }

  @Override
  public void close() throws IOException {
    engine.close();
  }

  private static void trimUntilInterrupted() {
    long ceiling = MIN_HEAP_CEILING_BYTES;
    try {
      for (long pause = FIRST_POLL_MILLIS; ; ) {
        Thread.sleep(pause);
        pause = POLL_MILLIS;
        if (Runtime.getRuntime().totalMemory() > ceiling) {
          pause = Math.max(pause, PAUSES_PER_TRIM_TIME * trim());
          // What is left is in use, so a heap that needs the room is not collected again and again.
          ceiling = Math.max(MIN_HEAP_CEILING_BYTES, Runtime.getRuntime().totalMemory() * 3 / 2);
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Shrinks the heap to twice its live objects, and returns the milliseconds of the collection. */
  private static long trim() {
    try {
      ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
          .setVMOption("MaxHeapFreeRatio", "50");
    } catch (IllegalArgumentException e) {
      LOG.log(Level.FINE, "this JVM keeps its own share of free heap", e);
    }
    long began = System.nanoTime();
    System.gc();
    long millis = (System.nanoTime() - began) / 1_000_000;
    try {
      ManagementFactory.getPlatformMBeanServer()
          .invoke(
              new ObjectName("com.sun.management:type=DiagnosticCommand"),
              "systemTrimNativeHeap",
              null,
              null);
    } catch (JMException | JMRuntimeException e) {
      LOG.log(Level.FINE, "this JVM cannot trim the C heap, which only glibc needs", e);
    }
    return millis;
  }
}
