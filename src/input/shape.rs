//! The description of what a design may say. The reader and the JSON Schema both follow it.

/// What a quantity measures, and so which units it may carry.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Dimension {
    Plain,
    /// Also written `5:4`.
    Ratio,
    Length,
    /// Held in degrees.
    Angle,
    /// A lift: a length or an angle, as the follower decides. See `Field::written_as`.
    LengthOrAngle,
    /// A span of a cam program: degrees, or seconds where it carries a unit of time. A linear cam's is a length.
    Span,
    Time,
    /// Held in rpm.
    Speed,
    LinearSpeed,
    /// A length a minute.
    Feed,
    /// Held in rad/s².
    AngularAcceleration,
    LinearAcceleration,
    /// These three are an angle's or a length's, as the mechanism's input decides. See `Fields::settle_input`.
    Input,
    InputSpeed,
    InputAcceleration,
    Mass,
    /// Held in g/cm³.
    Density,
    Force,
    Torque,
    Inertia,
    SpringRate,
    /// A torque for each degree.
    TorsionRate,
    /// A force for each length a second.
    Damping,
    /// A torque for each rad/s.
    TorsionDamping,
    /// These two are a pull's or a twist's, as the spring decides. See `Field::written_as`.
    AnyRate,
    AnyDamping,
    Stress,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Range {
    Any,
    Positive,
    AtLeast(f64),
    /// Both ends excluded.
    Between(f64, f64),
    /// Both ends included.
    Within(f64, f64),
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Shape {
    Quantity(Dimension, Range),
    /// A whole number from the first to the second.
    Count(usize, usize),
    Flag,
    Text,
    /// The name of a joint or a link. It becomes part of a file name, so it may not be a path.
    Name,
    /// One of these words, however it is capitalised and joined.
    Word(&'static [&'static str]),
    /// Two values in a list.
    Pair(&'static Shape, &'static Shape),
    /// Three values in a list.
    Triple(&'static [Shape; 3]),
    /// From `least` to `most` items.
    List {
        item: &'static Shape,
        least: usize,
        most: usize,
    },
    /// Like a list of pairs or triples, which may instead be the path of a CSV file with those columns.
    Table {
        row: &'static Shape,
        least: usize,
    },
    Map(&'static [Key]),
    /// At most `most` entries under names that the user chooses.
    Named {
        item: &'static Shape,
        most: usize,
    },
    /// The first of these that has the form of what was written (scalar, list or map, at any depth).
    Either(&'static [Shape]),
}

impl Shape {
    pub const NUMBER: Self = Self::Quantity(Dimension::Plain, Range::Any);
    pub const LENGTH: Self = Self::Quantity(Dimension::Length, Range::Positive);
    pub const SIGNED_LENGTH: Self = Self::Quantity(Dimension::Length, Range::Any);
    pub const ANGLE: Self = Self::Quantity(Dimension::Angle, Range::Any);
    pub const INPUT: Self = Self::Quantity(Dimension::Input, Range::Any);
    pub const ACUTE_ANGLE: Self = Self::Quantity(Dimension::Angle, Range::Between(0.0, 90.0));
    pub const RATIO: Self = Self::Quantity(Dimension::Ratio, Range::AtLeast(1.0));
    pub const POINT: Self = Self::Pair(&Self::SIGNED_LENGTH, &Self::SIGNED_LENGTH);
    pub const POLYGON: Self = Self::List { item: &Self::POINT, least: 3, most: 500 };

    /// The keys of the map that this is, or lists, or may be.
    pub fn keys(&self) -> &'static [Key] {
        match *self {
            Self::Map(keys) => keys,
            Self::List { item, .. } | Self::Table { row: item, .. } => item.keys(),
            Self::Either(shapes) => {
                shapes.iter().map(Self::keys).find(|keys| !keys.is_empty()).unwrap_or_default()
            }
            _ => &[],
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Key {
    /// In snake case.
    pub name: &'static str,
    pub shape: Shape,
    /// One sentence for editors and error messages, with the default if there is one.
    pub about: &'static str,
    pub required: bool,
    /// A value to show, where a made-up one of the right shape might be refused.
    pub example: Option<&'static str>,
}

impl Key {
    pub const fn optional(name: &'static str, shape: Shape, about: &'static str) -> Self {
        Self { name, shape, about, required: false, example: None }
    }

    pub const fn required(name: &'static str, shape: Shape, about: &'static str) -> Self {
        Self { name, shape, about, required: true, example: None }
    }

    pub const fn like(self, example: &'static str) -> Self {
        Self { example: Some(example), ..self }
    }
}
