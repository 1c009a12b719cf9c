//! Captioned figures, alone or side by side.

use kurbo::{Rect, Size};

use crate::drawing::{Anchor, Chart, Colour, Drawing, Lettering};
use crate::figure::Panel;

const CAPTION: Lettering = Lettering::plain(2.1).in_colour(Colour(60, 60, 60));
const CAPTION_GAP: f64 = 2.0;
const GUTTER: f64 = 6.0;
/// About what notes add to each side length of a sketch.
const NOTES: f64 = 18.0;

/// The height that a row of panels would take if only its width held it back.
pub(crate) fn natural_height(panels: &[Panel], width: f64) -> f64 {
    let height = |panel: &Panel| {
        let extent = panel.sketch.extent().unwrap_or_default();
        let tallness = Some(extent.height() / extent.width()).filter(|ratio| !ratio.is_nan()).unwrap_or(0.0);
        let width = cell_width(panels.len(), width);
        let widest = if panel.sketch.is_schematic() { extent.width() } else { f64::INFINITY };
        (width - NOTES).min(widest) * tallness.min(3.0) + 2.0 * NOTES + caption_height(&panel.caption, width)
    };
    panels.iter().map(height).fold(0.0, f64::max)
}

/// Panels side by side, each over its caption, as wide as `room` and no taller. `scales` states each one's scale.
pub(crate) fn row(panels: &[Panel], room: Size, scales: bool) -> Drawing {
    let width = cell_width(panels.len(), room.width);
    let captions = panels.iter().map(|panel| caption_height(&panel.caption, width)).fold(0.0, f64::max);
    let cell = |panel: &Panel| {
        let (figure, scale) = panel.sketch.fit(Size::new(width, (room.height - captions).max(15.0)));
        let stated = panel.sketch.scale_statement(scale, scales);
        let text = stated
            .map_or_else(|| panel.caption.clone(), |scale| format!("{} {scale}.", sentence(&panel.caption)));
        (figure, caption(&text, width))
    };
    let cells: Vec<(Drawing, Drawing)> = panels.iter().map(cell).collect();
    let above = cells.iter().map(|(figure, _)| figure.size.height).fold(0.0, f64::max);
    let below = cells.iter().map(|(_, caption)| caption.size.height).fold(0.0, f64::max) + CAPTION_GAP;
    let mut row = Drawing::blank(Size::new(room.width, above + below));
    for (index, (figure, caption)) in cells.into_iter().enumerate() {
        let left = index as f64 * (width + GUTTER);
        row.paste_centred(figure, Rect::new(left, below, left + width, below + above));
        let bottom = below - CAPTION_GAP - caption.size.height;
        row.paste(caption, (left, bottom));
    }
    row
}

/// A chart over its caption, together of this size.
pub(crate) fn captioned_chart(text: &str, chart: &Chart, size: Size) -> Drawing {
    let caption = caption(&sentence(text), size.width);
    let plot = chart.lay_out(Size::new(size.width, (size.height - caption.size.height - 0.5).max(25.0)));
    Drawing::stack([plot, caption], 0.5)
}

pub(crate) fn cell_width(columns: usize, width: f64) -> f64 {
    (width + GUTTER) / columns as f64 - GUTTER
}

/// Text with a capital. A Greek symbol or a name such as `x` is left as it is.
pub(crate) fn capitalised(text: &str) -> String {
    let mut text = text.to_owned();
    if text.bytes().take(2).filter(u8::is_ascii_lowercase).count() == 2 {
        text[..1].make_ascii_uppercase();
    }
    text
}

/// Text with a capital and a full stop.
pub(crate) fn sentence(text: &str) -> String {
    let mut text = capitalised(text);
    if !text.is_empty() && !text.ends_with(['.', '?', ':']) {
        text.push('.');
    }
    text
}

/// A terminal's `key` as print has it: ‘key’.
pub(crate) fn quoted(text: &str) -> String {
    let mut marks = ['‘', '’'].into_iter().cycle();
    text.chars().map(|letter| if letter == '`' { marks.next().unwrap_or(letter) } else { letter }).collect()
}

fn caption(text: &str, width: f64) -> Drawing {
    Drawing::stack(CAPTION.paragraph(text, width, Anchor::Middle), 0.0)
}

/// With room for a statement of scale.
fn caption_height(text: &str, width: f64) -> f64 {
    CAPTION.wrap(&format!("{text}. Scale 1 mm = 0.000 mm/rad²."), width).len() as f64 * CAPTION.pitch()
        + CAPTION_GAP
}
