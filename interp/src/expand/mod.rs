//! Runes to core forms.
