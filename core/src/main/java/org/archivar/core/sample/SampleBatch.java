package org.archivar.core.sample;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Samples of many variables in order of arrival. Each row has a key that names its variable: a slot
 * of the process image, or a store's number for a series.
 */
public final class SampleBatch {
  private final Samples samples;
  private int[] keys;

  public SampleBatch(int capacity) {
    this(new Samples(capacity), new int[capacity]);
  }

  /** Uses the given columns without copying them. */
  public SampleBatch(Samples samples, int[] keys) {
    this.samples = samples;
    this.keys = keys;
  }

  public int size() {
    return samples.size();
  }

  public int key(int row) {
    return keys[row];
  }

  public Samples samples() {
    return samples;
  }

  public void add(
      int key, long time, long bits, @Nullable String text, boolean absent, long status) {
    addKey(key);
    samples.add(time, bits, text, absent, status);
  }

  public void add(int key, Sample sample) {
    addKey(key);
    samples.add(sample);
  }

  public void add(int key, Samples source, int row) {
    addKey(key);
    samples.add(source, row);
  }

  public void addAll(SampleBatch other) {
    for (int row = 0; row < other.size(); row++) {
      add(other.key(row), other.samples, row);
    }
  }

  /** Returns the rows [from, to). The caller must not change the result. */
  public SampleBatch slice(int from, int to) {
    return new SampleBatch(samples.slice(from, to), Arrays.copyOfRange(keys, from, to));
  }

  /** Returns the same samples, with each key replaced by {@code newKeyOf[key]}. */
  public SampleBatch withKeys(int[] newKeyOf) {
    int[] mapped = new int[size()];
    Arrays.setAll(mapped, row -> newKeyOf[keys[row]]);
    return new SampleBatch(samples, mapped);
  }

  /** Returns the same samples with these status bits set. */
  public SampleBatch marked(long bits) {
    return bits == 0 ? this : new SampleBatch(samples.marked(bits), keys);
  }

  private void addKey(int key) {
    if (size() == keys.length) {
      keys = Arrays.copyOf(keys, keys.length * 2 + 4);
    }
    keys[size()] = key;
  }
}
