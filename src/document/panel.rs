//! Captioned figures, alone or side by side.

use kurbo::{Rect, Size};

use crate::drawing::{Anchor, Chart, Colour, Drawing, Lettering, Scale, Sketch};
use crate::figure::Panel;

const CAPTION: Lettering = Lettering::plain(2.1).in_colour(Colour(60, 60, 60));
const CAPTION_GAP: f64 = 2.0;
const GUTTER: f64 = 6.0;
/// In mm² of the square on a figure's diagonal.
const ROOM_FOR_A_NOTE: f64 = 330.0;

/// What a panel asks of a cell of some width, judged without laying it out.
pub(super) struct Demand {
    /// How much its size matters: the more notes, the more.
    pub weight: f64,
    /// The shortest diagonal at which it reads well.
    pub least_size: f64,
    extent: Size,
    /// The most that the width allows, as paper for each unit.
    greatest_scale: f64,
    /// The height of the caption and of the notes above and below.
    overhead: f64,
}

impl Demand {
    pub fn of(panel: &Panel, width: f64) -> Self {
        let (sketch, margin) = (&panel.sketch, panel.sketch.margin());
        let extent = sketch.extent().unwrap_or_default().size();
        let free = (width - margin.width).max(width / 8.0);
        // A very tall figure is held to three times the width.
        let scale = free / extent.width.max(extent.height / 3.0).max(f64::MIN_POSITIVE.sqrt());
        // A schematic's text shrinks with it.
        let least_size = if sketch.is_schematic() {
            0.85 * extent.to_vec2().hypot()
        } else {
            (ROOM_FOR_A_NOTE * sketch.note_count().max(4) as f64).sqrt().min(100.0)
        };
        Self {
            weight: (sketch.note_count() as f64 + 4.0).sqrt(),
            least_size,
            extent,
            greatest_scale: if sketch.is_schematic() { scale.min(1.0) } else { scale },
            overhead: margin.height + caption_height(&panel.caption, width),
        }
    }

    /// The height in which its diagonal comes out so long, or as long as the width allows.
    pub fn height_for(&self, size: f64) -> f64 {
        const SPARE: f64 = 0.5;
        let scale = self.greatest_scale.min(size / self.extent.to_vec2().hypot());
        scale * self.extent.height + self.overhead + SPARE
    }

    /// About how long its diagonal comes out in a cell of this height.
    pub fn shown_size(&self, height: f64) -> f64 {
        let scale = self.greatest_scale.min((height - self.overhead) / self.extent.height);
        (self.extent.to_vec2().hypot() * scale).max(1.0)
    }
}

/// The height that a row of panels would take if only its width held it back.
pub(crate) fn natural_height(panels: &[Panel], width: f64) -> f64 {
    // The notes may take more than was judged.
    const SPARE: f64 = 8.0;
    let width = cell_width(panels.len(), width);
    panels.iter().map(|panel| Demand::of(panel, width).height_for(f64::INFINITY) + SPARE).fold(0.0, f64::max)
}

/// The least height in which a panel of this width is so many `times` as large as is legible, at a scale on a
/// rule.
pub(super) fn uncrowded_height(panel: &Panel, width: f64, times: f64) -> f64 {
    const SPARE: f64 = 4.0;
    let (demand, sketch) = (Demand::of(panel, width), &panel.sketch);
    if sketch.is_schematic() {
        return demand.height_for(demand.least_size);
    }
    let full = sketch.size_at(Scale::FULL);
    let widest = sketch.ruled((width - Sketch::LEAST_MARGIN.width) / full.width.max(full.height / 3.0));
    let scales = std::iter::successors(Some(widest), |scale| Some(sketch.ruled(0.97 * scale.ratio())));
    let is_enough = |scale: &Scale| scale.ratio() * full.to_vec2().hypot() >= times * demand.least_size;
    full.height * scales.take(12).take_while(is_enough).last().unwrap_or(widest).ratio()
        + demand.overhead
        + SPARE
}

/// A panel at a scale on a rule, over a caption that states it.
pub(super) fn to_scale(panel: &Panel, text: &str, room: Size) -> (Drawing, Scale) {
    let free = room.height - caption_height(text, room.width);
    let (figure, scale) = panel.sketch.fit_to_rule(Size::new(room.width, free.max(15.0)));
    let stated = panel.sketch.scale_statement(scale).map(|scale| format!(" {scale}."));
    let caption = caption(&(sentence(text) + &stated.unwrap_or_default()), room.width);
    (Drawing::stack([figure, caption], CAPTION_GAP), scale)
}

/// Panels side by side, each over its caption, as wide as `room` and no taller. None has a stated scale.
pub(crate) fn row(panels: &[Panel], room: Size) -> Drawing {
    let width = cell_width(panels.len(), room.width);
    let captions = panels.iter().map(|panel| caption_height(&panel.caption, width)).fold(0.0, f64::max);
    let cell = |Panel { caption: text, sketch }: &Panel| {
        (sketch.fit(Size::new(width, (room.height - captions).max(15.0))).0, caption(text, width))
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

/// Text with a capital. A Greek symbol, `cos` or a name such as `x` is left as it is.
pub(crate) fn capitalised(text: &str) -> String {
    let mut text = text.to_owned();
    if text.bytes().take(2).filter(u8::is_ascii_lowercase).count() == 2
        && text.split([' ', '(']).next() != Some("cos")
    {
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

pub(crate) fn caption(text: &str, width: f64) -> Drawing {
    Drawing::stack(CAPTION.paragraph(text, width, Anchor::Middle), 0.0)
}

/// With room for a statement of scale.
fn caption_height(text: &str, width: f64) -> f64 {
    CAPTION.wrap(&format!("{text}. Scale 1:2.5."), width).len() as f64 * CAPTION.pitch() + CAPTION_GAP
}
