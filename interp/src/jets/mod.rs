//! Native versions of library arms.
