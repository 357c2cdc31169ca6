//! Types and formulas out of core forms.
