//! Atoms as text: reading, printing, sanity and nesting of auras.
