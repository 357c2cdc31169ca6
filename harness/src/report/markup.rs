//! Keeping text from elsewhere as text in HTML and XML.

use crate::host::terminal::visible;

/// Safe between tags, and between the double quotes of an attribute.
pub(super) fn escaped(text: &str) -> String {
    visible(text).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
