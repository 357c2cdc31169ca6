//! Values and types to tanks, and tanks to lines.
