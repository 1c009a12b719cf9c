//! A design written in code. It has the keys of a design file and passes the same checks.

use super::keys::{KIND, MECHANISMS};
use super::{Design, DesignError, read};
use crate::base::{Given, Place};
use crate::input::{Form, Node, Pair};

/// The value of a key: a number, text (a word, or a quantity with its unit), a flag, a list, or [`Keys`].
#[derive(Clone, Debug)]
pub struct Input(Form);

/// Keys and their values: a mechanism, or a map within one.
#[derive(Clone, Debug, Default)]
pub struct Keys(Vec<Pair>);

/// Gathers the settings and the mechanisms of a design.
///
/// ```
/// use kinedraft::{Design, Keys, Status};
///
/// let lift = Keys::of_kind("cam")
///     .set("base_radius", 40)
///     .set("follower", Keys::new().set("type", "roller").set("radius", "3/8 in"))
///     .set("motion", [Keys::new().set("rise", 12.5).set("over", 180), Keys::new().set("fall", 12.5).set("over", 180)]);
/// let design = Design::builder().set("speed", 120).mechanism("lift", lift).build()?;
/// assert_eq!(design.solve().status(), Status::Pass);
/// # Ok::<(), kinedraft::DesignError>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct DesignBuilder {
    top: Keys,
    mechanisms: Keys,
}

impl Keys {
    /// An empty map.
    pub fn new() -> Self {
        Self::default()
    }

    /// A mechanism of a kind, such as `slider-crank`.
    pub fn of_kind(kind: &str) -> Self {
        Self::new().set(KIND.name, kind)
    }

    /// Gives a key its value, in place of any that it had.
    #[must_use]
    pub fn set(mut self, key: &str, value: impl Into<Input>) -> Self {
        let value = value.into().node();
        match self.0.iter_mut().find(|(name, _)| name.value == key) {
            Some((_, earlier)) => *earlier = value,
            None => self.0.push((Given { value: key.into(), place: Place::default() }, value)),
        }
        self
    }
}

impl DesignBuilder {
    /// Sets a key of the top level, such as `units` or `speed`.
    #[must_use]
    pub fn set(self, key: &str, value: impl Into<Input>) -> Self {
        Self { top: self.top.set(key, value), ..self }
    }

    /// Adds a mechanism, in place of any with that name.
    #[must_use]
    pub fn mechanism(self, name: &str, keys: Keys) -> Self {
        Self { mechanisms: self.mechanisms.set(name, keys), ..self }
    }

    /// Checks the design, and gives all its faults at once.
    pub fn build(self) -> Result<Design, DesignError> {
        let top = if self.mechanisms.0.is_empty() {
            self.top
        } else {
            self.top.set(MECHANISMS.name, self.mechanisms)
        };
        read::design(&Input::from(top).node(), read::UNNAMED, None)
    }
}

impl Input {
    fn node(self) -> Node {
        Node { form: self.0, place: Place::default() }
    }
}

/// A float's text reads back as the same float.
macro_rules! scalar_inputs {
    ($($type:ty),*) => {$(
        impl From<$type> for Input {
            fn from(value: $type) -> Self {
                Self(Form::Scalar(value.to_string()))
            }
        }
    )*};
}

scalar_inputs!(f64, i32, usize, bool, &str, String);

impl From<Keys> for Input {
    fn from(keys: Keys) -> Self {
        Self(Form::Map(keys.0))
    }
}

impl<T: Into<Input>> From<Vec<T>> for Input {
    fn from(items: Vec<T>) -> Self {
        Self(Form::List(items.into_iter().map(|item| item.into().node()).collect()))
    }
}

impl<T: Into<Input>, const N: usize> From<[T; N]> for Input {
    fn from(items: [T; N]) -> Self {
        Vec::from(items).into()
    }
}
