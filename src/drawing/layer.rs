//! Layers, and the pen that each is drawn with.

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Colour(pub u8, pub u8, pub u8);

impl Colour {
    pub const BLACK: Self = Self(0, 0, 0);
    pub const WHITE: Self = Self(255, 255, 255);
    pub const GREY: Self = Self(105, 105, 105);
    pub const LIGHT_GREY: Self = Self(175, 175, 175);
    /// The fill of fixed parts, obstacles and table headings.
    pub const SHADE: Self = Self(232, 232, 232);
    /// The fill of moving parts.
    pub const TINT: Self = Self(219, 230, 242);
    /// The fill of what the mechanism moves: a body, a follower.
    pub const WARM_TINT: Self = Self(250, 234, 208);
    pub const BLUE: Self = Self(23, 74, 139);
    pub const RED: Self = Self(176, 32, 32);
    pub const GREEN: Self = Self(24, 110, 60);
    pub const AMBER: Self = Self(166, 98, 0);
}

/// Meaning is carried by weight and dashes, so that a drawing survives a black and white printer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Layer {
    /// Visible edges of parts.
    Outline,
    /// The links of a kinematic diagram.
    Link,
    /// Thin continuous lines: symbols, hatching, vectors, rules.
    Thin,
    Hidden,
    /// Centre lines, pitch curves, bisectors.
    Centre,
    /// Other positions of moving parts.
    Phantom,
    Construction,
    /// Paths of points, and curves of charts.
    Trace,
    /// Grids and families of curves, which labels may cross.
    Faint,
    Dimension,
    Text,
    Border,
    /// The flanks of a groove, which are milled and not cut through.
    Track,
    /// Contours that are cut through.
    Cut,
    Engrave,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Pen {
    /// The layer's name in a DXF file.
    pub name: &'static str,
    /// On paper, in mm.
    pub weight: f64,
    /// The DXF line type. LibreCAD goes by this name and ignores the pattern.
    pub line_type: &'static str,
    /// Dashes and gaps in turn, on paper, in mm; empty for a continuous line.
    pub dashes: &'static [f64],
    pub colour: Colour,
    /// The AutoCAD colour index.
    pub index: u8,
}

impl Layer {
    pub fn pen(self) -> Pen {
        type LineType = (&'static str, &'static [f64]);
        const SOLID: LineType = ("CONTINUOUS", &[]);
        const DASHED: LineType = ("DASHED2", &[2.4, 1.2]);
        const CENTRE: LineType = ("CENTER2", &[6.0, 1.0, 1.0, 1.0]);
        const PHANTOM: LineType = ("DIVIDE2", &[5.0, 0.8, 0.8, 0.8, 0.8, 0.8]);
        let (name, weight, (line_type, dashes), colour, index) = match self {
            Self::Outline => ("OUTLINE", 0.5, SOLID, Colour::BLACK, 7),
            Self::Link => ("LINK", 0.7, SOLID, Colour::BLACK, 7),
            Self::Thin => ("THIN", 0.25, SOLID, Colour::BLACK, 7),
            Self::Hidden => ("HIDDEN", 0.25, DASHED, Colour::BLACK, 8),
            Self::Centre => ("CENTRE", 0.18, CENTRE, Colour::BLACK, 1),
            Self::Phantom => ("PHANTOM", 0.25, PHANTOM, Colour::GREY, 8),
            Self::Construction => ("CONSTRUCTION", 0.18, SOLID, Colour::BLUE, 5),
            Self::Trace => ("TRACE", 0.35, SOLID, Colour::BLUE, 5),
            Self::Faint => ("FAINT", 0.13, SOLID, Colour::LIGHT_GREY, 9),
            Self::Dimension => ("DIMENSIONS", 0.18, SOLID, Colour::BLACK, 7),
            Self::Text => ("TEXT", 0.25, SOLID, Colour::BLACK, 7),
            Self::Border => ("BORDER", 0.7, SOLID, Colour::BLACK, 7),
            Self::Track => ("TRACK", 0.5, SOLID, Colour::BLUE, 5),
            Self::Cut => ("CUT", 0.09, SOLID, Colour::BLACK, 7),
            Self::Engrave => ("ENGRAVE", 0.09, SOLID, Colour::RED, 1),
        };
        Pen { name, weight, line_type, dashes, colour, index }
    }

    pub fn class(self, class: &'static str) -> Style {
        Style::from(self).class(class)
    }

    pub fn fill(self, fill: Colour) -> Style {
        Style::from(self).fill(fill)
    }

    pub fn colour(self, colour: Colour) -> Style {
        Style::from(self).colour(colour)
    }
}

/// A layer, and what only SVG and PDF show: DXF draws everything by layer and unfilled.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Style {
    pub layer: Layer,
    /// The SVG class by which users restyle or hide the item.
    pub class: Option<&'static str>,
    /// Of the line or the text.
    pub colour: Colour,
    pub fill: Option<Colour>,
    /// `false` for a fill with no line round it.
    pub stroked: bool,
}

impl From<Layer> for Style {
    fn from(layer: Layer) -> Self {
        Self { layer, class: None, colour: layer.pen().colour, fill: None, stroked: true }
    }
}

impl Style {
    pub fn class(self, class: &'static str) -> Self {
        Self { class: Some(class), ..self }
    }

    pub fn fill(self, fill: Colour) -> Self {
        Self { fill: Some(fill), ..self }
    }

    pub fn colour(self, colour: Colour) -> Self {
        Self { colour, ..self }
    }

    /// A fill with no line round it.
    pub fn wash(fill: Colour) -> Self {
        Self { stroked: false, ..Layer::Faint.fill(fill) }
    }
}
