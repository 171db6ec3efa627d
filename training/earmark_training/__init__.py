"""The offline recipe for Earmark's phoneme network."""
