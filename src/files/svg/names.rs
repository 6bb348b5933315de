//! What the reader and the writer agree on.

pub(super) const NAMESPACE: &str = "http://www.w3.org/2000/svg";
pub(super) const INKSCAPE: &str = "http://www.inkscape.org/namespaces/inkscape";
pub(super) const SERIF: &str = "http://www.serif.com/";
pub(super) const SHAPER: &str = "http://www.shapertools.com/namespaces/shaper";

/// The height of capitals in common typefaces, as a share of the font size.
pub(super) const CAPITAL_HEIGHT: f64 = 0.7;

/// The font of a text that names none.
pub(super) const DEFAULT_FONT: &str = "sans-serif";
