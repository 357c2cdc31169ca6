//! Arithmetic on small atoms, which the fast evaluator does itself in place of calling a trusted jet.

/// What a jet computes from two atoms below 2^63, or from one and a 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum WordOperation {
    Add,
    Subtract,
    Decrement,
    Multiply,
    Quotient,
    Remainder,
    IsLess,
    IsAtMost,
    IsGreater,
    IsAtLeast,
    Or,
    And,
    ExclusiveOr,
}

impl WordOperation {
    /// Nothing where the jet has to decide: on a crash, or a product of more than a word.
    #[inline(always)]
    pub(crate) fn apply(self, left: u64, right: u64) -> Option<u64> {
        let loobean = |yes: bool| Some(u64::from(!yes));
        match self {
            WordOperation::Add => Some(left + right),
            WordOperation::Subtract => left.checked_sub(right),
            WordOperation::Decrement => left.checked_sub(1),
            WordOperation::Multiply => left.checked_mul(right),
            WordOperation::Quotient => left.checked_div(right),
            WordOperation::Remainder => left.checked_rem(right),
            WordOperation::IsLess => loobean(left < right),
            WordOperation::IsAtMost => loobean(left <= right),
            WordOperation::IsGreater => loobean(left > right),
            WordOperation::IsAtLeast => loobean(left >= right),
            WordOperation::Or => Some(left | right),
            WordOperation::And => Some(left & right),
            WordOperation::ExclusiveOr => Some(left ^ right),
        }
    }
}
